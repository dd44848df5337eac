package org.switchhook.dialect.twiml.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.switchhook.api.call.Cause;

/**
 * A document that runs while a verb is under way: what a caller hears while waiting, or just before an agent. It has a session of
 * its own, which can be dismissed at any moment.
 */
final class Aside {
    private static final Set<String> VERBS = Set.of("Say", "Play", "Pause", "Gather", "Redirect", "Hangup", "Leave");
    private static final Pattern AUDIO = Pattern.compile("(?i).*\\.(mp3|wav|wave|aiff?|gsm|ulaw|au|ogg)");

    private final Session outer;
    private final Target target;
    private final Supplier<Map<String, String>> fields;
    private final Runnable ended;
    private final Runnable failed;
    private final Optional<Runnable> leave;
    private final Session session;

    private Optional<Runnable> dismissal = Optional.empty();
    private boolean idle = true;

    /**
     * @param fields sent with each of its requests
     * @param ended runs when its last document has run out
     * @param failed runs in place of that if one cannot be fetched or played; the call goes on
     * @param leave what {@code Leave} does, if it may
     */
    Aside(
            Session outer,
            Target target,
            Supplier<Map<String, String>> fields,
            Runnable ended,
            Runnable failed,
            Optional<Runnable> leave) {
        this.outer = outer;
        this.target = target;
        this.fields = fields;
        this.ended = ended;
        this.failed = failed;
        this.leave = leave;
        session = outer.openAside(this);
    }

    static boolean allows(String verb) {
        return VERBS.contains(verb);
    }

    /** Begins, or begins again. A URL of audio is played over and over. */
    void begin() {
        if (!target.isFile()
                && AUDIO.matcher(Objects.toString(target.url().getPath(), "")).matches()) {
            Verb play = Prompts.alone(List.of(speaker -> speaker.fetch(target.url(), Prompts.MOST_LOOPS)), false);
            session.enter(new Document(
                    Path.of("audio"), Optional.of(target.url()), List.of(new Document.Step("Play", 1, play))));
        } else {
            session.follow(target, Map.of());
        }
    }

    /** Ends it, and runs a task in place of any earlier one once the line is idle. */
    void dismiss(Runnable then) {
        boolean first = dismissal.isEmpty();
        dismissal = Optional.of(then);
        if (idle) {
            outer.closeAside(session);
            then.run();
        } else if (first) {
            session.interruptVerb();
        }
    }

    Map<String, String> fields() {
        return fields.get();
    }

    void verbBegan() {
        idle = false;
    }

    /** Tells whether the session may go on. */
    boolean verbEnded() {
        boolean wasBusy = !idle;
        idle = true;
        if (wasBusy) {
            dismissal.ifPresent(this::dismiss);
        }
        return dismissal.isEmpty();
    }

    void ranOut() {
        if (verbEnded()) {
            ended.run();
        }
    }

    void failed() {
        dismiss(failed);
    }

    void hangUp() {
        if (verbEnded()) {
            dismiss(() -> {
                outer.line.release(Cause.NORMAL);
                outer.hungUp();
            });
        }
    }

    /** Tells whether there is something to leave. */
    boolean leave() {
        if (leave.isPresent() && verbEnded()) {
            leave.get().run();
        }
        return leave.isPresent();
    }
}
