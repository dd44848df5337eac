package org.switchhook.device.ambe3k.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.switchhook.api.device.Device;
import org.switchhook.api.device.DeviceDriver;
import org.switchhook.api.device.DeviceEncoding;
import org.switchhook.api.device.FrameSizes;
import org.switchhook.api.device.SessionSettings;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.server.Home;
import org.switchhook.serial.PortSettings;

/** The driver of AMBE-3000 and AMBE-3003 sticks and boards. */
@Component
public final class Ambe3kDriver implements DeviceDriver {
    /** The frames of silence are those that DMR and D-STAR repeaters send. */
    private static final List<DeviceEncoding> ENCODINGS = List.of(
            encoding("ambe", "index", "33", "b9e881526173002a6b"),
            encoding("ambe-dstar", "ratep", Rate.DSTAR, "9e8d3288261a3f61e8"),
            encoding("ambe-2450", "index", "34", ""),
            encoding("ambe-7200", "index", "59", ""));

    /** AMBEd drives every stick with RTS/CTS. A plain adapter may not have the wires, and would then never send. */
    private static final Pattern WITH_FLOW_CONTROL =
            Pattern.compile("(?i)DVSI|USB[-_]30\\d\\d|DVstick|DF2ET|ThumbDV[-_]3");

    private static final Pattern RESET_BY_DTR = Pattern.compile("(?i)USB[-_]30(12|06)");
    private static final int SPEED_OF_THREE_CHANNELS = 921_600;

    private final Home home;
    private final Lanes lanes;
    private volatile Path links = AmbeKeys.PORTS.in(Map.of());

    @Activate
    public Ambe3kDriver(@Reference Home home, @Reference Lanes lanes) {
        this.lanes = lanes;
        this.home = home;
    }

    @Override
    public String name() {
        return "ambe3k";
    }

    @Override
    public List<DeviceEncoding> encodings() {
        return ENCODINGS;
    }

    @Override
    public void configure(Map<String, String> settings) {
        links = AmbeKeys.PORTS.in(settings);
    }

    @Override
    public boolean scansAtStart() {
        return false;
    }

    @Override
    public Map<String, Map<String, String>> scan(List<Map<String, String>> configured) throws IOException {
        return StickFinder.find(links, configured);
    }

    @Override
    public Device build(String name, Map<String, String> settings) throws IOException {
        Path tty = AmbeKeys.TTY.in(settings);
        List<Integer> speeds = AmbeKeys.BAUD_RATES.in(settings);
        for (int speed : speeds) {
            Optional<Device> device = AmbeDevice.open(name, home, lanes, portOf(settings, speed));
            if (device.isPresent()) {
                return device.get();
            }
        }
        throw new IOException("no AMBE chip answers on " + tty + " at "
                + speeds.stream().map(String::valueOf).collect(Collectors.joining(" or ")) + " baud: "
                + (speeds.size() == 1 ? "try baudrate=auto, and " : "") + "see that the board is set to packet mode");
    }

    PortSettings portOf(Map<String, String> settings, int speed) throws IOException {
        Path tty = AmbeKeys.TTY.in(settings);
        String product = StickFinder.productAt(links, tty);
        return new PortSettings(
                tty,
                speed,
                AmbeKeys.RTS_CTS
                        .in(settings)
                        .orElse(speed >= SPEED_OF_THREE_CHANNELS
                                || WITH_FLOW_CONTROL.matcher(product).find()),
                AmbeKeys.DTR.in(settings).orElse(!RESET_BY_DTR.matcher(product).find()));
    }

    private static DeviceEncoding encoding(String name, String key, String value, String silence) {
        Map<String, String> arguments = Map.of(key, value);
        FrameSizes sizes =
                Rate.of(new SessionSettings(true, true, arguments)).sizes().orElseThrow();
        return new DeviceEncoding(name, AmbeDevice.CODEC, arguments, sizes, silence);
    }
}
