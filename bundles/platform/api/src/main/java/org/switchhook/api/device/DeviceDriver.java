package org.switchhook.api.device;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/** Finds and builds devices, published as a service. {@link #configure}, {@link #scan} and {@link #build} may block. */
@ConsumerType
public interface DeviceDriver {
    /** The name that configuration uses for this driver, in lower case. */
    String name();

    /** The ways in which calls and files can use its devices' codecs. An installed codec of the same name comes first. */
    default List<DeviceEncoding> encodings() {
        return List.of();
    }

    /** Takes the section {@code [driver:NAME]}, possibly empty, before anything is built and again when it changes. */
    default void configure(Map<String, String> settings) {}

    /** Whether it scans without being asked. One whose scan leads to hardware being probed should not. */
    default boolean scansAtStart() {
        return true;
    }

    /**
     * Looks for devices that need no configuration. Each is then {@linkplain #build built} like a configured one.
     *
     * @param configured the settings of the configured devices of all drivers, which must not be found again
     * @return the settings of each device by its name, including those that an earlier scan found
     */
    default Map<String, Map<String, String>> scan(List<Map<String, String>> configured) throws IOException {
        return Map.of();
    }

    /**
     * Opens the device that a section describes.
     *
     * @throws IllegalArgumentException if a setting is at fault; the message names the key
     * @throws IOException if it may work later, and so is to be tried again; the message names the port and the cure
     */
    Device build(String name, Map<String, String> settings) throws IOException;
}
