package org.switchhook.dialect.twiml.internal;

import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.switchhook.api.call.Call;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.server.FileName;
import org.switchhook.audio.AudioLibrary;

/** Gets a file from the web and, if that takes a while, plays what has come so far. The line is idle when it reports. */
final class ArrivingAudio {
    /** Most files are whole by then, and play with no seam. */
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(500);

    private static final Duration LEAST_TO_PLAY = Duration.ofSeconds(2);

    /** Hears that the file is whole. */
    interface Listener {
        void arrived(FileName file, Duration played);
    }

    private final Session session;
    private final Call call;
    private final AudioCache.Fetch fetch;
    private Cancellable look = () -> {};
    private Optional<Runnable> report = Optional.empty();
    private Duration played = Duration.ZERO;
    private boolean playing;

    ArrivingAudio(Session session, URI url, Listener done, Consumer<String> failed) {
        this.session = session;
        call = session.call;
        fetch = session.audio.fetch(
                session.application,
                url,
                file -> end(() -> done.arrived(file, played)),
                cause -> end(() -> failed.accept(cause)));
        session.fetching = fetch;
        lookLater();
    }

    /** Gives up, and runs a task in place of the report. */
    void interrupt(Runnable then) {
        fetch.cancel();
        end(then);
        session.line.stop();
    }

    private void end(Runnable then) {
        look.cancel();
        report = Optional.of(then);
        if (!playing) {
            fetch.cancel();
            then.run();
        }
    }

    private void lookLater() {
        look = call.after(BETWEEN_LOOKS, this::lookNow);
    }

    private void lookNow() {
        fetch.partial().ifPresentOrElse(this::playIfEnough, this::lookLater);
    }

    private void playIfEnough(FileName file) {
        look = call.offload(
                () -> new AudioLibrary(call.plugins())
                        .info(call.server().files().forWriting(file))
                        .duration(),
                length -> {
                    if (length.minus(played).compareTo(LEAST_TO_PLAY) < 0) {
                        lookLater();
                    } else {
                        play(file);
                    }
                },
                headerNotYetWhole -> lookLater());
    }

    private void play(FileName file) {
        playing = true;
        session.line.replay(file, played, outcome -> {
            playing = false;
            played = outcome.position();
            report.ifPresentOrElse(this::end, this::lookNow);
        });
    }
}
