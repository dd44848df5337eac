package org.switchhook.core.osgi;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.operations.OperationException;

/** What other threads want the registry's thread to do. It takes one at a time, and the next when that is in effect. */
final class Orders {
    /** Longer than a plug-in may take to start. */
    private static final Duration TIME_TO_TAKE_EFFECT = Duration.ofSeconds(45);

    private final Queue<Order> waiting = new ConcurrentLinkedQueue<>();
    private final Runnable wake;

    private static final class Order {
        final Supplier<Supplier<Optional<String>>> decision;
        final CompletableFuture<String> result = new CompletableFuture<>();

        @Nullable
        Supplier<Optional<String>> outcome;

        Order(Supplier<Supplier<Optional<String>>> decision) {
            this.decision = decision;
        }
    }

    Orders(Runnable wake) {
        this.wake = wake;
    }

    /** @param decision gives what is then asked for the outcome after each round, until there is one or it throws */
    String carryOut(Supplier<Supplier<Optional<String>>> decision) {
        Order order = new Order(decision);
        waiting.add(order);
        wake.run();
        try {
            return order.result.get(TIME_TO_TAKE_EFFECT.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw (RuntimeException) requireNonNull(e.getCause());
        } catch (InterruptedException | TimeoutException e) {
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            order.result.cancel(false);
            throw new OperationException(
                    OperationException.Kind.UNAVAILABLE, "it is not in effect yet; plugin:list shows how things stand");
        }
    }

    boolean arePending() {
        return !waiting.isEmpty();
    }

    /** Before a round. */
    void decide() {
        waiting.removeIf(order -> order.result.isDone());
        Order order = waiting.peek();
        if (order != null && order.outcome == null) {
            attempt(order, () -> order.outcome = order.decision.get());
        }
    }

    /** After a round. */
    void review(boolean saved) {
        Order order = waiting.peek();
        Supplier<Optional<String>> outcome = order == null ? null : order.outcome;
        if (order != null && outcome != null) {
            attempt(
                    order,
                    () -> outcome.get()
                            .map(line ->
                                    saved ? line : line + ", but a restart would undo that, since it cannot be saved")
                            .ifPresent(order.result::complete));
        }
    }

    private void attempt(Order order, Runnable step) {
        try {
            step.run();
        } catch (RuntimeException e) {
            order.result.completeExceptionally(e);
        }
        if (order.result.isDone()) {
            wake.run();
        }
    }
}
