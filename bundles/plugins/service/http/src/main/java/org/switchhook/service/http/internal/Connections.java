package org.switchhook.service.http.internal;

import java.nio.channels.SocketChannel;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;

/**
 * The open connections, and their limit. Only one that is answering valid credentials is sure of its place. At the limit
 * the other that has waited longest makes way, so that clients which trickle their requests lock nobody out.
 */
final class Connections {
    static final int LIMIT = 256;

    /** Time enough for an honest request, so that a burst of those waits in the kernel and loses none. */
    private static final long GRACE = TimeUnit.SECONDS.toNanos(1);

    private static final long LONGEST_WAIT = TimeUnit.SECONDS.toNanos(5);
    private static final long MILLIS_BETWEEN_LOOKS = 100;

    private final LongSupplier nanoTime;
    private final Set<Object> open = new HashSet<>();

    /** Since when each has been without a request or in an unproven one, the earliest first. */
    private final Map<EndPoint, Long> unproven = new LinkedHashMap<>();

    private final CompletableFuture<Boolean> gone = new CompletableFuture<>();
    private volatile boolean retired;
    private boolean lastAdmitted;

    Connections(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    /** Waits for a place, and tells whether there is one. */
    boolean admit(SocketChannel channel) throws InterruptedException {
        long deadline = nanoTime.getAsLong() + LONGEST_WAIT;
        while (!takePlace(channel)) {
            if (nanoTime.getAsLong() - deadline > 0) {
                return false;
            }
            if (!closeEarliest(GRACE)) {
                awaitChange();
            }
        }
        return true;
    }

    synchronized void opened(EndPoint connection) {
        unproven.put(connection, nanoTime.getAsLong());
    }

    /** A request has begun or ended. */
    synchronized void renew(Request request) {
        EndPoint connection = endPointOf(request);
        unproven.remove(connection);
        if (open.contains(connection.getTransport())) {
            opened(connection);
        }
    }

    /** The request has shown valid credentials. */
    synchronized void protect(Request request) {
        unproven.remove(endPointOf(request));
    }

    synchronized void closed(Object channel) {
        unproven.keySet().removeIf(connection -> channel.equals(connection.getTransport()));
        open.remove(channel);
        notifyAll();
        if (lastAdmitted && open.isEmpty()) {
            gone.complete(true);
        }
    }

    /** Closes the connection that has been unproven longest, if that is this long, and tells whether it did. */
    boolean closeEarliest(long nanos) {
        Optional<EndPoint> earliest;
        synchronized (this) {
            earliest = unproven.entrySet().stream()
                    .findFirst()
                    .filter(first -> nanoTime.getAsLong() - first.getValue() >= nanos)
                    .map(Map.Entry::getKey);
            earliest.ifPresent(connection -> closed(connection.getTransport()));
        }
        earliest.ifPresent(EndPoint::close);
        return earliest.isPresent();
    }

    /** From now on each connection is told to close after its next answer. The result completes when all have gone. */
    CompletableFuture<?> retire(Runnable stopAccepting) {
        retired = true;
        stopAccepting.run();
        synchronized (this) {
            lastAdmitted = true;
            if (open.isEmpty()) {
                gone.complete(true);
            }
        }
        return gone;
    }

    boolean isRetired() {
        return retired;
    }

    private synchronized boolean takePlace(SocketChannel channel) {
        return (retired || open.size() < LIMIT) && open.add(channel);
    }

    @SuppressWarnings("WaitNotInLoop") // The caller goes round again.
    private synchronized void awaitChange() throws InterruptedException {
        if (open.size() >= LIMIT) {
            wait(MILLIS_BETWEEN_LOOKS);
        }
    }

    private static EndPoint endPointOf(Request request) {
        EndPoint outer = request.getConnectionMetaData().getConnection().getEndPoint();
        return outer instanceof EndPoint.Wrapper tls ? tls.unwrap() : outer;
    }
}
