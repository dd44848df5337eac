package org.switchhook.dialect.twiml.internal;

import java.net.URI;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.server.FileName;
import org.switchhook.speech.Speech;
import org.switchhook.web.http.Replies;

/** Plays prompts one after another, until they end or it is interrupted. The line is idle when it reports. */
final class Speaker {
    private static final Duration BETWEEN_KEYS = Duration.ofMillis(100);
    private static final double KEY_DBM0 = -10;

    private final Session session;
    private final Iterator<Prompts.Prompt> prompts;
    private final Runnable done;
    private final BiConsumer<URI, String> failed;
    private Optional<Cancellable> preparing = Optional.empty();
    private Optional<ArrivingAudio> arriving = Optional.empty();
    private boolean interrupted;

    Speaker(Session session, List<Prompts.Prompt> prompts, Runnable done, BiConsumer<URI, String> failed) {
        this.session = session;
        this.prompts = prompts.iterator();
        this.done = done;
        this.failed = failed;
    }

    void next() {
        preparing = Optional.empty();
        arriving = Optional.empty();
        if (prompts.hasNext() && !interrupted) {
            prompts.next().begin(this);
        } else {
            done.run();
        }
    }

    void interrupt() {
        interrupted = true;
        if (arriving.isPresent()) {
            arriving.get().interrupt(this::next);
        } else if (preparing.isPresent()) {
            preparing.get().cancel();
            next();
        } else {
            session.line.stop();
        }
    }

    /** A text that cannot be spoken is the server's fault and not the application's, so the call goes on. */
    void say(String text, Optional<String> voice, int loops) {
        Call call = session.call;
        String library = voice.orElse(session.line.voice());
        Consumer<String> skip = cause -> {
            call.warn("<Say> is skipped: " + cause);
            next();
        };
        preparing = Optional.of(call.offload(
                Speech.LANE,
                () -> Speech.synthesize(call.server(), call.plugins(), text, library),
                spoken -> spoken.ifPresentOrElse(
                        file -> play(file, loops), () -> skip.accept("no speech synthesiser is set up")),
                failure -> skip.accept(Replies.reason(failure))));
    }

    void fetch(URI url, int loops) {
        Optional<FileName> own = Recordings.fileOf(session.application.browser.settings(), url);
        if (own.isPresent()) {
            play(own.get(), loops);
        } else {
            arriving = Optional.of(new ArrivingAudio(
                    session, url, (file, played) -> play(file, played, loops), cause -> failed.accept(url, cause)));
        }
    }

    void play(FileName file, int loops) {
        play(file, Duration.ZERO, loops);
    }

    private void play(FileName file, Duration from, int loops) {
        preparing = Optional.empty();
        arriving = Optional.empty();
        session.line.replay(file, from, outcome -> {
            if (loops > 1 && !interrupted && outcome.status() == Outcome.Status.COMPLETE) {
                play(file, loops - 1);
            } else {
                next();
            }
        });
    }

    void pause(Duration length) {
        session.line.sleep(length, outcome -> next());
    }

    void send(String keys) {
        session.line.sendKeys(keys, BETWEEN_KEYS, KEY_DBM0, outcome -> next());
    }
}
