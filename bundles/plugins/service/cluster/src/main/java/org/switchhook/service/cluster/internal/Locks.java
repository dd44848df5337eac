package org.switchhook.service.cluster.internal;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import org.switchhook.api.cluster.Claim;
import org.switchhook.api.cluster.Claim.Verdict;
import org.switchhook.api.cluster.Holdings;

/**
 * The locks, and the leases, which are locks of the node itself. Redis knows only which node has one. It
 * belongs to the member's lane.
 */
final class Locks {
    /** Longer than the quiet time after a start of Redis, so that a claim made then is only delayed. */
    static final Duration PATIENCE = Duration.ofSeconds(4);

    /** Time for the driver to withdraw its registration before another node makes one. */
    private static final Duration HANDOVER = Duration.ofSeconds(2);

    private static final String LOCK = "lock ";
    private static final String LEASE = "duty ";

    private final Holdings holdings;
    private final Redis redis;
    private final KeySync keys;
    private final Queue<Waiting> waiting = new ArrayDeque<>();
    private final Map<String, Long> resignedAt = new HashMap<>();

    /** The locks that Redis takes to be this node's. */
    private final Set<String> asserted = new HashSet<>();

    private record Waiting(Claim claim, long since) {}

    Locks(Holdings holdings, Redis redis, KeySync keys) {
        this.holdings = holdings;
        this.redis = redis;
        this.keys = keys;
    }

    /** All that this node holds, by the names that Redis has for them. */
    List<String> held() {
        List<String> names = new ArrayList<>();
        asserted.clear();
        asserted.addAll(holdings.locks().keySet());
        asserted.forEach(lock -> names.add(LOCK + lock));
        holdings.leases().forEach(lease -> names.add(LEASE + lease));
        return names;
    }

    /** Another node has one of {@link #held}. */
    void lose(String name) {
        if (name.startsWith(LEASE)) {
            holdings.leases().remove(name.substring(LEASE.length()));
            return;
        }
        Claim claim = holdings.locks().remove(name.substring(LOCK.length()));
        if (claim != null) {
            claim.lost().complete(true);
        }
    }

    void decide(Claim claim) {
        waiting.add(new Waiting(claim, System.nanoTime()));
        decideWaiting();
    }

    /** A claim stays in the queue until it has its verdict, so that none is forgotten if Redis fails meanwhile. */
    void decideWaiting() {
        while (!waiting.isEmpty()) {
            Waiting next = waiting.element();
            if (System.nanoTime() - next.since() > PATIENCE.toNanos()) {
                next.claim().verdict().complete(Verdict.UNAVAILABLE);
            } else if (!ask(next.claim())) {
                return;
            }
            waiting.remove();
        }
    }

    void refuseWaiting() {
        waiting.forEach(each -> each.claim().verdict().complete(Verdict.UNAVAILABLE));
        waiting.clear();
    }

    /** The keys go first, so that the next holder reads what this one wrote. */
    void release(String lock) {
        if (!holdings.locks().containsKey(lock)) {
            keys.send();
            redis.run("unlock", LOCK + lock);
            asserted.remove(lock);
        }
    }

    /** Makes up for a release that was told to a link which had just been replaced. */
    void releaseForgotten() {
        List.copyOf(asserted).forEach(this::release);
    }

    static Optional<String> holder(Redis redis, String lock) {
        return redis.run("holder", LOCK + lock).values().stream().findFirst();
    }

    /** Applies for the leases that are wanted, and gives up the others. */
    void tendLeases(Set<String> wanted) {
        long now = System.nanoTime();
        for (String lease : List.copyOf(holdings.leases())) {
            if (!wanted.contains(lease)) {
                holdings.leases().remove(lease);
                resignedAt.put(lease, now);
            }
        }
        resignedAt.keySet().removeAll(wanted);
        Map.copyOf(resignedAt).forEach((lease, since) -> {
            if (now - since > HANDOVER.toNanos()) {
                redis.run("unlock", LEASE + lease);
                resignedAt.remove(lease);
            }
        });
        List<String> lacking = wanted.stream()
                .filter(lease -> !holdings.leases().contains(lease))
                .map(lease -> LEASE + lease)
                .toList();
        if (!lacking.isEmpty()) {
            redis.run("lock", lacking).values().stream()
                    .skip(1)
                    .forEach(name -> holdings.leases().add(name.substring(LEASE.length())));
        }
    }

    /** False while holders may still be asserting their locks. */
    private boolean ask(Claim claim) {
        if (claim.verdict().isDone() || holdings.locks().containsKey(claim.lock())) {
            claim.verdict().complete(Verdict.USED);
            return true;
        }
        Redis.Reply reply = redis.run("lock", LOCK + claim.lock());
        if (!reply.isOk()) {
            return false;
        }
        if (reply.values().size() == 1) {
            claim.verdict().complete(Verdict.USED);
            return true;
        }
        asserted.add(claim.lock());
        keys.catchUpWith(reply.values().get(0));
        holdings.locks().put(claim.lock(), claim);
        if (!claim.verdict().complete(Verdict.GRANTED)) {
            holdings.locks().remove(claim.lock(), claim);
            release(claim.lock());
        }
        return true;
    }
}
