package org.switchhook.service.devices.internal;

import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.device.Device;
import org.switchhook.api.device.Devices;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.EventLoop;
import org.switchhook.api.loop.EventLoops;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.server.ActivePlugins;
import org.switchhook.api.server.Home;
import org.switchhook.config.Settling;

/** Shows the registry, and each device while it works, as services of the framework. */
@Component(
        immediate = true,
        service = {})
public final class DevicesComponent {
    private static final Logger LOG = LoggerFactory.getLogger(DevicesComponent.class);

    private final DeviceRegistry registry;
    private final ServiceRegistration<Devices> registration;
    private final Cancellable watching;
    private final Semaphore changes = new Semaphore(0);
    private volatile boolean stopped;

    @Activate
    public DevicesComponent(
            BundleContext context,
            @Reference ActivePlugins plugins,
            @Reference Home home,
            @Reference EventLoops loops,
            @Reference Lanes lanes) {
        registry = new DeviceRegistry(
                home.etc(),
                UnaryOperator.identity(),
                plugins,
                lanes,
                device -> context.registerService(
                                Device.class, device, FrameworkUtil.asDictionary(Map.of("device.name", device.name())))
                        ::unregister,
                () -> loops.all().stream().anyMatch(EventLoop::inLoop));
        watching = plugins.watch(() -> {
            registry.open();
            changes.release();
        });
        registration = context.registerService(Devices.class, registry, null);
        var unused = lanes.supervise("devices", this::tend);
    }

    @Deactivate
    void stop() {
        stopped = true;
        changes.release();
        watching.cancel();
        registry.close();
        registration.unregister();
    }

    private void tend() {
        while (!stopped) {
            try {
                registry.poll();
            } catch (RuntimeException | LinkageError e) {
                LOG.error("The devices could not be brought up to date", e);
            }
            try {
                if (changes.tryAcquire(Settling.pause(registry.isUnsettled()).toMillis(), TimeUnit.MILLISECONDS)) {
                    changes.drainPermits();
                }
            } catch (InterruptedException e) {
                return;
            }
        }
    }
}
