package org.switchhook.service.cluster.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.switchhook.api.cluster.Claim;
import org.switchhook.api.cluster.Cluster;
import org.switchhook.api.cluster.Holdings;
import org.switchhook.api.cluster.Replica;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.OperationException.Kind;
import org.switchhook.api.server.Server;
import org.switchhook.operations.RecordFile;
import org.switchhook.service.cluster.internal.Wire.Letter;
import redis.clients.jedis.exceptions.JedisException;

/** The cluster on Redis, under one configuration. The books are the server's, so that a successor goes on with them. */
final class RedisCluster implements Cluster {
    private static final String STATUS = "status";
    private static final Duration STATUS_LIMIT = Duration.ofMillis(300);
    private static final Lane SENDING = new Lane("cluster-sending", 8, 1000, Duration.ZERO);

    private final Server server;
    private final Holdings holdings;
    private final Cluster memory;
    private final Supplier<NodeStatus> status;
    private final Redis redis;
    private final MembershipState standing;
    private final Mailbox mailbox;
    private final PropertyFiles files;
    private final Member member;
    private final AtomicBoolean sendQueued = new AtomicBoolean();
    private final AtomicBoolean fetchQueued = new AtomicBoolean();
    private List<Cancellable> duties = List.of();

    RedisCluster(ClusterSettings settings, Server server, Supplier<NodeStatus> status) {
        this.server = server;
        this.status = status;
        holdings = Holdings.of(server);
        memory = holdings.memory();
        redis = new Redis(settings, holdings.instance());
        standing = new MembershipState(settings);
        mailbox = new Mailbox(redis, server.lanes(), this::serve, this::fetchKeys);
        files = new PropertyFiles(RecordFile.folder(server.home()), redis, standing);
        member = new Member(server, this::isNewest, redis, standing, status, files, mailbox);
    }

    void start() {
        duties = List.of(
                answer(STATUS, none -> Wire.GSON.toJson(List.of(status.get()))),
                keys().whenUnsent(() -> once(sendQueued, member.keys::send)));
        holdings.links().add(this);
        member.start();
    }

    CompletableFuture<?> stop(Member.Parting parting) {
        holdings.links().remove(this);
        duties.forEach(Cancellable::cancel);
        return member.stop(parting);
    }

    /** What each node says now, or else what it said with its last heartbeat. It blocks. */
    List<NodeStatus> statuses() throws InterruptedException {
        Map<NodeStatus, CompletableFuture<String>> replies = new LinkedHashMap<>();
        roster().forEach(peer -> replies.put(peer.status(), ask(peer.status().node(), STATUS, "[]")));
        long deadline = System.nanoTime() + STATUS_LIMIT.toNanos();
        List<NodeStatus> statuses = new ArrayList<>();
        for (Map.Entry<NodeStatus, CompletableFuture<String>> reply : replies.entrySet()) {
            try {
                String said = reply.getValue().get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
                statuses.add(Wire.GSON.fromJson(said, NodeStatus[].class)[0]);
            } catch (CancellationException | ExecutionException | TimeoutException e) {
                reply.getValue().cancel(false);
                statuses.add(reply.getKey());
            }
        }
        return statuses;
    }

    @Override
    public Claim lock(String name) {
        Claim claim = new Claim(name);
        member.ask(() -> member.locks.decide(claim), () -> claim.verdict().complete(Claim.Verdict.UNAVAILABLE));
        return claim;
    }

    @Override
    public boolean unlock(Claim claim) {
        boolean held = memory.unlock(claim);
        if (held) {
            member.tell(() -> member.locks.release(claim.lock()));
        }
        return held;
    }

    @Override
    public Optional<String> holder(String lock) {
        return reaching(() -> Locks.holder(redis, lock));
    }

    @Override
    public boolean lease(String name) {
        return memory.lease(name);
    }

    @Override
    public CompletableFuture<Boolean> add(String counter, int amount, int limit) {
        if (amount < 0 || limit == 0) {
            CompletableFuture<Boolean> done = memory.add(counter, amount, limit);
            if (limit > 0) {
                member.tell(() -> setShare(counter, share(counter), 0));
            }
            return done;
        }
        CompletableFuture<Boolean> added = new CompletableFuture<>();
        Runnable alone = () -> added.complete(memory.add(counter, amount, limit).join());
        member.ask(
                () -> {
                    if (setShare(counter, share(counter) + amount, limit)) {
                        alone.run();
                    }
                    added.complete(false);
                },
                alone);
        return added;
    }

    @Override
    public int share(String counter) {
        return memory.share(counter);
    }

    @Override
    public Replica keys() {
        return memory.keys();
    }

    @Override
    public Optional<Map<String, String>> get(String table, String key) throws IOException {
        return files.load(RecordFile.of(server.home(), table, key));
    }

    @Override
    public void put(String table, String key, Map<String, String> record) throws IOException {
        files.save(RecordFile.of(server.home(), table, key), record);
    }

    @Override
    public List<String> nodes() {
        return roster().stream().map(peer -> peer.status().node()).toList();
    }

    @Override
    public CompletableFuture<String> ask(String node, String subject, String message) {
        if (node.isEmpty() || node.equals(redis.settings.node)) {
            return memory.ask("", subject, message);
        }
        CompletableFuture<String> reply = new CompletableFuture<>();
        var unused = server.lanes()
                .submit(
                        SENDING,
                        () -> reaching(() -> {
                            mailbox.ask(instanceOf(node), subject, message, reply);
                            return true;
                        }))
                .exceptionally(failure -> reply.completeExceptionally(refusalOf(failure)));
        return reply;
    }

    @Override
    public Cancellable answer(String subject, Handler handler) {
        return memory.answer(subject, handler);
    }

    String obstacle() {
        return standing.obstacle();
    }

    private boolean isNewest() {
        return holdings.links().stream().reduce((earlier, later) -> later).equals(Optional.of(this));
    }

    private List<Peer> roster() {
        return reaching(() -> Peer.all(redis));
    }

    private String instanceOf(String node) {
        Predicate<Peer> named = peer -> peer.status().node().equals(node);
        return member.peers().stream()
                .filter(named)
                .findFirst()
                .or(() -> roster().stream().filter(named).findFirst())
                .orElseThrow(() -> new OperationException(Kind.UNKNOWN, "there is no node " + node))
                .instance();
    }

    private <T> T reaching(Supplier<T> work) {
        standing.require();
        try {
            return work.get();
        } catch (JedisException e) {
            throw new OperationException(Kind.UNAVAILABLE, standing.describe(e));
        }
    }

    private boolean setShare(String counter, int share, int limit) {
        return redis.run("places", counter, Integer.toString(share), Integer.toString(limit))
                .isOk();
    }

    private void fetchKeys() {
        once(fetchQueued, member.keys::fetch);
    }

    /** However often it is asked for, the task is in the queue at most once. A heartbeat makes up for one that is missed. */
    private void once(AtomicBoolean queued, Runnable task) {
        if (queued.compareAndSet(false, true)) {
            member.ask(
                    () -> {
                        queued.set(false);
                        task.run();
                    },
                    () -> queued.set(false));
        }
    }

    /** Two versions listen for a moment, and a message must not be obeyed twice. */
    private void serve(Letter request) {
        if (!member.isSuperseded()) {
            var unused = memory.ask("", request.subject(), String.valueOf(request.body()))
                    .thenAccept(result -> mailbox.reply(request, result))
                    .whenComplete((sent, failure) -> {
                        if (failure != null) {
                            mailbox.refuse(request, refusalOf(failure));
                        }
                    });
        }
    }

    private static OperationException refusalOf(Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        return cause instanceof OperationException refusal
                ? refusal
                : new OperationException(Kind.UNAVAILABLE, String.valueOf(cause));
    }
}
