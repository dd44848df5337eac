package org.switchhook.device.ambe3k.internal;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The queue of one vocoder channel, guarded by its chip's lock. Replies carry no number, so only one packet of each
 * kind is unanswered at a time: a lost one is then noticed, rather than given the next one's reply.
 */
final class Channel {
    private static final int ADMITTED_AHEAD = 3;
    private static final int MAX_ATTEMPTS = 8;

    /** Reached only by a user that does not wait to be admitted. */
    private static final int MAX_WAITING = 500;

    final int number;
    private final Deque<Request> waiting = new ArrayDeque<>();
    private final Deque<Request> unanswered = new ArrayDeque<>();
    private @Nullable AmbeSession session;

    Channel(int number) {
        this.number = number;
    }

    boolean isFree() {
        return session == null;
    }

    void occupy(AmbeSession user) {
        session = user;
    }

    int unanswered() {
        return unanswered.size();
    }

    long unansweredOf(int replyType) {
        return unanswered.stream()
                .filter(request -> request.replyType == replyType)
                .count();
    }

    boolean isOverdue(long sentBefore) {
        return unanswered.stream().anyMatch(request -> request.sentAt - sentBefore < 0);
    }

    void add(Request request) {
        if (!request.session.equals(session)) {
            request.fail(new IOException("the session is over"));
        } else if (waiting.size() >= MAX_WAITING) {
            request.fail(new IOException("more than " + MAX_WAITING + " frames are waiting for the chip"));
        } else {
            waiting.add(request);
            admit();
        }
    }

    CompletableFuture<?> drained() {
        return CompletableFuture.allOf(Stream.concat(unanswered.stream(), waiting.stream())
                .map(request -> request.answered)
                .toArray(CompletableFuture<?>[]::new));
    }

    /**
     * A change of rate goes alone.
     *
     * @param chipHasRoom whether it takes another packet with a reply of this type
     */
    boolean canSend(IntPredicate chipHasRoom) {
        Request next = waiting.peek();
        return next != null
                && chipHasRoom.test(next.replyType)
                && unanswered.stream()
                        .noneMatch(sent ->
                                sent.replyType == next.replyType || sent.rate.isPresent() || next.rate.isPresent());
    }

    void sendNext(Consumer<byte[]> line, long now) {
        Request next = waiting.remove();
        unanswered.add(next);
        next.sentAt = now;
        next.attempts++;
        line.accept(next.wire);
        admit();
    }

    /** Gives a reply to whoever asked, and tells whether anybody had. */
    boolean answer(Packet reply) {
        Optional<Request> asked = unanswered.stream()
                .filter(request -> request.replyType == reply.type())
                .findFirst();
        if (asked.isEmpty() || (reply.type() == Packet.CONTROL && !reply.answersRate())) {
            return false;
        }
        Request request = asked.get();
        unanswered.remove(request);
        if (!request.session.equals(session)) {
            return true;
        }
        if (request.rate.isPresent() && !reply.acceptsRate()) {
            restoreRate();
            request.fail(new IllegalArgumentException(
                    "the chip refuses the rate " + request.rate.get().code()));
        } else {
            request.session.take(request, reply);
            request.answered.complete(true);
        }
        return true;
    }

    /** The chip is being reset: what it has not answered goes again, after the session's rate. */
    void rewind() {
        boolean hopeless = false;
        while (!unanswered.isEmpty()) {
            Request request = unanswered.removeLast();
            if (request.session.equals(session)) {
                hopeless |= request.attempts >= MAX_ATTEMPTS;
                waiting.addFirst(request);
            }
        }
        if (hopeless) {
            fail("the chip has left a packet unanswered " + MAX_ATTEMPTS + " times");
        }
        restoreRate();
    }

    void fail(String reason) {
        AmbeSession failed = session;
        if (failed != null) {
            vacate(failed, reason);
            failed.listener().failed(reason);
        }
    }

    /** Frees the channel. Replies that are still due are awaited and dropped. */
    void vacate(AmbeSession user, String reason) {
        if (user.equals(session)) {
            session = null;
            List<Request> dropped =
                    Stream.concat(unanswered.stream(), waiting.stream()).toList();
            waiting.clear();
            dropped.forEach(request -> request.fail(new IOException(reason)));
        }
    }

    private void restoreRate() {
        AmbeSession user = session;
        Request first = waiting.peek();
        if (user != null && (first == null || first.rate.isEmpty())) {
            user.rate().ifPresent(rate -> waiting.addFirst(Request.setting(user, number, rate)));
        }
    }

    private void admit() {
        Stream.concat(unanswered.stream(), waiting.stream().limit(ADMITTED_AHEAD))
                .toList()
                .forEach(request -> request.admitted.complete(true));
    }
}
