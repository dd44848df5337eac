package org.switchhook.service.cluster.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.switchhook.api.cluster.Holdings;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.server.Server;

/**
 * This node's membership: it joins, beats, and after any failure joins again with all that the node holds. One serial lane
 * makes every change to that, so Redis sees them in order.
 */
final class Member {
    private static final Duration TICK = Duration.ofMillis(250);
    private static final int TICKS_PER_BEAT = 4;

    /** For how long a node keeps what it holds while its bundle is replaced or configured anew. */
    private static final Duration BETWEEN_VERSIONS = Duration.ofSeconds(30);

    private static final Lane DISK = new Lane("cluster-disk", 2, Integer.MAX_VALUE, Duration.ZERO);

    final Locks locks;
    final KeySync keys;

    private final Holdings holdings;
    private final BooleanSupplier inCharge;
    private final Redis redis;
    private final MembershipState standing;
    private final Supplier<NodeStatus> status;
    private final PropertyFiles files;
    private final Mailbox mailbox;
    private final Executor helpers;
    private final Lanes lanes;

    /** Its name is that of the other versions' too, so that no two of them are ever in the middle of a change. */
    private final Lane lane;

    private final AtomicBoolean filesDue = new AtomicBoolean();
    private volatile List<Peer> peers = List.of();
    private volatile long session;

    private volatile Cancellable ticking = () -> {};
    private boolean stopped;
    private String epoch = "";
    private String rivalsBeat = "";
    private boolean rivalLives;
    private int ticks;

    /** How a member stops. */
    enum Parting {
        /** The node holds nothing that another may not have at once. */
        LEAVE,
        /** Another member is expected to go on with what the node holds. */
        HAND_OVER,
        /** The server is stopping, but its calls have not ended yet. */
        LAPSE
    }

    Member(
            Server server,
            BooleanSupplier inCharge,
            Redis redis,
            MembershipState standing,
            Supplier<NodeStatus> status,
            PropertyFiles files,
            Mailbox mailbox) {
        this.inCharge = inCharge;
        holdings = Holdings.of(server);
        lanes = server.lanes();
        lane = Lane.serial("cluster-node-" + redis.settings.node);
        this.redis = redis;
        this.standing = standing;
        this.status = status;
        this.files = files;
        this.mailbox = mailbox;
        helpers = lanes.executor(DISK);
        keys = new KeySync(holdings.memory().keys(), redis, helpers);
        locks = new Locks(holdings, redis, keys);
    }

    void start() {
        ticking = lanes.repeat(Duration.ZERO, lane, () -> {
            guardedTick();
            return TICK;
        });
    }

    /** The members as the last heartbeat found them. */
    List<Peer> peers() {
        return peers;
    }

    /** Whether a newer version has joined in this one's place. */
    boolean isSuperseded() {
        return session != holdings.session().get();
    }

    /** Runs a task in the lane while this node is a member, or after its first try to join. If it is not, or the task fails, the other runs. */
    void ask(Runnable task, Runnable otherwise) {
        if (standing.isMember() || !standing.hasTried()) {
            enqueue(task, otherwise);
        } else {
            otherwise.run();
        }
    }

    /** Tells Redis of a change. It is queued even while the node is joining, which may have read the state before. */
    void tell(Runnable task) {
        enqueue(task, () -> {});
    }

    private void enqueue(Runnable task, Runnable otherwise) {
        lanes.executor(lane).execute(() -> {
            if (!standing.hasTried()) {
                guardedTick();
            }
            if (!standing.isMember() || isSuperseded() || !guarded(task)) {
                otherwise.run();
            }
        });
    }

    /** Says nothing to Redis if another link goes on with what the node holds. */
    CompletableFuture<?> stop(Parting parting) {
        ticking.cancel();
        return lanes.submit(lane, () -> {
            stopped = true;
            if (standing.isMember() && holdings.links().isEmpty()) {
                guarded(() -> part(parting));
            }
            standDown();
            redis.close();
            return true;
        });
    }

    private void standDown() {
        standing.left();
        locks.refuseWaiting();
        mailbox.close();
    }

    private void guardedTick() {
        guarded(this::tick);
        standing.tried();
    }

    private void part(Parting parting) {
        keys.send();
        if (parting == Parting.HAND_OVER) {
            redis.run("extend", Long.toString(BETWEEN_VERSIONS.toMillis()));
        } else if (parting == Parting.LEAVE) {
            holdings.leases().clear();
            redis.run("leave");
        }
    }

    private boolean guarded(Runnable task) {
        try {
            task.run();
            return true;
        } catch (RuntimeException | LinkageError e) {
            standing.failed(e);
            locks.refuseWaiting();
            return false;
        }
    }

    private void tick() {
        if (standing.isMember() && isSuperseded()) {
            standDown();
        }
        if (!standing.isMember()) {
            if (!stopped && inCharge.getAsBoolean()) {
                join();
            }
        } else if (++ticks % TICKS_PER_BEAT == 0) {
            beat();
        } else {
            locks.decideWaiting();
        }
    }

    private void join() {
        long next = holdings.session().get() + 1;
        redis.beginSession(next);
        mailbox.open();
        // Only now, so that the version before answers the other nodes until this one can.
        holdings.session().set(next);
        session = next;
        List<String> words = new ArrayList<>(
                List.of(redis.settings.node, Wire.GSON.toJson(status.get()), Integer.toString(peers.size())));
        peers.forEach(peer -> words.add(peer.instance()));
        words.addAll(locks.held());
        Redis.Reply reply = redis.run("join", words);
        if (!reply.isOk()) {
            meetRival(reply.values().get(0));
            return;
        }
        rivalsBeat = "";
        rivalLives = false;
        reply.values().stream().skip(1).forEach(locks::lose);
        if (!reply.values().get(0).equals(epoch)) {
            epoch = reply.values().get(0);
            keys.startOver();
            filesDue.set(true);
        }
        beat();
        standing.joined();
    }

    /** Another instance has our name. If its heart beats, it is not this server's last run. */
    private void meetRival(String beat) {
        rivalLives |= !rivalsBeat.isEmpty() && !beat.equals(rivalsBeat);
        rivalsBeat = beat;
        if (rivalLives) {
            standing.nameIsInUse();
        } else {
            standing.awaitsName();
        }
    }

    private void beat() {
        NodeStatus own = status.get();
        List<String> words = new ArrayList<>(List.of(Wire.GSON.toJson(own)));
        holdings.shares().forEach((counter, share) -> words.addAll(List.of(counter, share.toString())));
        String keyVersion = redis.run("beat", words).values().get(0);
        peers = Peer.all(redis);
        mailbox.check();
        keys.send();
        keys.catchUpWith(keyVersion);
        keys.persist();
        // A carrier sends calls to whoever has registered, so that should be a node that takes them.
        boolean fit = own.takesCalls() || peers.stream().map(Peer::status).noneMatch(NodeStatus::takesCalls);
        locks.releaseForgotten();
        locks.tendLeases(fit ? holdings.leasesWanted() : Set.of());
        if (filesDue.getAndSet(false)) {
            helpers.execute(() -> filesDue.compareAndSet(false, !files.offerAll()));
        }
    }
}
