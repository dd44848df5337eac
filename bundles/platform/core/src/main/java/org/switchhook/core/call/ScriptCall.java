package org.switchhook.core.call;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.call.Calls;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.ChildListener;
import org.switchhook.api.call.Line;
import org.switchhook.api.call.LineEvent;
import org.switchhook.api.call.LogLevel;
import org.switchhook.api.call.NotPlacedException;
import org.switchhook.api.call.Script;
import org.switchhook.api.dialect.ScriptRun;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.event.EventType;
import org.switchhook.api.event.Facts;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.EventLoop;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.server.MemoryAccount;
import org.switchhook.api.server.Plugins;
import org.switchhook.api.server.Server;
import org.switchhook.core.CoreLanes;
import org.switchhook.core.Engine;
import org.switchhook.core.files.TemporaryFiles;
import org.switchhook.core.plugin.Holds;
import org.switchhook.core.plugin.Offload;

/** What a script can ask of its call. */
final class ScriptCall implements Call {
    private final CallSession session;
    private final Engine engine;
    private final Calls calls;
    private final CallServer server;
    private final EventLoop loop;
    private final CallLog log;
    private final Line line;
    private final Holds plugins;
    private final Deque<Runnable> endTasks = new ArrayDeque<>();

    ScriptCall(CallSession session, Switchboard switchboard, EventLoop loop, CallLog log, Line line, Holds plugins) {
        this.session = session;
        this.engine = switchboard.engine();
        this.calls = switchboard.liveCalls();
        this.server = new CallServer(engine, session.temporaryFiles());
        this.loop = loop;
        this.log = log;
        this.line = line;
        this.plugins = plugins;
    }

    /** Each runs once, the newest first; after one has thrown, this goes on with the rest. */
    void runEndTasks() {
        while (!endTasks.isEmpty()) {
            endTasks.removeLast().run();
        }
    }

    @Override
    public CallDetails details() {
        return session.details();
    }

    @Override
    public Duration age() {
        return session.account().age();
    }

    @Override
    public Line line() {
        return line;
    }

    @Override
    public Script script() {
        return session.script().started().orElseThrow(() -> new IllegalStateException("the script has not started"));
    }

    @Override
    public Calls calls() {
        return calls;
    }

    @Override
    public Plugins plugins() {
        return session.lease().lineup().plugins();
    }

    @Override
    public Server server() {
        return server;
    }

    @Override
    public MemoryAccount memory() {
        return session.memory();
    }

    @Override
    public void keepTemporaryFilesUntil(CompletionStage<?> end) {
        TemporaryFiles files = server.temporary();
        files.retain();
        end.whenComplete((result, failure) -> files.release());
    }

    @Override
    public void log(LogLevel level, String message) {
        log.log(level, message);
    }

    @Override
    public void warn(String message) {
        log.warn(message);
    }

    @Override
    public void echo(String text) {
        log.echo(text);
    }

    @Override
    public boolean tracing() {
        return log.tracing();
    }

    @Override
    public void trace(String statement) {
        log.trace(statement);
    }

    @Override
    public void alert(int id, String text) {
        log.alert(id, text);
    }

    @Override
    public Cancellable after(Duration delay, Runnable task) {
        return loop.after(delay, forScript(task));
    }

    @Override
    public void post(Runnable task) {
        loop.execute(forScript(task));
    }

    @Override
    public <T> Cancellable offload(Callable<T> job, Consumer<? super T> done, Consumer<Exception> failed) {
        return offload(CoreLanes.ofAuthor(job), job, done, failed);
    }

    @Override
    public <T> Cancellable offload(Lane lane, Callable<T> job, Consumer<? super T> done, Consumer<Exception> failed) {
        return new Offload(engine.lanes(), plugins, this::post).submit(lane, job, done, failed);
    }

    @Override
    public void publish(EventType type, String detail, Facts facts) {
        session.account().publishFromAnyThread(type, detail, facts);
    }

    @Override
    public void onEnd(Runnable task) {
        endTasks.add(task);
    }

    @Override
    public String start(CallRequest request, ChildListener listener) throws NotPlacedException {
        return session.relatedCalls().start(request, listener);
    }

    @Override
    public void fileMoved(Path from, Optional<Path> to) {
        loop.execute(() -> session.account().fileMoved(from, to));
    }

    @Override
    public void cancelAsAnsweredElsewhere() {
        loop.execute(() -> session.machine().leg().ifPresent(Leg::answeredElsewhere));
        cancel();
    }

    @Override
    public void cancel() {
        loop.execute(() -> {
            if (!session.script().offer(ScriptRun::cancelRequested)) {
                session.hangUp(Cause.CANCELLED);
            }
        });
    }

    @Override
    public void notice(LineEvent event, String detail) {
        loop.execute(() -> LineEventRules.deliver(session, event, detail));
    }

    private Runnable forScript(Runnable task) {
        return () -> session.script().tell(run -> task.run());
    }
}
