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
import org.switchhook.web.voice.Sids;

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
    final Map<String, CallRecording> recordings = new HashMap<>();

    /** The latest download, which must not outlast the call. */
    Cancellable fetching = () -> {};

    private final Map<String, Document> files;
    /** What this session is, unless it is the call's own. */
    private final Optional<Aside> role;

    private Optional<Session> inner = Optional.empty();
    private Runnable onInterrupt = () -> {};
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
        this(application, audio, files, entry, Optional.empty());
        call.onEnd(this::stopFetching);
    }

    private Session(
            Application application,
            AudioCache audio,
            Map<String, Document> files,
            String entry,
            Optional<Aside> role) {
        this.role = role;
        this.application = application;
        this.audio = audio;
        this.files = files;
        this.entry = entry;
        call = application.call;
        line = call.line();

        document = requireNonNull(files.get(entry), entry);
        verbBegan = call.age();
        if (line.answered()) {
            noteAnswer();
        }
    }

    /** Runs verbs until one has to wait. */
    ScriptRun.Progress run(int steps) {
        inner.ifPresent(aside -> aside.run(steps));
        for (int step = 0; ready && !finished && step < steps; step++) {
            ready = false;
            verbBegan = call.age();
            if (next == document.steps().size()) {
                role.ifPresentOrElse(Aside::ranOut, atEnd);
            } else {
                begin(document.steps().get(next++));
            }
        }
        return finished
                ? ScriptRun.Progress.FINISHED
                : ready || inner.filter(aside -> aside.ready).isPresent()
                        ? ScriptRun.Progress.RUNNABLE
                        : ScriptRun.Progress.WAITING;
    }

    /** Goes on with the next verb. */
    void proceed() {
        if (endVerb()) {
            ready = true;
            finished |= hasHungUp();
        }
    }

    /** Goes on with the document that a target answers. After a hang-up the target is only told. */
    void follow(Target target, Map<String, String> given) {
        if (!endVerb()) {
            return;
        }
        Map<String, String> fields = new HashMap<>(given);
        role.ifPresent(aside -> fields.putAll(aside.fields()));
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
        if (!endVerb()) {
            return;
        }
        exitReason = Urls.shown(fault.url()) + " failed: " + fault.cause();
        call.warn(exitReason);
        if (role.isPresent()) {
            role.get().failed();
            return;
        }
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

    /** As {@code Hangup} does. */
    void hangUp() {
        if (role.isPresent()) {
            role.get().hangUp();
        } else {
            finish();
        }
    }

    String sid() {
        return Sids.ofCall(call.server(), call.details().id());
    }

    /** Goes on with the service of a plug-in, or fails for want of it. */
    <T> void with(Class<T> contract, String module, Consumer<T> then) {
        call.plugins().all(contract).stream()
                .findFirst()
                .ifPresentOrElse(
                        then,
                        () -> fail(
                                document.url().orElseGet(() -> Urls.parse("./" + entry)),
                                "the feature switchhook-module-" + module + " is not installed"));
    }

    /** Makes the session of a document that runs beside the present verb. */
    Session openAside(Aside aside) {
        Session session = new Session(application, audio, files, entry, Optional.of(aside));
        inner = Optional.of(session);
        return session;
    }

    void closeAside(Session session) {
        session.ready = false;
        session.finished = true;
        session.stopFetching();
        inner = inner.filter(current -> !current.equals(session));
    }

    /** What runs beside the present verb. */
    Optional<Aside> aside() {
        return inner.flatMap(Session::asAside);
    }

    Optional<Aside> asAside() {
        return role;
    }

    /** Runs a task once nothing runs beside the present verb. */
    void dismissAside(Runnable then) {
        aside().ifPresentOrElse(aside -> aside.dismiss(then), then);
    }

    /** Says how the verb is made to end early, as it must be in an aside. */
    void onInterrupt(Runnable stop) {
        onInterrupt = stop;
    }

    void interruptVerb() {
        onInterrupt.run();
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
        inner.ifPresent(aside -> aside.pressed(key));
        keys.ifPresent(listener -> listener.accept(key));
    }

    /** Whether the verb in progress gathers a single key. */
    boolean awaitsChoice() {
        if (inner.isPresent()) {
            return inner.get().awaitsChoice();
        }
        return keys.isPresent()
                && next > 0
                && document.steps().get(next - 1).verb() instanceof Gather gather
                && gather.count() == 1;
    }

    boolean wantsKeys() {
        return keys.isPresent() || inner.filter(Session::wantsKeys).isPresent();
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
        if (role.isPresent() && !Aside.allows(step.name())) {
            call.warn(position() + " is skipped: it cannot run while the caller waits");
            proceed();
            return;
        }
        role.ifPresent(Aside::verbBegan);
        if (step.verb().answers()) {
            answer(() -> step.verb().run(this));
        } else {
            step.verb().run(this);
        }
    }

    void enter(Document loaded) {
        document = loaded;
        next = 0;
        ready = !finished;
    }

    private void stopFetching() {
        fetching.cancel();
        inner.ifPresent(Session::stopFetching);
    }

    /** Tells whether the session goes on, which an aside that has been dismissed does not. */
    private boolean endVerb() {
        keys = Optional.empty();
        onInterrupt = () -> {};
        onHangUp = this::finish;
        if (call.age().minus(verbBegan).compareTo(NOTICEABLE) >= 0) {
            idleDocuments = 0;
        }
        verbBegan = call.age();
        return role.map(Aside::verbEnded).orElse(true);
    }
}
