package org.switchhook.service.devices.internal;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.device.DeviceDriver;
import org.switchhook.config.DeviceFiles;

/** Configures the drivers of one name and has them scan, and keeps what they found. */
final class DriverScanner {
    private static final Logger LOG = LoggerFactory.getLogger(DriverScanner.class);

    private record Briefing(DeviceSpec.Maker maker, List<Map<String, String>> configured, int scansAsked) {}

    private final String name;
    private final Jobs jobs;
    private @Nullable Briefing wanted;
    private @Nullable Briefing given;
    private boolean working;
    private Map<String, Map<String, String>> found = Map.of();

    DriverScanner(String name, Jobs jobs) {
        this.name = name;
        this.jobs = jobs;
    }

    synchronized void brief(DeviceSpec.Maker maker, List<Map<String, String>> configured, int scansAsked) {
        Briefing next = new Briefing(maker, configured, scansAsked);
        wanted = next;
        if (!working && !next.equals(given) && maker.hold().tryRetain()) {
            working = true;
            jobs.run(name, () -> give(next));
        }
    }

    /** Whether the driver has its settings and has scanned. */
    synchronized boolean isReady() {
        return !working && Objects.equals(wanted, given);
    }

    synchronized Map<String, Map<String, String>> found() {
        return found;
    }

    private void give(Briefing briefing) {
        DeviceDriver driver = briefing.maker().driver();
        Map<String, Map<String, String>> seen = found();
        try {
            driver.configure(briefing.maker().settings());
            boolean scans = DeviceFiles.SCAN
                    .findIn(briefing.maker().settings())
                    .orElse(driver.scansAtStart() || briefing.scansAsked() > 0);
            seen = scans ? new TreeMap<>(driver.scan(briefing.configured())) : Map.of();
        } catch (IOException | RuntimeException | LinkageError e) {
            LOG.error("[driver:{}]: {}", name, Jobs.reason(e));
        } finally {
            briefing.maker().hold().release();
            synchronized (this) {
                found = seen;
                given = briefing;
                working = false;
            }
        }
    }
}
