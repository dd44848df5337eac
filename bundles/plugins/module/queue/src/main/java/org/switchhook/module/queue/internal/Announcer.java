package org.switchhook.module.queue.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.switchhook.api.call.Call;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.server.FileName;
import org.switchhook.speech.Phrases;

/** Tells one caller its place and the likely wait, again and again. It runs on the call's loop. */
final class Announcer {
    /** A caller whom an agent takes at once is not first told to wait. */
    private static final Duration BEFORE_THE_FIRST = Duration.ofSeconds(2);

    private final Call call;
    private final String message;
    private final IntSupplier position;
    private final Supplier<Duration> waitPerPlace;

    private Cancellable pending = () -> {};
    private Runnable afterPlaying = () -> {};
    private boolean playing;

    /** @param message a prompt that ends each announcement, or empty text */
    Announcer(Call call, String message, IntSupplier position, Supplier<Duration> waitPerPlace) {
        this.call = call;
        this.message = message;
        this.position = position;
        this.waitPerPlace = waitPerPlace;
    }

    /** @param pause between two announcements; zero for none at all */
    void every(Duration pause) {
        if (!pause.isZero()) {
            pending = call.after(BEFORE_THE_FIRST, () -> announce(pause));
        }
    }

    /** Ends the announcements, and runs a task once the line is idle. */
    void stop(Runnable then) {
        pending.cancel();
        if (playing) {
            afterPlaying = then;
            call.line().stop();
        } else {
            then.run();
        }
    }

    private void announce(Duration pause) {
        afterPlaying = () -> pending = call.after(pause, () -> announce(pause));
        pending = Phrases.expand(
                call,
                call.line().voice(),
                phrase(),
                files -> {
                    playing = true;
                    call.line().play(files, outcome -> {
                        playing = false;
                        afterPlaying.run();
                    });
                },
                failure -> call.warn("the place in the queue cannot be announced: " + failure.getMessage()));
    }

    /** A wait of under a minute is not worth telling, and none is known until somebody has been answered. */
    private List<FileName> phrase() {
        int place = position.getAsInt();
        long minutes = waitPerPlace.get().multipliedBy(place).plusSeconds(30).toMinutes();
        List<String> items = new ArrayList<>(
                place == 1 ? List.of("queue-next") : List.of("queue-position", "&number", Integer.toString(place)));
        if (minutes > 0) {
            items.addAll(List.of("queue-wait", "&duration", Long.toString(60 * minutes)));
        }
        if (!message.isEmpty()) {
            items.add(message);
        }
        return items.stream().map(FileName::of).toList();
    }
}
