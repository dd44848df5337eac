package org.switchhook.serial;

import java.nio.file.Path;
import org.switchhook.config.ValueType;

/**
 * A serial port, used raw with 8 bits, no parity and one stop bit.
 *
 * @param dtr whether Data Terminal Ready is asserted, as it usually is while a port is open
 */
public record PortSettings(Path path, int baudRate, boolean hardwareFlowControl, boolean dtr) {
    /** The value of the key {@code tty}. */
    public static final ValueType<Path> TTY = ValueType.matching("/\\P{Cntrl}*", "a full path such as /dev/ttyUSB0")
            .map(Path::of);
}
