package org.switchhook.driver.modem.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.device.Device;
import org.switchhook.api.device.DeviceDriver;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.driver.Exchange;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.routing.RouteTable;
import org.switchhook.api.server.Home;
import org.switchhook.api.text.Texts;

/**
 * The driver of voice modems. They are devices too, so that the core configures them, finds them again after they are
 * plugged in, and hands each port to a new version once its line is idle.
 */
@Component(service = {Driver.class, DeviceDriver.class})
public final class ModemDriver implements Driver, DeviceDriver {
    private final Home home;
    private final Lanes lanes;
    private final Set<Modem> modems = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Exchange exchange;

    @Activate
    public ModemDriver(@Reference Home home, @Reference Lanes lanes) {
        this.lanes = lanes;
        this.home = home;
    }

    @Override
    public String name() {
        return "modem";
    }

    @Override
    public boolean dialsNumbers() {
        return modems.stream().anyMatch(modem -> modem.settings().dialsOut());
    }

    @Override
    public boolean hasLines() {
        return !modems.isEmpty();
    }

    @Override
    public void start(Exchange core) {
        exchange = core;
    }

    @Override
    public Device build(String name, Map<String, String> settings) throws IOException {
        Modem modem = Modem.open(
                name, home, lanes, ModemSettings.of(name, settings), requireNonNull(exchange), modems::remove);
        modems.add(modem);
        return modem;
    }

    /** The destination is a number, or {@code NUMBER@MODEM}. */
    @Override
    public Leg place(CallOffer call, LegEvents events) throws CallRefusedException {
        String[] parts = call.attribute(CallOffer.DESTINATION).split("@", 2);
        String dialString = Signaller.dialString(parts[0])
                .orElseThrow(() -> new CallRefusedException(
                        Cause.NOT_FOUND,
                        "a modem cannot dial '" + Texts.printable(parts[0])
                                + "': give the digits as they are dialled on its line"));
        String port = call.attribute(RouteTable.PORT);
        List<Modem> candidates = modems.stream()
                .filter(modem -> parts.length == 1
                        ? modem.settings().dialsOut()
                        : modem.name().equals(parts[1]))
                .filter(modem -> port.isEmpty()
                        || modem.settings().number().map(port::equals).orElse(true))
                .sorted(Comparator.comparing((Modem modem) ->
                                !port.isEmpty() && modem.settings().number().isEmpty())
                        .thenComparing(Modem::name))
                .toList();
        for (Modem modem : candidates) {
            Optional<Leg> leg = modem.place(dialString, events);
            if (leg.isPresent()) {
                return leg.get();
            }
        }
        throw new CallRefusedException(
                Cause.UNAVAILABLE,
                "no modem" + (parts.length == 1 ? "" : " called " + Texts.printable(parts[1]))
                        + " is free: see device:list");
    }
}
