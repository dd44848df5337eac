package org.switchhook.service.http.internal.routes;

import java.time.Clock;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.switchhook.api.operations.ServerStatus;

/** The last quarter of an hour of the server's load, for the dashboard's plots. */
public final class History {
    public static final Duration INTERVAL = Duration.ofSeconds(2);

    private static final int SAMPLES = 450;

    private final Clock clock;
    private final Deque<Map<String, Object>> samples;
    private long received;
    private long lost;

    @SuppressWarnings("unchecked")
    public History(Backend backend) {
        clock = backend.clock();
        samples = (Deque<Map<String, Object>>)
                backend.shared().computeIfAbsent("history", key -> new ConcurrentLinkedDeque<>());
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
        samples.add(Map.of(
                "time",
                clock.millis(),
                "calls",
                status.calls(),
                "lossPercent",
                packets == 0 ? 0 : Math.round(1e4 * newlyLost / packets) / 100.0,
                "loopLagMillis",
                status.loopLagMillis()));
        if (samples.size() > SAMPLES) {
            samples.remove();
        }
    }

    synchronized List<Map<String, Object>> samples() {
        return List.copyOf(samples);
    }
}
