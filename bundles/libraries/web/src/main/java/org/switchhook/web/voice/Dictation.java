package org.switchhook.web.voice;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Tap;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.speech.Recognizer;
import org.switchhook.audio.detect.SpeechDetector;
import org.switchhook.web.http.Replies;

/** Takes down one utterance, from where the caller begins to speak until a pause. Use it on the call's loop. */
public final class Dictation implements Tap {
    /** The pause that ends an utterance unless a script chooses another. */
    public static final Duration USUAL_PAUSE = Duration.ofMillis(800);

    public static final Duration LONGEST = Duration.ofSeconds(60);

    /** What recognisers are trained on. */
    private static final int RATE = 16_000;

    /** Kept on either side of the speech, which begins and ends more softly than can be detected. */
    private static final int MARGIN = RATE * 4 / 10;

    /** Hears how it goes. Either of the last two ends it. */
    public interface Listener {
        void speechBegan();

        void recognized(Recognizer.Transcript transcript);

        /** The cause has been logged. */
        void failed(String cause);
    }

    /**
     * How to listen.
     *
     * @param pause the silence that ends the utterance
     * @param longest after so much speech it ends anyway
     */
    public record Terms(String language, String hints, Duration pause, Duration longest) {}

    private final Call call;
    private final Recognizer recognizer;
    private final Terms terms;
    private final Listener listener;
    private final SpeechDetector detector = new SpeechDetector(RATE);
    private final RateChanger rate = new RateChanger(RATE);
    private short[] kept = new short[0];
    private int length;
    private Cancellable work = () -> {};
    private boolean cancelled;

    private Dictation(Call call, Recognizer recognizer, Terms terms, Listener listener) {
        this.call = call;
        this.recognizer = recognizer;
        this.terms = terms;
        this.listener = listener;
    }

    /** Begins to listen, beside whatever the line does, unless no recogniser is set up. */
    public static Optional<Cancellable> start(Call call, Terms terms, Listener listener) {
        return call.plugins().all(Recognizer.class).stream()
                .filter(Recognizer::ready)
                .max(Comparator.comparingInt(Recognizer::rank))
                .map(recognizer -> {
                    Dictation dictation = new Dictation(call, recognizer, terms, listener);
                    dictation.work = call.line().tap(dictation);
                    return () -> {
                        dictation.cancelled = true;
                        dictation.work.cancel();
                        dictation.keep(0);
                    };
                });
    }

    @Override
    public void heard(short[] samples, int count, int lineRate) {
        boolean hadBegun = detector.hasBegun();
        int made = rate.convert(samples, count, lineRate);
        if (!hadBegun && length > MARGIN) {
            System.arraycopy(kept, length - MARGIN, kept, 0, MARGIN);
            length = MARGIN;
        }
        if (kept.length < length + made) {
            keep(2 * (length + made));
        }
        System.arraycopy(rate.output(), 0, kept, length, made);
        length += made;
        detector.process(rate.output(), 0, made);
        if (!hadBegun && detector.hasBegun()) {
            call.post(() -> {
                if (!cancelled) {
                    listener.speechBegan();
                }
            });
        } else if (hadBegun
                && (detector.silenceMillis() >= terms.pause().toMillis()
                        || length - MARGIN >= Math.min(terms.longest().toMillis(), LONGEST.toMillis()) * RATE / 1000)) {
            recognize();
        }
    }

    private void keep(int samples) {
        call.memory().add((long) Short.BYTES * (samples - kept.length));
        kept = Arrays.copyOf(kept, samples);
    }

    private void recognize() {
        work.cancel();
        int end = (int) Math.min(length, length - detector.silenceMillis() * RATE / 1000 + MARGIN);
        short[] speech = kept;
        work = Replies.await(
                call,
                () -> recognizer.recognize(
                        new Recognizer.Utterance(Arrays.copyOf(speech, end), RATE, terms.language(), terms.hints())),
                transcript -> {
                    keep(0);
                    listener.recognized(transcript);
                },
                cause -> {
                    keep(0);
                    call.warn("speech recognition failed: " + cause);
                    listener.failed(cause);
                });
    }
}
