package org.switchhook.api.device;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/** Finds or builds devices, published as a service. Its methods may block. */
@ConsumerType
public interface DeviceDriver {
    /** The name that configuration uses for this driver, in lower case. */
    String name();

    /** Takes the settings that apply to all of this driver's devices. */
    default void configure(Map<String, String> settings) {}

    /** The devices that can be found without configuration. */
    default List<Device> scan() {
        return List.of();
    }

    /**
     * Opens the device that a configuration section describes.
     *
     * @throws IOException with a message that names the key or port at fault
     */
    Device build(String name, Map<String, String> settings) throws IOException;
}
