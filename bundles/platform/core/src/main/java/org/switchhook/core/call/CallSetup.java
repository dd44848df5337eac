package org.switchhook.core.call;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.Program;
import org.switchhook.api.dialect.Declaration;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.driver.Exchange;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.driver.LegFactory;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.text.Texts;
import org.switchhook.config.ServerKeys;
import org.switchhook.core.Engine;
import org.switchhook.core.Lineup;
import org.switchhook.core.plugin.Conduct;
import org.switchhook.core.plugin.Generation;
import org.switchhook.core.routing.Routing;
import org.switchhook.core.script.LooseScript;
import org.switchhook.core.script.ScriptSet;
import org.switchhook.text.Failures;

/** Begins calls: routes each, leases its plug-ins and puts it on the least busy loop. */
public final class CallSetup {
    private static final int PLACING_THREADS = 8;
    private static final Duration TIME_TO_PLACE = Duration.ofSeconds(5);

    private final Switchboard switchboard;
    private final Engine engine;

    private interface Chooser {
        Routing.Choice choose(CallDetails call) throws CallRefusedException;
    }

    private interface Code {
        ScriptSet.Entry under(Lease lease) throws CallRefusedException;
    }

    CallSetup(Switchboard switchboard) {
        this.switchboard = switchboard;
        this.engine = switchboard.engine();
    }

    /** The way in for one generation of a driver. */
    public Exchange exchangeFor(Generation generation, String driverName) {
        return new Exchange() {
            @Override
            public void offer(CallOffer offer, LegFactory factory) throws CallRefusedException {
                switchboard.admission().awaitEndOfPause();
                Lease lease = leaseFor(offer);
                Routing routing = lease.lineup().routing();
                admit(
                        reserve(offer, driverName, List.of(), lease),
                        lease,
                        call -> routing.await(() -> incoming(call, lease)),
                        factory,
                        Optional.empty());
            }

            @Override
            public CompletionStage<?> offer(CallOffer offer, LegFactory factory, Executor own)
                    throws CallRefusedException {
                CompletableFuture<Boolean> pause = switchboard.admission().pause();
                if (!pause.isDone()) {
                    return pause.thenComposeAsync(
                            over -> {
                                try {
                                    return offer(offer, factory, own);
                                } catch (CallRefusedException e) {
                                    throw new CompletionException(e);
                                }
                            },
                            own);
                }
                Lease lease = leaseFor(offer);
                Routing routing = lease.lineup().routing();
                CallDetails details = reserve(offer, driverName, List.of(), lease);
                return routing.ask(() -> incoming(details, lease))
                        .handleAsync(
                                (choice, failure) -> {
                                    Chooser routed = call -> {
                                        if (failure != null) {
                                            throw routing.refusalFor(failure);
                                        }
                                        return choice;
                                    };
                                    try {
                                        return admit(details, lease, routed, factory, Optional.empty());
                                    } catch (CallRefusedException e) {
                                        throw new CompletionException(e);
                                    }
                                },
                                own);
            }

            private Lease leaseFor(CallOffer offer) throws CallRefusedException {
                return lease(generation, engine.catalog().lease(offer, generation), refusal());
            }

            private Optional<String> refusal() {
                return generation.conduct().role() == Conduct.Role.DISMISSED
                        ? Optional.of("the driver has been removed")
                        : switchboard.admission().refusal(driverName, false);
            }

            @Override
            public void threw(Throwable failure) {
                generation.conduct().failedOutsideACall(failure);
            }

            @Override
            public List<Declaration> declarations() {
                Lineup lineup = engine.catalog().lease();
                try {
                    return lineup.scripts().images().stream()
                            .flatMap(image -> image.declarations().stream()
                                    .filter(declared -> !image.emptyEntries().contains(declared.section())))
                            .toList();
                } finally {
                    lineup.holds().release();
                }
            }

            @Override
            public boolean accepting() {
                return refusal().isEmpty();
            }
        };
    }

    /** Places a call with the newest plug-ins, whatever its parent runs on, and gives its id. */
    public String place(CallRequest request, Optional<CallDetails> parent) throws CallRefusedException {
        return place(request, parent, List.of());
    }

    /** As {@link #place(CallRequest, Optional)}, on one of these timeslots if any are given. */
    public String place(CallRequest request, Optional<CallDetails> parent, List<Integer> timeslots)
            throws CallRefusedException {
        return place(request, parent, timeslots, lease -> codeOf(request, lease));
    }

    /** Places a call with a script of its own, which it blocks to compile. */
    public String place(CallRequest request, ScriptSource script) throws CallRefusedException {
        return place(
                request,
                Optional.empty(),
                List.of(),
                lease -> LooseScript.compile(script, lease.lineup().plugins(), engine));
    }

    private ScriptSet.Entry codeOf(CallRequest request, Lease lease) throws CallRefusedException {
        String name = Texts.printable(request.script());
        if (request.program().isEmpty()) {
            return lease.lineup()
                    .scripts()
                    .find(request.script())
                    .orElseThrow(() -> new CallRefusedException(Cause.NOT_FOUND, "there is no public section " + name));
        }
        return entryOf(name, request.program().get(), lease);
    }

    private Routing.Choice incoming(CallDetails call, Lease lease) throws CallRefusedException {
        Optional<ExpectedCalls.Expected> expected =
                switchboard.expected().take(call.offer().dialed());
        return expected.isEmpty()
                ? lease.lineup().routing().incoming(call)
                : new Routing.Choice(
                        entryOf(expected.get().shownAs(), expected.get().program(), lease), 0, "");
    }

    private ScriptSet.Entry entryOf(String name, Program program, Lease lease) throws CallRefusedException {
        if (!switchboard.authors().of(program).map(lease::add).orElse(true)) {
            throw new CallRefusedException(Cause.UNAVAILABLE, "the plug-in of " + name + " has been replaced");
        }
        return new ScriptSet.Entry(name, program, call -> new ProgramRun(program, name, call));
    }

    private String place(CallRequest request, Optional<CallDetails> parent, List<Integer> timeslots, Code code)
            throws CallRefusedException {
        if (parent.isEmpty()) {
            switchboard.admission().awaitEndOfPause();
        }
        Lineup lineup = engine.catalog().lease(request.destination(), request.caller());
        OutgoingRoute route;
        try {
            // A parent asks on its loop, which cannot wait and has the watchdog.
            route = parent.isPresent()
                    ? OutgoingRoute.of(request, parent.get().driver(), lineup)
                    : lineup.routing().await(() -> OutgoingRoute.of(request, "", lineup));
        } catch (CallRefusedException | RuntimeException | Error e) {
            lineup.holds().release();
            throw e;
        }
        Driver driver = route.driver();
        CallOffer offer = route.offer(request, parent);
        Lease lease = lease(
                lineup.plugins().ownerOf(driver).orElseThrow(),
                lineup,
                switchboard.admission().refusal(driver.name(), parent.isPresent()));
        Chooser script = details ->
                new Routing.Choice(code.under(lease), 0, route.dialing().voice());
        return admit(
                reserve(
                        offer,
                        driver.name(),
                        timeslots.isEmpty() ? route.dialing().timeslots() : timeslots,
                        lease),
                lease,
                script,
                events -> parent.isPresent()
                        ? driver.place(offer, events)
                        : placeInLane(lease.driver(), () -> driver.place(offer, events)),
                Optional.of(request));
    }

    /** Off a loop there is no watchdog. A leg that comes too late is released. */
    private Leg placeInLane(Generation driver, Callable<Leg> placing) throws CallRefusedException {
        CompletableFuture<Leg> leg = new CompletableFuture<>();
        try {
            return engine.lanes()
                    .await(
                            new Lane(
                                    "placing-" + driver.number(),
                                    PLACING_THREADS,
                                    ServerKeys.MAX_TIMESLOTS,
                                    TIME_TO_PLACE),
                            () -> {
                                Leg made = placing.call();
                                leg.complete(made);
                                return made;
                            });
        } catch (ExecutionException | InterruptedException e) {
            var unused = leg.thenAccept(late -> late.release(Cause.CANCELLED));
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            if (e.getCause() instanceof CallRefusedException refusal) {
                throw refusal;
            }
            if (e.getCause() != null) {
                driver.conduct().callFailed(e.getCause());
            }
            throw new CallRefusedException(Cause.FAILURE, driver + " did not place the call: " + Failures.describe(e));
        }
    }

    /** Adds a hold on the driver to a held lineup, or lets go of the lineup. */
    private Lease lease(Generation driver, Lineup held, Optional<String> refusal) throws CallRefusedException {
        if (refusal.isPresent() || !driver.holds().tryRetain()) {
            switchboard.counters().countRefusal();
            held.holds().release();
            throw new CallRefusedException(Cause.UNAVAILABLE, refusal.orElse("the driver has been replaced"));
        }
        return new Lease(held, driver);
    }

    /** Takes a timeslot, or releases the lease. */
    private CallDetails reserve(CallOffer offer, String driverName, List<Integer> timeslots, Lease lease)
            throws CallRefusedException {
        Optional<CallDetails> details = switchboard
                .calls()
                .reserve(engine.timeslots(), driverName, engine.clock().instant(), offer, timeslots);
        if (details.isEmpty()) {
            switchboard.counters().countRefusal();
            lease.release();
            throw new CallRefusedException(
                    Cause.UNAVAILABLE,
                    "all " + (timeslots.isEmpty() ? engine.timeslots() : timeslots.size()) + " timeslots are in use");
        }
        return details.get();
    }

    /** Gives the timeslot and the lease to a new call, or releases them. */
    private String admit(
            CallDetails details, Lease lease, Chooser script, LegFactory factory, Optional<CallRequest> outgoing)
            throws CallRefusedException {
        try {
            CallLoop callLoop = Collections.min(switchboard.callLoops(), Comparator.comparingInt(CallLoop::calls));
            CallSession call = new CallSession(switchboard, details, script.choose(details), lease, callLoop);
            Leg leg = factory.create(call.legEvents());
            switchboard.calls().add(call);
            call.begin(leg, outgoing);
            return details.id();
        } catch (CallRefusedException | RuntimeException | Error e) {
            Throwable fault = e instanceof CallRefusedException ? e.getCause() : e;
            if (fault != null) {
                Blame.assign(fault, lease, () -> List.of(lease.driver()));
            }
            switchboard.calls().free(details);
            switchboard.counters().countRefusal();
            lease.release();
            throw e;
        }
    }
}
