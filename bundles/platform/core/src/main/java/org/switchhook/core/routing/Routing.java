package org.switchhook.core.routing;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.routing.Dialing;
import org.switchhook.api.routing.Route;
import org.switchhook.api.routing.RouteTable;
import org.switchhook.api.routing.Router;
import org.switchhook.api.server.Plugins;
import org.switchhook.api.server.Server;
import org.switchhook.api.text.Texts;
import org.switchhook.config.ServerKeys;
import org.switchhook.core.plugin.PluginSet;
import org.switchhook.core.script.ScriptSet;
import org.switchhook.text.Failures;
import org.switchhook.text.Recurring;

/** The routes of one lineup. A router that throws or hangs fails only the call that it was asked about. */
public final class Routing {
    private static final Logger LOG = LoggerFactory.getLogger(Routing.class);

    private static final int THREADS = 32;
    private static final Duration DEADLINE = Duration.ofSeconds(2);

    private final Lanes lanes;
    private final Lane lane;
    private final Recurring silence;
    private final ScriptSet scripts;
    private final RouteTable table;

    /** What an incoming call runs; see {@link Route}. */
    public record Choice(ScriptSet.Entry entry, int rings, String voice) {}

    public Routing(ScriptSet scripts, Plugins plugins, Server server) {
        this.scripts = scripts;
        lanes = server.lanes();
        silence = new Recurring(lanes::nanoTime, LOG::error);
        // Each version of a router has its own, so that one which is stuck can be replaced.
        String version = plugins.all(Router.class).stream()
                .flatMap(router -> plugins instanceof PluginSet set ? set.ownerOf(router).stream() : Stream.empty())
                .map(generation -> "-" + generation.number())
                .collect(Collectors.joining());
        lane = new Lane("routing" + version, THREADS, ServerKeys.MAX_TIMESLOTS, DEADLINE);
        this.table = plugins.all(Router.class).stream()
                .flatMap(router -> compile(router, scripts, server).stream())
                .findFirst()
                .orElseGet(() -> new RoutesByName(scripts, server));
    }

    public RouteTable table() {
        return table;
    }

    /** Asks the router in its lane. A failure of the result is for {@link #refusalFor}. */
    public <T> CompletableFuture<T> ask(Callable<T> question) {
        return lanes.submit(lane, question);
    }

    /** Asks the router in its lane, and waits. */
    public <T> T await(Callable<T> question) throws CallRefusedException {
        try {
            return lanes.await(lane, question);
        } catch (ExecutionException e) {
            throw refusalFor(requireNonNull(e.getCause()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CallRefusedException(Cause.UNAVAILABLE, "the call was given up while it was being routed");
        }
    }

    public CallRefusedException refusalFor(Throwable failure) {
        if (failure instanceof TimeoutException || failure instanceof RejectedExecutionException) {
            silence.tell("A call is refused because the router is stuck: " + failure.getMessage());
            return new CallRefusedException(Cause.UNAVAILABLE, "the router does not answer");
        }
        return failure instanceof CallRefusedException refusal ? refusal : failed(failure);
    }

    /** Whether the router hangs on all the threads that it may have. */
    public boolean isStuck() {
        return lanes.statuses().stream()
                .anyMatch(status ->
                        status.lane().equals(lane) && status.running() >= THREADS && status.late() >= THREADS);
    }

    /** Routes an incoming call, on this thread. */
    public Choice incoming(CallDetails call) throws CallRefusedException {
        Optional<Route> route;
        try {
            route = table.incoming(call);
        } catch (RuntimeException | LinkageError e) {
            throw failed(e);
        }
        return route.flatMap(chosen ->
                        scripts.find(chosen.entry()).map(entry -> new Choice(entry, chosen.rings(), chosen.voice())))
                .orElseThrow(() -> new CallRefusedException(
                        Cause.NOT_FOUND,
                        "there is no script " + Texts.printable(call.offer().dialed())));
    }

    /** See {@link RouteTable#outgoing}. */
    public Dialing outgoing(String destination, String entry, List<String> drivers) throws CallRefusedException {
        try {
            return table.outgoing(destination, entry, drivers);
        } catch (RuntimeException | LinkageError e) {
            throw failed(e);
        }
    }

    private static Optional<RouteTable> compile(Router router, ScriptSet scripts, Server server) {
        try {
            return Optional.of(router.compile(scripts.images(), server));
        } catch (RuntimeException | LinkageError e) {
            LOG.error("A router failed, so its routes do not apply: {}", Failures.describe(e));
            return Optional.empty();
        }
    }

    private static CallRefusedException failed(Throwable fault) {
        String message = "the router failed: " + Failures.describe(fault);
        LOG.error("A call is refused because {}", message);
        return new CallRefusedException(message, fault);
    }
}
