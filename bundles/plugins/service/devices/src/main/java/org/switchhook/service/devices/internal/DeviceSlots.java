package org.switchhook.service.devices.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.device.Device;
import org.switchhook.api.device.DeviceConfiguration;
import org.switchhook.api.device.DeviceDriver;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.server.ActivePlugins;
import org.switchhook.config.Declaration;
import org.switchhook.config.DeviceFiles;
import org.switchhook.config.Schema;

/** Keeps one slot for each device that the configuration, the drivers' scans and the plug-ins call for. */
final class DeviceSlots {
    private static final Logger LOG = LoggerFactory.getLogger(DeviceSlots.class);

    private final Jobs jobs;
    private final Function<Device, Cancellable> publisher;
    private final Map<String, DriverScanner> scanners = new TreeMap<>();
    private Map<String, Slot> slots = Map.of();
    private List<Object> checked = List.of();
    private List<String> unknownKeys = List.of();
    private int scansAsked;

    private record Wish(DeviceSpec spec, String place) {}

    DeviceSlots(Jobs jobs, Function<Device, Cancellable> publisher) {
        this.jobs = jobs;
        this.publisher = publisher;
    }

    /** In the order in which they are asked: the configured by name, then those found, then those published. */
    List<Slot> slots() {
        return List.copyOf(slots.values());
    }

    void askForScan() {
        scansAsked++;
        slots.values().forEach(Slot::retryNow);
    }

    /** Tells whether every driver had finished scanning, so that no slot is missing. */
    boolean arrange(DeviceConfiguration configuration, ActivePlugins plugins) {
        Map<String, DeviceSpec.Maker> makers = makers(configuration, plugins);
        List<Object> toCheck = List.of(configuration, makers);
        if (!toCheck.equals(checked)) {
            checked = toCheck;
            List<Schema> declared = makers.values().stream()
                    .flatMap(maker ->
                            Declaration.seenBy(maker.driver().getClass().getClassLoader()).stream())
                    .toList();
            List<String> unknown = DeviceFiles.unknownKeys(configuration, declared);
            unknown.stream().filter(fault -> !unknownKeys.contains(fault)).forEach(fault -> LOG.warn("{}", fault));
            unknownKeys = unknown;
        }
        List<Map<String, String>> configured =
                configuration.all("device").stream().map(DeviceSpec::settingsOf).toList();
        scanners.keySet().retainAll(makers.keySet());
        makers.forEach((name, maker) -> scanners.computeIfAbsent(name, key -> new DriverScanner(key, jobs))
                .brief(maker, configured, scansAsked));

        boolean complete = scanners.values().stream().allMatch(DriverScanner::isReady);

        Map<String, Slot> next = new LinkedHashMap<>();
        Map<String, Wish> wishes = wishes(configuration, plugins, makers);
        slots.forEach((name, slot) -> {
            if (!wishes.containsKey(name)) {
                slot.want(null, "");
                slot.advance(false);
            }
        });
        wishes.forEach((name, wish) -> {
            Slot slot = Objects.requireNonNullElseGet(slots.get(name), () -> new Slot(name, jobs, publisher));
            DriverScanner scanner = scanners.get(wish.spec().driverName());
            slot.want(wish.spec(), wish.place());
            slot.advance(scanner == null || scanner.isReady());
            next.put(name, slot);
        });
        slots.forEach((name, slot) -> {
            if (!slot.isEmpty()) {
                next.putIfAbsent(name, slot);
            }
        });
        slots = next;
        return complete;
    }

    private Map<String, Wish> wishes(
            DeviceConfiguration configuration, ActivePlugins plugins, Map<String, DeviceSpec.Maker> makers) {
        Map<String, Wish> wishes = new LinkedHashMap<>();
        for (DeviceConfiguration.Section section : configuration.all("device")) {
            Map<String, String> settings = DeviceSpec.settingsOf(section);
            String driver = section.driver();
            wishes.put(
                    section.name(),
                    new Wish(
                            new DeviceSpec(section.name(), driver, Optional.ofNullable(makers.get(driver)), settings),
                            section.place()));
        }
        scanners.forEach((driver, scanner) -> scanner.found()
                .forEach((name, settings) -> wishes.putIfAbsent(
                        name,
                        new Wish(
                                new DeviceSpec(name, driver, Optional.ofNullable(makers.get(driver)), settings), ""))));
        for (ActivePlugins.Offered<Device> offered : plugins.offered(Device.class)) {
            Device device = offered.service();
            DeviceSpec.Maker maker = new DeviceSpec.Maker(new DeviceSpec.Published(device), offered.hold(), Map.of());
            wishes.putIfAbsent(
                    device.name(),
                    new Wish(new DeviceSpec(device.name(), maker.driver().name(), Optional.of(maker), Map.of()), ""));
        }
        return wishes;
    }

    private static Map<String, DeviceSpec.Maker> makers(DeviceConfiguration configuration, ActivePlugins plugins) {
        Map<String, Map<String, String>> settings = new HashMap<>();
        configuration.all("driver").forEach(section -> settings.put(section.name(), section.values()));
        Map<String, DeviceSpec.Maker> makers = new HashMap<>();
        for (ActivePlugins.Offered<DeviceDriver> offered : plugins.offered(DeviceDriver.class)) {
            String name = offered.service().name();
            makers.putIfAbsent(
                    name,
                    new DeviceSpec.Maker(offered.service(), offered.hold(), settings.getOrDefault(name, Map.of())));
        }
        return makers;
    }
}
