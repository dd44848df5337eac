package org.switchhook.core.osgi;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.loop.Worker;
import org.switchhook.core.call.Switchboard;

/** Starts generations on threads of their own, so that one that hangs as it starts holds up no other. */
final class GenerationStarter {
    private static final Logger LOG = LoggerFactory.getLogger(GenerationStarter.class);
    private static final Duration TIME_TO_START = Duration.ofSeconds(30);

    private final BundleContext context;
    private final ServiceComponentRuntime components;
    private final Switchboard switchboard;
    private final Consumer<RunningPlugin> whenFree;
    private int generations;

    /** A start in progress. */
    record Attempt(PluginBundle original, Worker worker, CompletableFuture<RunningPlugin> result, long deadline) {
        boolean isOver() {
            if (System.nanoTime() > deadline
                    && result.completeExceptionally(
                            StartFailure.because("it did not start within " + TIME_TO_START.toSeconds() + " s"))) {
                worker.cancel();
            }
            return result.isDone();
        }

        RunningPlugin get() throws StartFailure {
            try {
                return result.join();
            } catch (CompletionException e) {
                throw StartFailure.of(requireNonNull(e.getCause()));
            }
        }
    }

    GenerationStarter(
            BundleContext context,
            ServiceComponentRuntime components,
            Switchboard switchboard,
            Consumer<RunningPlugin> whenFree) {
        this.context = context;
        this.components = components;
        this.switchboard = switchboard;
        this.whenFree = whenFree;
    }

    Attempt start(PluginBundle original, Runnable whenOver) {
        RunningPlugin plugin = new RunningPlugin(context, switchboard, original, ++generations, whenFree);
        CompletableFuture<RunningPlugin> result = new CompletableFuture<>();
        Worker worker = switchboard.engine().lanes().start("starting-" + original.name(), () -> {
            try {
                plugin.start(components);
                result.complete(plugin);
            } catch (Exception | Error e) {
                LOG.debug("{} failed to start", plugin.generation(), e);
                result.completeExceptionally(StartFailure.of(e));
            }
            if (result.isCompletedExceptionally()) {
                Thread.interrupted();
                plugin.retire();
            }
            whenOver.run();
        });

        return new Attempt(original, worker, result, System.nanoTime() + TIME_TO_START.toNanos());
    }
}
