package org.switchhook.device.software.internal;

import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.switchhook.api.device.Device;
import org.switchhook.api.device.DeviceDriver;
import org.switchhook.api.device.DeviceHealth;
import org.switchhook.api.device.Devices;

/** The driver of the device that offers every installed codec. One such device exists unless one is configured. */
@Component
public final class SoftwareDriver implements DeviceDriver {
    private static final String NAME = "software";

    private final Devices devices;

    @Activate
    public SoftwareDriver(@Reference Devices devices) {
        this.devices = devices;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Map<String, Map<String, String>> scan(List<Map<String, String>> configured) {
        return configured.stream().anyMatch(device -> NAME.equals(device.get("driver")))
                ? Map.of()
                : Map.of(NAME, Map.of());
    }

    @Override
    public Device build(String name, Map<String, String> settings) {
        return new SoftwareDevice(
                name, devices, SoftwareKeys.CHANNELS.findIn(settings).orElse(DeviceHealth.UNLIMITED));
    }
}
