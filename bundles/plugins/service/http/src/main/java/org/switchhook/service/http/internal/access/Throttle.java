package org.switchhook.service.http.internal.access;

import java.net.InetAddress;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.http.HttpError;

/**
 * Slows the guessing of secrets. After a few wrong ones, an address waits before its next is even looked at, so that
 * neither impatience nor parallel requests gain anything.
 */
public final class Throttle {
    private static final Logger LOG = LoggerFactory.getLogger("switchhook.security");
    private static final int FREE_FAILURES = 3;
    private static final Duration FIRST_PENALTY = Duration.ofMillis(100);
    private static final Duration LONGEST_PENALTY = Duration.ofSeconds(1);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);
    private static final Duration MEMORY = Duration.ofMinutes(5);
    private static final int MAX_WAITING = 8;
    private static final int MAX_ADDRESSES = 10_000;
    private static final int IPV6_NETWORK_BYTES = 8;

    private final LongSupplier nanoTime;
    private final Sleeper sleeper;
    private final Semaphore waiting = new Semaphore(MAX_WAITING);
    private final Map<String, Offender> offenders = new LinkedHashMap<>();

    /** Lets time pass. */
    public interface Sleeper {
        void sleep(long nanos) throws InterruptedException;
    }

    private record Offender(int failures, long admittedAt) {}

    public Throttle(LongSupplier nanoTime, Sleeper sleeper) {
        this.nanoTime = nanoTime;
        this.sleeper = sleeper;
    }

    /** Runs a quick check of a secret when it is this address's turn. An empty result counts as a failure. */
    <T> Optional<T> attempt(InetAddress peer, Supplier<Optional<T>> check) throws InterruptedException {
        byte[] address = peer.getAddress();
        String key = HexFormat.of().formatHex(address, 0, Math.min(address.length, IPV6_NETWORK_BYTES));
        long deadline = nanoTime.getAsLong() + LONGEST_WAIT.toNanos();
        while (true) {
            long now = nanoTime.getAsLong();
            long turn;
            synchronized (this) {
                Offender known = offenders.getOrDefault(key, new Offender(0, now));
                turn = known.admittedAt();
                if (turn - now <= 0) {
                    Optional<T> result = check.get();
                    if (result.isEmpty()) {
                        LOG.warn("HTTP authentication failed from {}", peer.getHostAddress());
                        punish(key, now - turn > MEMORY.toNanos() ? 1 : known.failures() + 1, now);
                    }
                    return result;
                }
            }
            if (turn - deadline > 0 || !waiting.tryAcquire()) {
                throw new HttpError(429, "too many wrong credentials have come from this address");
            }
            try {
                sleeper.sleep(turn - now);
            } finally {
                waiting.release();
            }
        }
    }

    private void punish(String key, int failures, long now) {
        long penalty = failures <= FREE_FAILURES
                ? 0
                : Math.min(
                        LONGEST_PENALTY.toNanos(),
                        FIRST_PENALTY.toNanos() << Math.min(failures - FREE_FAILURES - 1, 10));
        offenders.remove(key);
        offenders.put(key, new Offender(failures, now + penalty));
        if (offenders.size() > MAX_ADDRESSES) {
            offenders.remove(offenders.keySet().iterator().next());
        }
    }
}
