package org.switchhook.api.cluster;

import java.util.concurrent.CompletableFuture;

/**
 * One request for a lock, and then the holding of it. Its futures complete on any thread.
 *
 * @param verdict cancelled if the claim is given up before it is decided
 * @param lost completes if another node was given the lock while this one was taken for dead; cancelled when it is given up
 */
public record Claim(String lock, CompletableFuture<Verdict> verdict, CompletableFuture<Boolean> lost) {
    /** The answers. */
    public enum Verdict {
        GRANTED,
        /** Somebody else has the lock, on this node or another. */
        USED,
        /** The cluster cannot be asked. */
        UNAVAILABLE
    }

    /** One that is yet to be decided. */
    public Claim(String lock) {
        this(lock, new CompletableFuture<>(), new CompletableFuture<>());
    }

    /** Whether it was granted, and has been neither lost nor given up. */
    public boolean isHeld() {
        return !lost.isDone() && verdict.isDone() && !verdict.isCancelled() && verdict.join() == Verdict.GRANTED;
    }
}
