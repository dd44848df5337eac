package org.switchhook.core.call;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.switchhook.api.call.Program;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.Lanes;

/** The programs that wait for a call to a secret name. Any thread. */
final class ExpectedCalls {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final int MOST = 10_000;
    private static final Lane EXPIRY = Lane.serial("expected-calls");

    private final Lanes lanes;
    private final Map<String, Expected> byName = new ConcurrentHashMap<>();

    record Expected(String shownAs, Program program) {}

    ExpectedCalls(Lanes lanes) {
        this.lanes = lanes;
    }

    String add(String shownAs, Program program) {
        if (byName.size() >= MOST) {
            throw new IllegalStateException(MOST + " calls are already expected");
        }
        String name = "x" + UUID.randomUUID().toString().replace("-", "");
        byName.put(name, new Expected(shownAs, program));
        lanes.after(PATIENCE, EXPIRY, () -> byName.remove(name));
        return name;
    }

    Optional<Expected> take(String dialed) {
        return Optional.ofNullable(byName.remove(dialed));
    }
}
