package org.switchhook.meetings;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Predicate;
import org.switchhook.api.cluster.Claim;
import org.switchhook.api.cluster.Cluster;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.server.Server;

/**
 * Which node a room or a queue lives on: the one that holds the lock of its name, which it keeps for as long as the name is in
 * use. While the cluster cannot be asked, each node serves its own callers.
 */
public final class Residence implements AutoCloseable {
    private static final Duration SWEEP = Duration.ofSeconds(5);
    private static final Duration REPLY_LIMIT = Duration.ofSeconds(10);
    private static final Lane LOOKUPS = new Lane("meeting-lookups", 8, 10_000, REPLY_LIMIT);
    private static final int ATTEMPTS = 3;

    private final Server server;
    private final String kind;
    private final Predicate<String> inUse;
    private final ConcurrentMap<String, Object> claims;
    private final ConcurrentMap<String, Object> askedAt;
    private final List<Cancellable> duties = new CopyOnWriteArrayList<>();

    /** @param inUse whether this node has something of that name */
    public Residence(Server server, String kind, Predicate<String> inUse) {
        this.server = server;
        this.kind = kind;
        this.inUse = inUse;
        claims = server.shared("org.switchhook." + kind + ".claims");
        askedAt = server.shared("org.switchhook." + kind + ".asked");
        duties.add(server.lanes().every(SWEEP, kind + "-names", this::sweep));
    }

    /** The other node that has a name; or nothing, and then it is this node's. */
    public CompletionStage<Optional<String>> settle(String name) {
        return settle(name, ATTEMPTS);
    }

    /** The other node that has a name, without taking it. */
    public CompletionStage<Optional<String>> find(String name) {
        return inUse.test(name) ? CompletableFuture.completedFuture(Optional.empty()) : otherHolder(name);
    }

    /** Sends a record to what {@linkplain #answer answers} its subject on a node. */
    public <R> CompletionStage<R> ask(String node, String subject, Object request, Class<R> type) {
        CompletableFuture<String> reply = Cluster.of(server).ask(node, kind + "." + subject, Rows.GSON.toJson(request));
        Cancellable limit = server.lanes()
                .after(
                        REPLY_LIMIT,
                        LOOKUPS,
                        () -> reply.completeExceptionally(new OperationException(
                                OperationException.Kind.UNAVAILABLE, "node " + node + " does not answer")));
        return reply.whenComplete((json, failure) -> limit.cancel()).thenApply(json -> Rows.GSON.fromJson(json, type));
    }

    /** Answers the other nodes until this is closed. */
    public <Q> void answer(String subject, Class<Q> type, Function<Q, CompletionStage<?>> handler) {
        duties.add(Cluster.of(server)
                .answer(
                        kind + "." + subject,
                        json -> Rows.GSON.toJson(Results.await(handler.apply(Rows.GSON.fromJson(json, type))))));
    }

    @Override
    public void close() {
        duties.forEach(Cancellable::cancel);
    }

    private CompletionStage<Optional<String>> settle(String name, int attempts) {
        askedAt.put(name, server.lanes().nanoTime());
        return claim(name)
                .verdict()
                .thenCompose(verdict -> verdict != Claim.Verdict.USED
                        ? CompletableFuture.completedFuture(Optional.<String>empty())
                        // The holder may have let go in between.
                        : otherHolder(name)
                                .thenCompose(node -> node.isEmpty() && attempts > 1
                                        ? settle(name, attempts - 1)
                                        : CompletableFuture.completedFuture(node)));
    }

    private Claim claim(String name) {
        return (Claim) requireNonNull(claims.compute(
                name,
                (same, old) -> old instanceof Claim claim
                                && (claim.isHeld() || !claim.verdict().isDone())
                        ? claim
                        : Cluster.of(server).lock(lockOf(name))));
    }

    private CompletionStage<Optional<String>> otherHolder(String name) {
        return server.lanes()
                .submit(
                        LOOKUPS,
                        () -> Cluster.of(server)
                                .holder(lockOf(name))
                                .filter(node -> !server.setting("server.node").equals(Optional.of(node))))
                .exceptionally(cutOff -> Optional.empty());
    }

    /** A name that was just asked for is kept, since its first caller is on the way. */
    private void sweep() {
        for (String name : claims.keySet()) {
            if (inUse.test(name)) {
                claim(name);
                continue;
            }
            claims.computeIfPresent(name, (same, claim) -> {
                if (askedAt.get(name) instanceof Long asked && server.lanes().nanoTime() - asked < SWEEP.toNanos()) {
                    return claim;
                }
                askedAt.remove(name);
                Cluster.of(server).unlock((Claim) claim);
                return null;
            });
        }
    }

    private String lockOf(String name) {
        return kind + ":" + name;
    }
}
