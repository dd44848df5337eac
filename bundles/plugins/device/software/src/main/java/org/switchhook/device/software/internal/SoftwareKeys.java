package org.switchhook.device.software.internal;

import java.util.List;
import org.switchhook.config.Declaration;
import org.switchhook.config.DeviceFiles;
import org.switchhook.config.Key;
import org.switchhook.config.Schema;
import org.switchhook.config.ValueType;

/** The keys of a software device. */
public final class SoftwareKeys implements Declaration {
    static final Schema DEVICE =
            DeviceFiles.device("software", "The [installed codecs](devices-codecserver.md) as a device.");
    static final Key<Integer> CHANNELS = DEVICE.key(
            "channels",
            ValueType.number(0, 10_000),
            "",
            "How many sessions it has at once. Without it there is no limit.");

    @Override
    public List<Schema> schemas() {
        return List.of(DEVICE);
    }
}
