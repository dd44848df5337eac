package org.switchhook.core.call;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.operations.ServerStatus;
import org.switchhook.operations.Views;

/** The reasons for which new calls are refused. Any thread. */
public final class CallAdmission {
    private static final long MILLIS_OF_A_PAUSE = 10_000;

    /** A driver that waits may hold up the port, which its successor needs in order to start. */
    private static final long MILLIS_OF_A_BLOCKING_PAUSE = 2000;

    private final Set<Object> closures = ConcurrentHashMap.newKeySet();
    private final Set<String> suspendedDrivers = ConcurrentHashMap.newKeySet();
    private final BooleanSupplier overloaded;
    private volatile ServerStatus.State wanted = ServerStatus.State.UP;

    private volatile CompletableFuture<Boolean> pause = CompletableFuture.completedFuture(true);

    CallAdmission(BooleanSupplier overloaded) {
        this.overloaded = overloaded;
    }

    /** Refuses every call until the result is cancelled. */
    Cancellable close() {
        Object closure = new Object();
        closures.add(closure);
        return () -> closures.remove(closure);
    }

    /** Has new calls wait, for a short while, until a version that fails them has been taken back. */
    public void pauseUntil(CompletableFuture<Boolean> mended) {
        pause = mended.copy().completeOnTimeout(false, MILLIS_OF_A_PAUSE, TimeUnit.MILLISECONDS);
    }

    void awaitEndOfPause() {
        if (!pause.isDone()) {
            pause.copy()
                    .completeOnTimeout(false, MILLIS_OF_A_BLOCKING_PAUSE, TimeUnit.MILLISECONDS)
                    .join();
        }
    }

    /** Done unless new calls are to wait. */
    CompletableFuture<Boolean> pause() {
        return pause;
    }

    /** Sets what the operator wants: up, draining or stopping. */
    public void want(ServerStatus.State state) {
        wanted = state;
    }

    public ServerStatus.State state() {
        ServerStatus.State state = wanted;
        if (state != ServerStatus.State.UP) {
            return state;
        }
        if (!closures.isEmpty()) {
            return ServerStatus.State.STARTING;
        }
        return overloaded.getAsBoolean() ? ServerStatus.State.OVERLOADED : state;
    }

    public Set<String> suspendedDrivers() {
        return suspendedDrivers;
    }

    /**
     * Why a call on this driver would be refused.
     *
     * @param partOfAnother whether a call in progress places it, and could not finish its work without it
     */
    Optional<String> refusal(String driver, boolean partOfAnother) {
        if (!closures.isEmpty()) {
            return Optional.of("the server is not taking calls");
        }
        if (suspendedDrivers.contains(driver)) {
            return Optional.of("the " + driver + " driver is suspended");
        }
        ServerStatus.State state = state();
        return partOfAnother || state == ServerStatus.State.UP
                ? Optional.empty()
                : Optional.of("the server is " + Views.word(state));
    }
}
