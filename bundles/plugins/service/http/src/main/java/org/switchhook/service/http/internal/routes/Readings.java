package org.switchhook.service.http.internal.routes;

import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.switchhook.api.monitoring.Meter;
import org.switchhook.api.monitoring.Metrics;

/** What one source of metrics reports at one scrape. */
final class Readings implements Meter {
    private static final String PREFIX = "switchhook_";
    private static final int MAX_VALUES = 50_000;
    private static final int MAX_CHARACTERS = 4_000_000;
    private static final Pattern NAME = Pattern.compile("[a-z]\\w*");

    private final Map<String, CounterSnapshot.Builder> counters = new HashMap<>();
    private final Map<String, GaugeSnapshot.Builder> gauges = new HashMap<>();
    private int values;
    private long characters;

    private Readings() {}

    /** By name. A name or a set of labels that is malformed or repeated throws. */
    static Map<String, MetricSnapshot> of(Metrics source) {
        Readings readings = new Readings();
        source.report(readings);
        Map<String, MetricSnapshot> metrics = new HashMap<>();
        readings.counters.forEach((name, counter) -> metrics.put(name, counter.build()));
        readings.gauges.forEach((name, gauge) -> {
            if (metrics.put(name, gauge.build()) != null) {
                throw new IllegalArgumentException(name + " is both a counter and a gauge");
            }
        });
        return metrics;
    }

    @Override
    public void counter(String name, String help, double value, String... labels) {
        counters.computeIfAbsent(
                        admit(name, help, labels),
                        full -> CounterSnapshot.builder().name(full).help(help))
                .dataPoint(CounterSnapshot.CounterDataPointSnapshot.builder()
                        .labels(Labels.of(labels))
                        .value(value)
                        .build());
    }

    @Override
    public void gauge(String name, String help, double value, String... labels) {
        gauges.computeIfAbsent(
                        admit(name, help, labels),
                        full -> GaugeSnapshot.builder().name(full).help(help))
                .dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
                        .labels(Labels.of(labels))
                        .value(value)
                        .build());
    }

    private String admit(String name, String help, String[] labels) {
        if (!NAME.matcher(name).matches() || name.endsWith("_total")) {
            throw new IllegalArgumentException(
                    "the name '" + name + "' must be of letters, digits and underscores, and not end in _total");
        }
        if (++values > MAX_VALUES) {
            throw new IllegalArgumentException("it gives more than " + MAX_VALUES + " values");
        }
        boolean first = !counters.containsKey(PREFIX + name) && !gauges.containsKey(PREFIX + name);
        characters += name.length()
                + (first ? help.length() : 0)
                + Stream.of(labels).mapToLong(String::length).sum();
        if (characters > MAX_CHARACTERS) {
            throw new IllegalArgumentException(
                    "its names, help and labels have more than " + MAX_CHARACTERS + " characters");
        }
        return PREFIX + name;
    }
}
