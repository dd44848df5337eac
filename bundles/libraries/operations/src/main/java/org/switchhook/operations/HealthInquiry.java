package org.switchhook.operations;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.monitoring.Health;
import org.switchhook.api.monitoring.HealthCheck;
import org.switchhook.api.server.ActivePlugins;

/** Asks the health checks of all plug-ins. */
public final class HealthInquiry {
    private final Inquiry<HealthCheck, Health> checks;

    public HealthInquiry(ActivePlugins plugins, Lanes lanes) {
        checks = new Inquiry<>(
                plugins,
                lanes,
                "health",
                HealthCheck.class,
                Duration.ofSeconds(1),
                check -> Objects.requireNonNull(check.health(), "it gave null"));
    }

    /** A check that fails is named after its bundle. It blocks for a second at most. */
    public List<Health> parts() throws InterruptedException {
        return checks.ask().stream()
                .map(answer -> answer.value()
                        .orElseGet(() -> Health.degraded(answer.plugin().replaceFirst(" .*", ""), answer.fault())))
                .toList();
    }
}
