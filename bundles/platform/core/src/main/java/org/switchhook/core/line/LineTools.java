package org.switchhook.core.line;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.EventLoop;
import org.switchhook.api.server.FileName;
import org.switchhook.core.CoreLanes;
import org.switchhook.core.Environment;
import org.switchhook.core.files.TemporaryFiles;
import org.switchhook.core.media.AudioFiles;
import org.switchhook.core.media.PromptCache;
import org.switchhook.core.plugin.Holds;
import org.switchhook.core.plugin.Offload;

/**
 * What the operations of one line work with.
 *
 * @param loop the call's own, which drops its timers when the call is over
 * @param pluginThrew counts a fault that the call outlives; any thread
 * @param plugins keeps the call's plug-ins loaded while a worker uses them
 */
public record LineTools(
        Environment environment,
        EventLoop loop,
        AudioFiles audio,
        PromptCache prompts,
        TemporaryFiles temporary,
        Holds plugins,
        Consumer<String> warn,
        Consumer<Throwable> pluginThrew,
        BiConsumer<FileName, Path> recordingBegan,
        BiConsumer<Path, Optional<Path>> recordingEnded) {

    /** Runs work on prompts, and one of the callbacks on the loop. */
    <T> Cancellable offload(Callable<T> job, Consumer<? super T> done, Consumer<Exception> failed) {
        return new Offload(environment.lanes(), plugins, loop).submit(CoreLanes.PROMPTS, job, done, failed);
    }
}
