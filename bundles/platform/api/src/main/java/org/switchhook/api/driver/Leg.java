package org.switchhook.api.driver;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.UnaryOperator;
import org.osgi.annotation.versioning.ConsumerType;
import org.switchhook.api.call.Cause;

/**
 * The driver's side of one call. The core calls it on the call's loop, so no method may block.
 *
 * <p>A method that returns a stage is a request. One is under way at a time, and it completes, on any thread, with {@link Cause#NORMAL} or with why it failed.
 */
@ConsumerType
public interface Leg {
    /** Tells the caller that the call is ringing. Called at most once, when the script waits without answering. */
    void ring();

    /** Answers. The driver reports {@link LegEvents#mediaChanged}, then {@link LegEvents#answered}. */
    void answer();

    /**
     * Hangs up or refuses the call if the far end has not, and frees its media. Called exactly once, also after
     * {@link LegEvents#hungUp}; nothing is called after it.
     */
    void release(Cause cause);

    /** Somebody else has taken the call for which this one rings, so its release is to leave no missed call. */
    default void answeredElsewhere() {}

    /** Whether the line reports rings, so that an answer can wait for them. */
    default boolean reportsRings() {
        return false;
    }

    /** Facts for the operator, such as addresses and packet counts. */
    default Map<String, String> describe() {
        return Map.of();
    }

    /** Signals progress with audio but without answering, and tells whether {@link LegEvents#mediaChanged} follows. */
    default boolean openEarlyAudio() {
        return false;
    }

    /** Goes on-hook, then off-hook, for these times. */
    default CompletionStage<Cause> flash(Duration onHook, Duration offHook) {
        return unsupported();
    }

    /** Dials on a line that is already off-hook, and completes at the answer. */
    default CompletionStage<Cause> dial(String number) {
        return unsupported();
    }

    /** Passes the other party on, answered or not. The prefix is what an analog line dials first; {@code !} is a flash. */
    default CompletionStage<Cause> transfer(String destination, String prefix) {
        return unsupported();
    }

    /** Puts the other party on hold. */
    default CompletionStage<Cause> hold() {
        return unsupported();
    }

    /** Goes back to the held party. */
    default CompletionStage<Cause> recall() {
        return unsupported();
    }

    /** Hangs up on the held party. */
    default CompletionStage<Cause> dropHeld() {
        return unsupported();
    }

    /** The number or id of whoever is on hold. */
    default Optional<String> heldParty() {
        return Optional.empty();
    }

    /** Settles the audio anew and reports {@link LegEvents#mediaChanged}; empty text and 0 leave the choice open. */
    default CompletionStage<Cause> reconnect(String encoding, int frameMillis) {
        return unsupported();
    }

    /** Looks up the far end's headers by name, giving empty text for one that is absent. The result may be used after the release. */
    default UnaryOperator<String> headers() {
        return name -> "";
    }

    /** Adds a header to what is signalled from now on, or removes it if the value is empty. False if the driver forbids it. */
    default boolean setHeader(String name, String value) {
        return true;
    }

    /** The core no longer waits for the request under way. */
    default void abandonRequest() {}

    private static CompletionStage<Cause> unsupported() {
        return CompletableFuture.completedFuture(Cause.NOT_SUPPORTED);
    }
}
