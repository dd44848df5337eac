package org.switchhook.api.call;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.switchhook.api.dialect.ScriptRun;
import org.switchhook.api.server.FileName;

/**
 * The operations of a telephone line, the same for every driver. One runs at a time, and each reports exactly one
 * {@link Outcome}; starting another before that is an {@link IllegalStateException}. An operation that needs audio or
 * keys first answers the call.
 *
 * <p>Except while collecting, keys go to {@link ScriptRun#keyPressed}. The script decides whether a key is kept in
 * the {@linkplain #digits() buffer} and whether it {@linkplain #stop() stops} the operation.
 */
@ProviderType
public interface Line {
    /** What the line is doing. */
    LineState state();

    /** Whether the call has been answered; it stays true after a hang-up. */
    boolean answered();

    /** Rings so far; always 0 on a line that reports none. */
    int rings();

    /** The audio on the line, once it is known. */
    Optional<MediaFormat> format();

    /** The keys heard and not yet used. */
    DigitBuffer digits();

    /** The voice library, as {@code language/name}. */
    String voice();

    /** Chooses the voice library. */
    void setVoice(String voice);

    /** Answers after so many rings or {@code maxWait}; at once on a line that reports no rings. */
    void answer(int rings, Duration maxWait, Consumer<Outcome> done);

    /** Waits, without answering. It also works once the line is released. */
    void sleep(Duration time, Consumer<Outcome> done);

    /** Plays files in order. One that is missing or unreadable is logged and skipped. */
    void play(List<FileName> prompts, Consumer<Outcome> done);

    /** Plays generated audio, which the function makes for the line's sample rate, until it ends. */
    void generate(java.util.function.IntFunction<SampleSource> source, Consumer<Outcome> done);

    /** Adds keys to the buffer. Keys already there count. */
    void collect(Collect request, Consumer<Outcome> done);

    /** Records the caller. The outcome comes when the file is closed, however the recording ends. */
    void record(Recording request, Consumer<Outcome> done);

    /** Ends the operation in progress, if any, which then reports {@link Outcome.Status#STOPPED}. */
    void stop();

    /** Hangs up, or refuses an unanswered call. The script goes on. Does nothing if the line is already released. */
    void release(Cause cause);
}
