package org.switchhook.service.devices.internal;

import java.util.List;
import org.switchhook.config.Declaration;
import org.switchhook.config.DeviceFiles;
import org.switchhook.config.Schema;

/** The keys that this service reads itself. Each driver declares its own. */
public final class DeviceKeys implements Declaration {
    @Override
    public List<Schema> schemas() {
        return List.of(DeviceFiles.ANY_DRIVER);
    }
}
