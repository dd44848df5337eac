package org.switchhook.dialect.twiml.internal;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.Line;
import org.switchhook.api.call.LineState;
import org.switchhook.api.dialect.ScriptRun;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.server.FileName;
import org.switchhook.config.Key;
import org.switchhook.web.http.Urls;
import org.switchhook.web.http.WebKeys;
import org.switchhook.web.http.WebSettings;
import org.switchhook.web.voice.MediaStream;

/** Where one call stands in its documents, and the ways in which a verb can go on. */
final class Session {
    private static final int MOST_IDLE_DOCUMENTS = 20;

    /** A verb that takes less has given the caller nothing to hear or to do. */
    private static final Duration NOTICEABLE = Duration.ofMillis(200);

    final Application application;
    final Call call;
    final Line line;
    final AudioCache audio;
    final String entry;
    final Map<String, MediaStream> streams = new HashMap<>();

    /** The latest download, which must not outlast the call. */
    Cancellable fetching = () -> {};

    private final Map<String, Document> files;
    private Document document;
    private int next;
    private boolean ready;
    private boolean finished;
    private boolean inFallback;
    private int idleDocuments;
    private Duration verbBegan;
    private Optional<Duration> answered = Optional.empty();
    private Optional<Consumer<Character>> keys = Optional.empty();
    private Runnable onHangUp = this::finish;
    private Runnable atEnd = () -> answer(this::finish);
    private String exitReason = "";

    Session(Application application, AudioCache audio, Map<String, Document> files, String entry) {
        this.application = application;
        this.audio = audio;
        this.files = files;
        this.entry = entry;
        call = application.call;
        line = call.line();
        call.onEnd(() -> fetching.cancel());
        document = requireNonNull(files.get(entry), entry);
        verbBegan = call.age();
        if (line.answered()) {
            noteAnswer();
        }
    }

    /** Runs verbs until one has to wait. */
    ScriptRun.Progress run(int steps) {
        for (int step = 0; ready && !finished && step < steps; step++) {
            ready = false;
            verbBegan = call.age();
            if (next == document.steps().size()) {
                atEnd.run();
            } else {
                begin(document.steps().get(next++));
            }
        }
        return finished
                ? ScriptRun.Progress.FINISHED
                : ready ? ScriptRun.Progress.RUNNABLE : ScriptRun.Progress.WAITING;
    }

    /** Goes on with the next verb. */
    void proceed() {
        endVerb();
        ready = true;
        finished |= hasHungUp();
    }

    /** Goes on with the document that a target answers. After a hang-up the target is only told. */
    void follow(Target target, Map<String, String> fields) {
        endVerb();
        if (hasHungUp()) {
            if (!target.isFile()) {
                application.tell(target, fields);
            }
            finish();
        } else if (++idleDocuments > MOST_IDLE_DOCUMENTS) {
            idleDocuments = 0;
            fail(target.url(), "more than " + MOST_IDLE_DOCUMENTS + " documents in a row did nothing but redirect");
        } else if (!target.isFile()) {
            application.load(target, fields, this::enter, this::fail);
        } else if (files.containsKey(target.script())) {
            enter(files.get(target.script()));
        } else {
            fail(target.url(), "there is no such document in scripts/");
        }
    }

    void followOrProceed(Optional<Target> action, Map<String, String> fields) {
        action.ifPresentOrElse(target -> follow(target, fields), this::proceed);
    }

    void fail(URI url, String cause) {
        fail(new Application.Fault(Application.Fault.RETRIEVAL, url, cause));
    }

    /** Turns to the fallback, which a call does once, and after that apologises. The line must be idle. */
    void fail(Application.Fault fault) {
        endVerb();
        exitReason = Urls.shown(fault.url()) + " failed: " + fault.cause();
        call.warn(exitReason);
        Optional<Target> fallback = inFallback ? Optional.empty() : configured(WebKeys.FALLBACK);
        inFallback = true;
        if (fallback.isPresent() && !hasHungUp()) {
            exitReason = "";
            follow(
                    fallback.get(),
                    Map.of("ErrorCode", Integer.toString(fault.code()), "ErrorUrl", Urls.shown(fault.url())));
        } else {
            answer(() -> line.play(List.of(FileName.of("apology")), outcome -> release(Cause.FAILURE)));
        }
    }

    void finish() {
        finished = true;
    }

    void release(Cause cause) {
        line.release(cause);
        finish();
    }

    /** A URL or a document's name in the configuration. */
    Optional<Target> configured(Key<String> key) {
        try {
            return application
                    .browser
                    .settings()
                    .get(key)
                    .map(Urls::parse)
                    .map(url -> new Target(url.isAbsolute() ? Urls.require("http", url) : url, "POST"));
        } catch (IllegalArgumentException e) {
            call.warn(WebSettings.PID + ".cfg: " + key + ": " + e.getMessage());
            return Optional.empty();
        }
    }

    /** Takes the keys until the verb ends. */
    void onKey(Consumer<Character> listener) {
        keys = Optional.of(listener);
    }

    /** Lets the verb see a hang-up through, which otherwise ends the script at once. */
    void onHangUp(Runnable task) {
        onHangUp = task;
    }

    /** Says what happens when a document runs out, in place of hanging up. */
    void atEnd(Runnable task) {
        atEnd = task;
    }

    boolean isLastVerb() {
        return next == document.steps().size();
    }

    boolean hasHungUp() {
        return line.state() == LineState.HANGUP;
    }

    void answer(Runnable then) {
        if (line.answered()) {
            then.run();
        } else {
            line.answer(0, Duration.ZERO, outcome -> {
                noteAnswer();
                then.run();
            });
        }
    }

    void noteAnswer() {
        answered = answered.or(() -> Optional.of(call.age()));
    }

    Duration timeAnswered() {
        return answered.map(since -> call.age().minus(since)).orElse(Duration.ZERO);
    }

    void pressed(char key) {
        List.copyOf(streams.values()).forEach(stream -> stream.key(key));
        keys.ifPresent(listener -> listener.accept(key));
    }

    /** Whether the verb in progress gathers a single key. */
    boolean awaitsChoice() {
        return keys.isPresent()
                && next > 0
                && document.steps().get(next - 1).verb() instanceof Gather gather
                && gather.count() == 1;
    }

    boolean wantsKeys() {
        return keys.isPresent();
    }

    void hungUp() {
        onHangUp.run();
    }

    String position() {
        if (next == 0) {
            return document.shown();
        }
        Document.Step step = document.steps().get(next - 1);
        return "<" + step.name() + "> " + document.shown() + ":" + step.line();
    }

    String exitReason() {
        return exitReason;
    }

    private void begin(Document.Step step) {
        if (call.tracing()) {
            call.trace(position());
        }
        if (step.verb().answers()) {
            answer(() -> step.verb().run(this));
        } else {
            step.verb().run(this);
        }
    }

    private void enter(Document loaded) {
        document = loaded;
        next = 0;
        ready = true;
    }

    private void endVerb() {
        keys = Optional.empty();
        onHangUp = this::finish;
        if (call.age().minus(verbBegan).compareTo(NOTICEABLE) >= 0) {
            idleDocuments = 0;
        }
        verbBegan = call.age();
    }
}
