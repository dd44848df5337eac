package org.switchhook.standalone;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.device.DeviceConfiguration;
import org.switchhook.api.device.DeviceDriver;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.server.Home;
import org.switchhook.core.plugin.Generation;
import org.switchhook.core.plugin.Holds;
import org.switchhook.core.plugin.PluginSet;
import org.switchhook.core.plugin.Provider;
import org.switchhook.service.devices.internal.DeviceRegistry;

/** The codecs of a home's devices, for a command without a server. No device is opened until one of them is used. */
public final class OfflineDevices implements AutoCloseable {
    private final DeviceRegistry registry;
    private final List<Codec> codecs;

    /** @param amend changes the home's configuration after it is read */
    public OfflineDevices(ClassPathPlugins plugins, Home home, UnaryOperator<DeviceConfiguration> amend) {
        plugins.give(Home.class, home);
        List<Object> services = new ArrayList<>(plugins.all(Codec.class));
        Set<String> lines = new HashSet<>();
        for (DeviceDriver driver : plugins.all(DeviceDriver.class)) {
            if (driver instanceof Driver) {
                lines.add(driver.name());
            } else {
                services.add(driver);
            }
        }
        List<Provider> providers =
                List.of(new Provider(new Generation(1, "class path", "", "", new Holds(() -> {})), services));

        registry = new DeviceRegistry(
                home.etc(),
                read -> without(lines, amend.apply(read)),
                new FixedPlugins(services),
                plugins.all(Lanes.class).get(0),
                device -> () -> {},
                () -> false);
        registry.open();
        codecs = new PluginSet(Provider.withDeviceCodecs(providers, registry)).all(Codec.class);
    }

    /** The installed codecs, and then those that only devices have. */
    public List<Codec> codecs() {
        return codecs;
    }

    @Override
    public void close() {
        registry.close();
    }

    /** Telephone lines are for a server alone to open. */
    private static DeviceConfiguration without(Set<String> drivers, DeviceConfiguration configuration) {
        return new DeviceConfiguration(
                configuration.sections().stream()
                        .filter(section -> !drivers.contains(section.driver()))
                        .toList(),
                configuration.faults());
    }
}
