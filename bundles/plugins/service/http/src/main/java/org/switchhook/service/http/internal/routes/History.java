package org.switchhook.service.http.internal.routes;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.switchhook.api.operations.ServerStatus;
import org.switchhook.api.server.Snapshot;

/** The last quarter of an hour of the server's load, for the dashboard's plots. */
public final class History {
    public static final Duration INTERVAL = Duration.ofSeconds(2);

    private static final int SAMPLES = 450;

    private final Clock clock;
    private final Snapshot<Sample> samples;
    private long received;
    private long lost;

    public record Sample(long time, int calls, double lossPercent, double loopLagMillis) {}

    public History(Clock clock, Snapshot<Sample> samples) {
        this.clock = clock;
        this.samples = samples;
    }

    /** Leaves out the packets that the version before has plotted. */
    public synchronized void beginAt(ServerStatus status) {
        received = status.packetsReceived();
        lost = status.packetsLost();
    }

    public synchronized void add(ServerStatus status) {
        long newlyLost = status.packetsLost() - lost;
        long packets = newlyLost + status.packetsReceived() - received;
        beginAt(status);
        long now = clock.millis();
        double loss = packets == 0 ? 0 : Math.round(1e4 * newlyLost / packets) / 100.0;
        samples.put(Long.toString(now), new Sample(now, status.calls(), loss, status.loopLagMillis()));
        samples.dropOldest((time, sample) -> samples.size() > SAMPLES);
    }

    List<Map<String, Object>> samples() {
        return samples.all().values().stream()
                .map(sample -> Map.<String, Object>of(
                        "time",
                        sample.time(),
                        "calls",
                        sample.calls(),
                        "lossPercent",
                        sample.lossPercent(),
                        "loopLagMillis",
                        sample.loopLagMillis()))
                .toList();
    }
}
