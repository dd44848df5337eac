package org.switchhook.api.call;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.osgi.annotation.versioning.ProviderType;
import org.switchhook.api.codec.SampleSource;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.server.FileName;

/**
 * The operations of a telephone line, the same for every driver. One runs at a time, and each reports exactly one
 * {@link Outcome}; starting another before that is an {@link IllegalStateException}. An operation that needs audio or
 * keys first answers the call.
 *
 * <p>Except while collecting, keys go to {@code ScriptRun.keyPressed}. The script decides whether a key is kept in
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
    void generate(IntFunction<SampleSource> source, Consumer<Outcome> done);

    /** Like {@link #generate}, for one side of a conversation: it needs the answer, where early audio would not do. */
    void stream(IntFunction<SampleSource> source, Consumer<Outcome> done);

    /**
     * Adds a sound to whatever the line says, beside the operations, until it ends or is cancelled. The function makes it for
     * the line's sample rate. It does not answer the call, and a line may have 16 at once.
     */
    Cancellable addSource(IntFunction<SampleSource> source);

    /**
     * Puts the line in the mix of a name, beside the operations, and takes it out of any other. It hears the loudest four
     * members but not itself, and its keys stay with its own script. It does not answer the call.
     */
    MixMember joinMix(String name);

    /** Lets something listen, beside the operations, until that is cancelled. It does not answer the call. */
    Cancellable tap(Tap tap);

    /** As {@link #addSource}, for a voice that those who {@linkplain #overhear overhear} the line do not hear. */
    Cancellable whisper(IntFunction<SampleSource> source);

    /** As {@link #tap}, but what the line is sent comes without its {@linkplain #whisper whispers}, so that a supervisor hears no echo. */
    Cancellable overhear(Tap tap);

    /**
     * Plays a class of {@link Music} again and again until it is cancelled or other music is begun. It pauses while an operation
     * plays something or the line hears a mix. It does not answer the call.
     *
     * @param musicClass empty text for the line's own
     */
    Cancellable playMusic(String musicClass);

    /** Chooses the line's own class of {@link Music}, which its party hears on hold. */
    void setMusic(String musicClass);

    /**
     * Records beside the operations. A line may have four such recordings at once. They are listed in the call's record, and
     * outlast a crash as those of {@link #record} do. It does not answer the call.
     *
     * @throws org.switchhook.api.server.InvalidFileNameException if the name is refused
     * @throws IllegalStateException if the line is released, has four, or is already being recorded in that file
     */
    Recorder recordInBackground(FileName file, Recorder.Channels channels);

    /**
     * Records the mix that the line is in, until it has no member. If that is being recorded, it gives that recording instead.
     * Either way the call's record lists it.
     *
     * @throws org.switchhook.api.server.InvalidFileNameException if the name is refused
     * @throws IllegalStateException if the line is in no mix
     */
    Recorder recordMix(FileName file);

    /** The recordings under way in the background: the line's own, and that of its mix. */
    List<Recorder> recorders();

    /**
     * Takes the line's audio out of its bridge, so that it can go on in a mix. The operation goes on, whatever the other call does.
     *
     * @return what ends the operation as if the other call had hung up; nothing if the line is not bridged
     */
    Optional<Runnable> detachBridge();

    /** Adds keys to the buffer. Keys already there count. */
    void collect(Collect request, Consumer<Outcome> done);

    /** Records the caller. The outcome comes when the file is closed, however the recording ends. */
    default void record(Recording request, Consumer<Outcome> done) {
        record(request, RecordMode.PLAIN, done);
    }

    /** Records into a new or an existing file. The outcome's position is where in the file it stopped. */
    void record(Recording request, RecordMode mode, Consumer<Outcome> done);

    /** Signals progress and, where the driver can, opens early audio: prompts and tones then play without answering. */
    void accept(Consumer<Outcome> done);

    /** Plays one file from a place in it. The outcome's position is where in the file it stopped. */
    void replay(FileName file, Duration from, Consumer<Outcome> done);

    /**
     * Sends {@code 0-9 * # a-d} as signals if the line has them, else as tones; a comma pauses for a second. No keys are heard meanwhile.
     *
     * @param dbm0 the level of each frequency of a tone
     */
    void sendKeys(String keys, Duration gap, double dbm0, Consumer<Outcome> done);

    /** Flashes the hook. */
    void flash(Duration onHook, Duration offHook, Consumer<Outcome> done);

    /** Dials on this line and waits for the answer; a timeout of zero means three minutes. */
    void dial(String number, Duration timeout, Consumer<Outcome> done);

    /** Passes the other party on. The prefix is what an analog line dials first. The line is not released. */
    void transfer(String destination, String prefix, Consumer<Outcome> done);

    /** Puts the other party on hold. */
    void hold(Consumer<Outcome> done);

    /** Goes back to the held party. */
    void recall(Consumer<Outcome> done);

    /** Hangs up on the held party. */
    void dropHeld(Consumer<Outcome> done);

    /** Who is on hold. */
    Optional<String> heldParty();

    /** Settles the audio anew; empty text and 0 leave the choice to the driver. */
    void reconnect(String encoding, int frameMillis, Consumer<Outcome> done);

    /** Plays a tone until another call {@linkplain #join joins}, or for {@code patience} unless that is zero, and is then bridged until they part. */
    void awaitJoin(Join terms, Duration patience, IntFunction<SampleSource> tone, Consumer<Outcome> done);

    /** Is bridged to a call that {@linkplain #awaitJoin waits} until they part. It fails as {@link Cause#NOT_FOUND} if there is no such call, and as {@link Cause#DECLINED} if that call does not wait for this one. */
    void join(Join terms, Consumer<Outcome> done);

    /**
     * Rings other parties, plays a tone or the early audio of a single one meanwhile, and is bridged to the winner until they
     * part. If none joins, it fails with the cause of the last to go. The outcome's position is how long the bridge lasted.
     *
     * @return the id of each party's call, or empty text for one that could not even be tried
     */
    List<String> connect(Dial dial, IntFunction<SampleSource> tone, Consumer<Outcome> done);

    /** The id of the call to which the line is bridged. */
    Optional<String> peer();

    /** The value of a header in the far end's signalling, or empty text. It can still be read after a hang-up. */
    String header(String name);

    /**
     * Adds a header to what this call signals from now on; an empty value takes it away.
     *
     * @return false if it breaks the rules of {@link CallHeaders}, or is one that the driver keeps to itself
     */
    boolean setHeader(String name, String value);

    /** The headers that have been set. */
    Map<String, String> ownHeaders();

    /** Ends the operation in progress, if any, which then reports {@link Outcome.Status#STOPPED}. */
    void stop();

    /** Hangs up, or refuses an unanswered call. The script goes on. Does nothing if the line is already released. */
    void release(Cause cause);
}
