package org.switchhook.core.osgi;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.core.call.CallTable;

/** The generations that have been retired, until they are unloaded. */
final class Draining {
    private static final Logger LOG = LoggerFactory.getLogger(Draining.class);

    /** How long a retired driver with no calls may go on owing its peers something. */
    private static final long TIME_FOR_LAST_DUTIES = TimeUnit.MINUTES.toNanos(2);

    private final Map<RunningPlugin, Long> inUseAt = new ConcurrentHashMap<>();

    void add(RunningPlugin plugin) {
        inUseAt.put(plugin, System.nanoTime());
        plugin.retire();
    }

    /** Any thread. */
    void removed(RunningPlugin plugin) {
        if (inUseAt.remove(plugin) != null) {
            LOG.info("{} has finished its calls and is unloaded", plugin.generation());
        }
    }

    List<RunningPlugin> all() {
        return List.copyOf(inUseAt.keySet());
    }

    /** Completes when their drivers owe their peers nothing more. */
    CompletableFuture<?> protocolsDone() {
        return CompletableFuture.allOf(
                all().stream().map(RunningPlugin::protocolsDone).toArray(CompletableFuture<?>[]::new));
    }

    void giveUpOnIdleDrivers(CallTable calls, long now) {
        for (RunningPlugin plugin : all()) {
            if (plugin.protocolsDone().isDone()) {
                continue;
            }
            if (calls.all().stream().anyMatch(call -> call.lease().driver().equals(plugin.generation()))) {
                inUseAt.replace(plugin, now);
            } else if (now - inUseAt.getOrDefault(plugin, now) > TIME_FOR_LAST_DUTIES) {
                LOG.warn(
                        "{} has had no calls for a long time but has not finished retiring; it is unloaded",
                        plugin.generation());
                plugin.stopWaitingForDrivers();
            }
        }
    }
}
