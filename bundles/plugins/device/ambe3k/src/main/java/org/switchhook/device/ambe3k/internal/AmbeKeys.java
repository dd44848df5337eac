package org.switchhook.device.ambe3k.internal;

import java.nio.file.Path;
import java.util.List;
import org.switchhook.config.Declaration;
import org.switchhook.config.DeviceFiles;
import org.switchhook.config.Key;
import org.switchhook.config.Schema;
import org.switchhook.config.ValueType;
import org.switchhook.serial.PortSettings;

/** The keys of the sticks and of their driver. */
public final class AmbeKeys implements Declaration {
    static final Schema STICK = DeviceFiles.device("ambe3k", "An [AMBE stick](devices.md#ambe-sticks).");
    static final Key<Path> TTY = STICK.key(
            "tty",
            PortSettings.TTY,
            "",
            "Its port, which must be given. A link in `/dev/serial/by-id` stays right after replugging.");
    static final Key<List<Integer>> BAUD_RATES = STICK.key(
            "baudrate",
            ValueType.number(9600, 4_000_000).map(rate -> List.of(rate)).or("auto", List.of(460_800, 921_600, 230_400)),
            "",
            "Its speed, which must be given. `auto` tries 460800, 921600 and 230400.");
    static final Key<Boolean> RTS_CTS = STICK.key("rtscts", ValueType.SWITCH, "no", "Hardware flow control.");

    static final Schema DRIVER =
            DeviceFiles.section("driver:ambe3k", "How [AMBE sticks](devices.md#ambe-sticks) are found.");
    static final Key<Path> PORTS = DRIVER.key(
            "ports", ValueType.FILE.map(Path::of), "/dev/serial/by-id", "The folder of links that a scan reads.");

    @Override
    public List<Schema> schemas() {
        return List.of(STICK, DRIVER);
    }
}
