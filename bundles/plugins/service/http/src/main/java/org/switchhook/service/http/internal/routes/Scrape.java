package org.switchhook.service.http.internal.routes;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.instrumentation.jvm.JvmGarbageCollectorMetrics;
import io.prometheus.metrics.instrumentation.jvm.JvmMemoryMetrics;
import io.prometheus.metrics.instrumentation.jvm.JvmThreadsMetrics;
import io.prometheus.metrics.instrumentation.jvm.ProcessMetrics;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.http.Visit;
import org.switchhook.api.monitoring.Metrics;
import org.switchhook.operations.Inquiry;

/** The figures of the JVM and of all plug-ins for Prometheus, read afresh each time. */
final class Scrape {
    private static final Logger LOG = LoggerFactory.getLogger(Scrape.class);

    private final PrometheusRegistry jvm = new PrometheusRegistry();
    private final Inquiry<Metrics, Map<String, MetricSnapshot>> sources;
    private volatile Set<String> clashes = Set.of();

    Scrape(Backend backend) {
        sources = new Inquiry<>(
                backend.plugins(), backend.lanes(), "metrics", Metrics.class, Duration.ofSeconds(2), Readings::of);
        ProcessMetrics.builder().register(jvm);
        JvmMemoryMetrics.builder().register(jvm);
        JvmGarbageCollectorMetrics.builder().register(jvm);
        JvmThreadsMetrics.builder().register(jvm);
    }

    void write(Visit visit) throws IOException, InterruptedException {
        List<MetricSnapshot> all = new ArrayList<>(jvm.scrape().stream().toList());
        Map<String, String> owners = new HashMap<>();
        Set<String> found = new HashSet<>();
        for (Inquiry.Answer<Map<String, MetricSnapshot>> answer : sources.ask()) {
            answer.value().orElse(Map.of()).forEach((name, metric) -> {
                String first = owners.putIfAbsent(name, answer.plugin());
                if (first == null) {
                    all.add(metric);
                } else {
                    found.add("The metric %s of %s is left out, because %s has it"
                            .formatted(name, answer.plugin(), first));
                }
            });
        }
        found.stream().filter(clash -> !clashes.contains(clash)).forEach(LOG::error);
        clashes = found;
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        PrometheusTextFormatWriter.create().write(text, new MetricSnapshots(all));
        visit.reply(200, PrometheusTextFormatWriter.CONTENT_TYPE, text.toByteArray());
    }
}
