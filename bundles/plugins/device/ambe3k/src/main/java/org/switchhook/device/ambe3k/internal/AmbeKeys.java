package org.switchhook.device.ambe3k.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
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
    private static final ValueType<Optional<Boolean>> SWITCH_OR_AUTO =
            ValueType.SWITCH.map(Optional::of).or("auto", Optional.empty());
    static final Key<Optional<Boolean>> RTS_CTS = STICK.key(
            "rtscts",
            SWITCH_OR_AUTO,
            "auto",
            "Hardware flow control. `auto` uses it on DVSI's sticks, on those built like them, and at 921600 baud.");
    static final Key<Optional<Boolean>> DTR = STICK.key(
            "dtr",
            SWITCH_OR_AUTO,
            "auto",
            "Whether DTR is asserted. `auto` is off for a USB-3012 or USB-3006, which it holds in reset.");

    static final Schema DRIVER =
            DeviceFiles.section("driver:ambe3k", "How [AMBE sticks](devices.md#ambe-sticks) are found.");
    static final Key<Path> PORTS = DRIVER.key(
            "ports", ValueType.FILE.map(Path::of), "/dev/serial/by-id", "The folder of links that a scan reads.");

    @Override
    public List<Schema> schemas() {
        return List.of(STICK, DRIVER);
    }
}
