package org.switchhook.api.call;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.switchhook.api.event.EventType;
import org.switchhook.api.event.Facts;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.server.MemoryAccount;
import org.switchhook.api.server.Plugins;
import org.switchhook.api.server.Server;

/**
 * One telephone call. Unless a method says otherwise it must be called on the call's loop, where all callbacks also
 * run. A callback never runs inside the method that was given it, and the script is run again after each one.
 */
@ProviderType
public interface Call {
    /** Who called what. Any thread. */
    CallDetails details();

    /** The time since the call began, by the monotonic clock. Any thread. */
    Duration age();

    /** The line. */
    Line line();

    /** The script that runs on this call. */
    Script script();

    /** The live calls, this one too. Any thread. */
    Calls calls();

    /** The plug-ins that this call began with. Any thread. */
    Plugins plugins();

    /** The server, with this call's temporary files. Any thread. */
    Server server();

    /** The call's share of the memory budget, which ends with it. The call fails if it has to. Any thread. */
    MemoryAccount memory();

    /** Writes a script's message to the server's log, with control characters made visible. Any thread. */
    void log(LogLevel level, String message);

    /** Logs a remark about the script, such as the use of an undefined symbol, apart from its messages. Any thread. */
    void warn(String message);

    /** Writes a line to the server's output log. Any thread. */
    void echo(String line);

    /** Whether somebody reads {@link #trace}. */
    boolean tracing();

    /** Reports a statement that the script is about to run. */
    void trace(String statement);

    /** Runs a task after a delay, unless the call is over by then. */
    Cancellable after(Duration delay, Runnable task);

    /** Runs a task on the call's loop, unless the call is over. Any thread. */
    void post(Runnable task);

    /**
     * Runs blocking work in the lane of the plug-in that wrote it, then one of the callbacks on the loop. Cancelling silences the callbacks
     * but lets the work finish. The call's plug-ins stay loaded until it has, even if the call ends first.
     */
    <T> Cancellable offload(Callable<T> work, Consumer<? super T> done, Consumer<Exception> failed);

    /** The same in the lane of the resource that the work uses. It fails as {@link org.switchhook.api.loop.Lanes#submit} says. */
    <T> Cancellable offload(Lane lane, Callable<T> work, Consumer<? super T> done, Consumer<Exception> failed);

    /** Tells the call's observers of an event, and its record if the type says so. Any thread. */
    void publish(EventType type, String detail, Facts facts);

    /** Runs a task once when the call is over, however it ends. The task may still {@link #offload} work. */
    void onEnd(Runnable task);

    /**
     * Places another call, which is independent of this one and gets the newest plug-ins.
     *
     * @return its id
     * @throws NotPlacedException if it cannot even be tried; the listener then hears nothing
     */
    String start(CallRequest request, ChildListener listener) throws NotPlacedException;

    /** Asks this call to end: its script gets {@code ^cancel}, and without a handler the line is released. Any thread. */
    void cancel();

    /** As {@link #cancel}, for one of several calls that ring, when another has answered. Its telephone shows no missed call. */
    void cancelAsAnsweredElsewhere();

    /** Delivers an event as if the line had reported it. Any thread. */
    void notice(LineEvent event, String detail);

    /** Says that a file has moved, or with nothing that it is gone, so that the call's record follows its recordings. Any thread. */
    void fileMoved(Path from, Optional<Path> to);

    /** Keeps the call's temporary files until something that may outlast the call, such as a program, has ended. Any thread. */
    void keepTemporaryFilesUntil(CompletionStage<?> end);

    /** Posts an alert for whoever manages the server. */
    void alert(int id, String text);
}
