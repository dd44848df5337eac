package org.switchhook.dialect.twiml.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.switchhook.api.call.Collect;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.api.speech.Recognizer;
import org.switchhook.web.voice.Dictation;

/** One run of a {@link Gather}. Whichever of keys and speech comes first is taken. */
final class Gathering implements Dictation.Listener {
    private final Gather gather;
    private final Session session;
    private final Speaker speaker;
    private final StringBuilder keys = new StringBuilder();
    private Cancellable dictation = () -> {};
    private Optional<Recognizer.Transcript> transcript = Optional.empty();
    private String finishKey = "";
    private boolean prompting = true;
    private boolean speaking;
    private boolean complete;

    Gathering(Gather gather, Session session) {
        this.gather = gather;
        this.session = session;
        speaker = new Speaker(session, gather.prompts(), this::promptsEnded, (url, cause) -> {
            dictation.cancel();
            session.fail(url, cause);
        });
    }

    void begin() {
        session.onInterrupt(() -> failed("dismissed"));
        if (gather.takesKeys()) {
            session.onKey(this::pressed);
        }
        if (gather.bargeIn()) {
            listen();
        }
        speaker.next();
    }

    @Override
    public void speechBegan() {
        speaking = true;
        interrupt();
    }

    @Override
    public void recognized(Recognizer.Transcript words) {
        transcript = Optional.of(words).filter(found -> !found.text().isEmpty());
        complete = true;
        interrupt();
    }

    @Override
    public void failed(String cause) {
        complete = true;
        interrupt();
    }

    private void listen() {
        gather.speech()
                .ifPresent(
                        terms -> Dictation.start(session.call, terms, this)
                                .ifPresentOrElse(
                                        started -> dictation = started,
                                        () -> session.call.warn(
                                                "<Gather> cannot take speech, as no recogniser is set up in org.switchhook.recognizer.cfg")));
    }

    private void pressed(char key) {
        takeCollected();
        if (!complete) {
            take(key);
            interrupt();
        }
    }

    /** The line may hold a key whose collection has not been reported yet. */
    private void takeCollected() {
        String collected = session.line.digits().get();
        session.line.digits().set("");
        if (!collected.isEmpty() && !complete) {
            take(collected.charAt(0));
        }
    }

    private void take(char key) {
        dictation.cancel();
        speaking = false;
        if (gather.finishKeys().indexOf(key) >= 0) {
            finishKey = String.valueOf(key);
        } else {
            keys.append(Character.toUpperCase(key));
        }
        complete = !finishKey.isEmpty() || keys.length() >= gather.count();
    }

    /** Whatever the line is doing ends, and its callback leads to {@link #await}. */
    private void interrupt() {
        if (prompting) {
            speaker.interrupt();
        } else {
            session.line.stop();
        }
    }

    private void promptsEnded() {
        prompting = false;
        if (!gather.bargeIn() && keys.isEmpty() && !complete) {
            listen();
        }
        await();
    }

    private void await() {
        if (complete || session.hasHungUp() || (gather.timeout().isZero() && !speaking)) {
            end();
            return;
        }
        Duration patience = speaking ? Duration.ZERO : gather.timeout();
        session.line.collect(
                new Collect(1, patience, patience, "", gather.takesKeys() ? "" : KeyPlan.KEYS), outcome -> {
                    takeCollected();
                    complete |= outcome.status() == Outcome.Status.TIMEOUT;
                    await();
                });
    }

    private void end() {
        dictation.cancel();
        if (keys.isEmpty() && transcript.isEmpty() && !gather.actsOnNothing()) {
            session.proceed();
            return;
        }
        Map<String, String> fields = new HashMap<>();
        if (transcript.isEmpty() && gather.takesKeys()) {
            fields.put("Digits", keys.toString());
            fields.put("FinishedOnKey", finishKey);
        }
        transcript.ifPresent(words -> {
            fields.put("SpeechResult", words.text());
            fields.put("Language", gather.speech().orElseThrow().language());
            words.confidence()
                    .ifPresent(confidence -> fields.put("Confidence", String.format(Locale.ROOT, "%.4f", confidence)));
        });
        session.follow(gather.action(), fields);
    }
}
