package org.switchhook.meetings;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Line;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Wait;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.server.InvalidFileNameException;

/** Brings the result of an order to an operator's thread, a call's loop or a script. */
public final class Results {
    private static final int SECONDS_TO_WAIT = 30;

    private Results() {}

    /** Waits for it, and throws an {@link OperationException} if it fails. */
    public static <T> T await(CompletionStage<T> result) throws InterruptedException {
        try {
            return result.toCompletableFuture().get(SECONDS_TO_WAIT, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw refusalOf(requireNonNull(e.getCause()));
        } catch (TimeoutException e) {
            throw new OperationException(
                    OperationException.Kind.UNAVAILABLE, "there is no result after " + SECONDS_TO_WAIT + " s");
        }
    }

    /** Runs one of two callbacks in a later turn of a call. */
    public static <T> void onLoop(
            Call call, CompletionStage<T> result, Consumer<T> done, Consumer<OperationException> failed) {
        result.whenComplete((value, failure) -> call.post(() -> {
            if (failure == null) {
                done.accept(value);
            } else {
                failed.accept(refusalOf(failure));
            }
        }));
    }

    /** Makes a script wait for it. A refusal becomes an error such as {@code room-unknown}. */
    public static <T> void inScript(Context context, String kind, CompletionStage<T> result, Consumer<T> done) {
        Wait wait = context.block();
        onLoop(
                context.call(),
                result,
                value -> wait.resume(resumed -> done.accept(value)),
                refusal -> wait.resume(resumed -> {
                    String error = switch (refusal.kind()) {
                        case UNKNOWN -> "unknown";
                        case UNAVAILABLE -> "unavailable";
                        default -> "invalid";
                    };
                    throw new CommandException(kind + "-" + error, String.valueOf(refusal.getMessage()));
                }));
    }

    /** Answers a script's call unless it is over, and goes on with the command. */
    public static void afterAnswer(Context context, Action then) {
        Line line = context.call().line();
        Wait wait = context.block().onInterrupt(line::stop);
        line.answer(
                0,
                Duration.ZERO,
                outcome -> wait.resume(
                        outcome.status() == Outcome.Status.HUNG_UP ? ended -> ended.raise("?call-ended") : then));
    }

    /** A failure as the refusal that it is, or is most like. */
    public static OperationException refusalOf(Throwable failure) {
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
        if (cause instanceof OperationException refusal) {
            return refusal;
        }
        OperationException.Kind kind = OperationException.Kind.UNAVAILABLE;
        if (cause instanceof NoSuchElementException) {
            kind = OperationException.Kind.UNKNOWN;
        } else if (cause instanceof InvalidFileNameException) {
            kind = OperationException.Kind.INVALID;
        } else if (cause instanceof IllegalStateException) {
            kind = OperationException.Kind.WRONG_STATE;
        }
        return new OperationException(kind, Objects.toString(cause.getMessage(), cause.toString()));
    }
}
