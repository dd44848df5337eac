package org.switchhook.operations;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.switchhook.api.cluster.Claim;
import org.switchhook.api.cluster.Cluster;
import org.switchhook.api.cluster.Holdings;
import org.switchhook.api.cluster.Replica;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.OperationException.Kind;
import org.switchhook.api.server.Home;
import org.switchhook.api.server.Server;
import org.switchhook.config.StoredValues;

/** The cluster of a single server, and the books of a node. */
public final class MemoryCluster implements Cluster, Holdings {
    private static final Duration LEASE_WANTED_FOR = Duration.ofSeconds(10);
    private static final Lane MESSAGES = new Lane("cluster-messages", 128, 0, Duration.ZERO);
    private static final String NO_LINK = "the feature switchhook-cluster is not running";

    private final Home home;
    private final Supplier<Server> server;
    private final List<Cluster> links = new CopyOnWriteArrayList<>();
    private final AtomicLong session = new AtomicLong();
    private final ConcurrentMap<String, Claim> locks = new ConcurrentHashMap<>();
    private final Map<String, Integer> shares = new ConcurrentHashMap<>();
    private final Map<String, Long> leasesAskedAt = new ConcurrentHashMap<>();
    private final Set<String> leases = ConcurrentHashMap.newKeySet();
    private final List<Map.Entry<String, Handler>> handlers = new CopyOnWriteArrayList<>();
    private final Replica keys;
    private String instance = "";
    private volatile boolean enrolled;

    /** The server is asked for only once it has been made. */
    public MemoryCluster(Home home, Supplier<Server> server) {
        this.home = home;
        this.server = server;
        keys = new KeyReplica(
                home.db().resolve("keys.properties"),
                () -> enrolled,
                () -> server.get().clock().millis());
    }

    @Override
    public Claim lock(String name) {
        Claim claim = new Claim(name);
        claim.verdict()
                .complete(
                        enrolled
                                ? Claim.Verdict.UNAVAILABLE
                                : locks.putIfAbsent(name, claim) == null ? Claim.Verdict.GRANTED : Claim.Verdict.USED);
        return claim;
    }

    @Override
    public boolean unlock(Claim claim) {
        claim.verdict().cancel(false);
        claim.lost().cancel(false);
        return locks.remove(claim.lock(), claim);
    }

    @Override
    public Optional<String> holder(String lock) {
        return nodes().stream().filter(own -> locks.containsKey(lock)).findFirst();
    }

    @Override
    public boolean lease(String name) {
        if (!enrolled) {
            return true;
        }
        leasesAskedAt.put(name, System.nanoTime());
        return leases.contains(name);
    }

    @Override
    public CompletableFuture<Boolean> add(String counter, int amount, int limit) {
        CompletableFuture<Boolean> added = new CompletableFuture<>();
        shares.compute(counter, (name, old) -> {
            int before = old == null ? 0 : old;
            boolean fits = amount < 0 || limit == 0 || before + amount <= limit;
            added.complete(fits);
            int after = fits ? before + amount : before;
            return after > 0 ? after : null;
        });
        return added;
    }

    @Override
    public int share(String counter) {
        return shares.getOrDefault(counter, 0);
    }

    @Override
    public Replica keys() {
        return keys;
    }

    @Override
    public Optional<Map<String, String>> get(String table, String key) throws IOException {
        return StoredValues.read(ownFile(table, key));
    }

    @Override
    public void put(String table, String key, Map<String, String> record) throws IOException {
        StoredValues.write(ownFile(table, key), record);
    }

    @Override
    public List<String> nodes() {
        if (enrolled) {
            throw cutOff();
        }
        return List.of(ownName());
    }

    @Override
    public CompletableFuture<String> ask(String node, String subject, String message) {
        if (!node.isEmpty() && !node.equals(ownName())) {
            return CompletableFuture.failedFuture(
                    enrolled ? cutOff() : new OperationException(Kind.UNKNOWN, "there is no node " + node));
        }
        return server.get()
                .lanes()
                .submit(MESSAGES, () -> handlerOf(subject).answer(message))
                .exceptionally(failure -> {
                    throw failure instanceof OperationException refusal
                            ? refusal
                            : new OperationException(
                                    Kind.UNAVAILABLE,
                                    "node " + ownName()
                                            + (failure instanceof RejectedExecutionException
                                                    ? " is busy"
                                                    : ": " + failure));
                });
    }

    @Override
    public Cancellable answer(String subject, Handler handler) {
        Map.Entry<String, Handler> entry = Map.entry(subject, handler);
        handlers.add(0, entry);
        return () -> handlers.remove(entry);
    }

    @Override
    public Cluster current() {
        return enrolled ? links.stream().reduce(this, (earlier, later) -> later) : this;
    }

    @Override
    public Cluster memory() {
        return this;
    }

    @Override
    public List<Cluster> links() {
        return links;
    }

    @Override
    public void setEnrolled(boolean value) {
        enrolled = value;
    }

    @Override
    public synchronized String instance() {
        if (instance.isEmpty()) {
            instance = UUID.randomUUID().toString();
        }
        return instance;
    }

    @Override
    public AtomicLong session() {
        return session;
    }

    @Override
    public ConcurrentMap<String, Claim> locks() {
        return locks;
    }

    @Override
    public Set<String> leases() {
        return leases;
    }

    @Override
    public Set<String> leasesWanted() {
        long now = System.nanoTime();
        leasesAskedAt.values().removeIf(asked -> now - asked > LEASE_WANTED_FOR.toNanos());
        return Set.copyOf(leasesAskedAt.keySet());
    }

    @Override
    public Map<String, Integer> shares() {
        return Map.copyOf(shares);
    }

    private Handler handlerOf(String subject) {
        return handlers.stream()
                .filter(entry -> entry.getKey().equals(subject))
                .findFirst()
                .orElseThrow(() ->
                        new OperationException(Kind.INVALID, "nothing on node " + ownName() + " answers " + subject))
                .getValue();
    }

    /** A node's own file may be out of date, so it is no substitute for the cluster's. */
    private Path ownFile(String table, String key) throws IOException {
        if (enrolled) {
            throw new IOException(NO_LINK);
        }
        return RecordFile.of(home, table, key);
    }

    private String ownName() {
        return server.get().setting("server.node").orElseThrow();
    }

    private static OperationException cutOff() {
        return new OperationException(Kind.UNAVAILABLE, "the other nodes cannot be asked: " + NO_LINK);
    }
}
