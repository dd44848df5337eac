package org.switchhook.driver.modem.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.device.Device;
import org.switchhook.api.driver.Driver;
import org.switchhook.codec.g711.internal.MuLaw;
import org.switchhook.codec.pcm.internal.Pcm8;
import org.switchhook.testkit.DriverContract;
import org.switchhook.testkit.Eventually;
import org.switchhook.testkit.devices.ModemEmulator;

/** Each caller has a modem of their own. */
class ModemContractTest extends DriverContract {
    @Override
    protected Driver newDriver(Services services) {
        return new ModemDriver(services.server().home(), services.server().lanes());
    }

    @Override
    protected List<Codec> codecs() {
        return List.of(new MuLaw(), new Pcm8());
    }

    @Override
    protected Caller call(Driver driver, Services services) throws IOException {
        Path port = services.server().home().root().resolve(UUID.randomUUID().toString());
        ModemEmulator modem = new ModemEmulator(port, ModemEmulator.Model.CONEXANT);
        Device device = ((ModemDriver) driver).build("line", Map.of("tty", port.toString()));
        modem.ring("NMBR = 5550100", "NAME=ADA L");
        return new Caller() {
            private int heard;

            @Override
            public void speak() {
                modem.say(new byte[160]);
            }

            @Override
            public boolean hears() {
                int before = heard;
                heard = modem.heard().length;
                return heard > before;
            }

            /** The modem hears the busy tone. */
            @Override
            public void hangUp() {
                modem.codes("b");
            }

            @Override
            public void awaitHangUp() {
                Eventually.holds("the modem is on hook", () -> !modem.isOffHook());
            }

            @Override
            public void close() {
                device.close();
                modem.close();
            }
        };
    }
}
