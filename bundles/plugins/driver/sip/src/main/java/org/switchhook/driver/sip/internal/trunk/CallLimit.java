package org.switchhook.driver.sip.internal.trunk;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import org.switchhook.driver.sip.internal.SharedState;
import org.switchhook.driver.sip.internal.config.Trunk;

/** Decides whether a trunk may take another call. It counts the calls of all nodes, in both directions. */
final class CallLimit {
    private final SharedState lasting;
    private final String name;
    private final int limit;

    CallLimit(SharedState lasting, Trunk trunk) {
        this.lasting = lasting;
        this.name = "sip " + trunk.name();
        this.limit = trunk.limit();
    }

    /** See {@link Trunks#takePlace}. */
    boolean take(Executor later, Consumer<Optional<Runnable>> then) {
        CompletableFuture<Boolean> taken = lasting.cluster().add(name, 1, limit);
        if (taken.isDone()) {
            then.accept(placeIf(taken.join()));
            return true;
        }
        var unused = taken.thenApply(this::placeIf).thenAccept(place -> {
            try {
                later.execute(() -> then.accept(place));
            } catch (RejectedExecutionException stopped) {
                place.ifPresent(Runnable::run);
            }
        });
        return false;
    }

    /** Takes a place without asking the other nodes, who hear of it with the next heartbeat. */
    Optional<Runnable> takeAtOnce() {
        Optional<Runnable> place = placeIf(lasting.cluster().add(name, 1, 0).join());
        if (limit > 0 && calls() > limit) {
            place.ifPresent(Runnable::run);
            return Optional.empty();
        }
        return place;
    }

    /** Those of this server. */
    int calls() {
        return lasting.cluster().share(name);
    }

    private Optional<Runnable> placeIf(boolean taken) {
        return taken ? Optional.of(() -> lasting.cluster().add(name, -1, limit).join()) : Optional.empty();
    }
}
