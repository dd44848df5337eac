package org.switchhook.service.http.internal.routes;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.switchhook.api.http.Visit;
import org.switchhook.api.monitoring.Health;
import org.switchhook.api.operations.ServerStatus;
import org.switchhook.operations.HealthInquiry;
import org.switchhook.operations.Views;

/** Whether a balancer should send calls here, from the health checks of all plug-ins. */
final class HealthReport {
    private final Backend backend;
    private final HealthInquiry checks;

    HealthReport(Backend backend) {
        this.backend = backend;
        checks = new HealthInquiry(backend.plugins(), backend.lanes());
    }

    List<Health> parts() throws InterruptedException {
        return checks.parts();
    }

    /** Anybody may ask, so it gives no reasons. */
    void write(Visit visit) throws IOException, InterruptedException {
        Map<String, Object> fields = new TreeMap<>();
        Map<String, Health.Status> statuses = new TreeMap<>();
        for (Health part : parts()) {
            part.figures().forEach(fields::putIfAbsent);
            statuses.merge(part.part(), part.status(), BinaryOperator.maxBy(Comparator.naturalOrder()));
        }
        Health.Status worst =
                statuses.values().stream().max(Comparator.naturalOrder()).orElse(Health.Status.UP);
        Map<String, String> words = new TreeMap<>();
        statuses.forEach((part, status) -> words.put(part, Views.word(status)));
        ServerStatus.State state = backend.server().status().state();
        boolean takesCalls = state == ServerStatus.State.UP;
        fields.put("parts", words);
        fields.put("status", takesCalls ? Views.word(worst) : Views.word(state));
        visit.reply(takesCalls && worst != Health.Status.DOWN ? 200 : 503, fields);
    }
}
