package org.switchhook.core.call;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Exchange;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.driver.LegFactory;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.text.Texts;
import org.switchhook.core.Engine;
import org.switchhook.core.Environment;
import org.switchhook.core.media.PromptCache;
import org.switchhook.core.plugin.Generation;
import org.switchhook.core.script.ScriptSet;

/** Admits calls: routes each, leases its plug-ins and puts it on the least busy loop. */
public final class Switchboard {
    private final Engine engine;
    private final List<Lane> lanes;
    private final CallTable calls = new CallTable();
    private final PromptCache prompts;
    private final Set<Object> reasonsToRefuse = ConcurrentHashMap.newKeySet();

    public Switchboard(Engine engine, Environment environment) {
        this.engine = engine;
        this.lanes = environment.loops().stream().map(Lane::new).toList();
        this.prompts = new PromptCache(environment.workers().media());
    }

    public CallTable calls() {
        return calls;
    }

    public List<Lane> lanes() {
        return lanes;
    }

    PromptCache prompts() {
        return prompts;
    }

    /** Refuses new calls until the result is cancelled. */
    public Cancellable refuseCalls() {
        Object reason = new Object();
        reasonsToRefuse.add(reason);
        return () -> reasonsToRefuse.remove(reason);
    }

    /** The way in for one generation of a driver. */
    public Exchange exchangeFor(Generation generation, String driverName) {
        return new Exchange() {
            @Override
            public void offer(CallOffer offer, LegFactory factory) throws CallRefusedException {
                if (!accepting() || !generation.holds().tryRetain()) {
                    throw new CallRefusedException(Cause.UNAVAILABLE, "the server is not taking calls");
                }
                Lease lease = new Lease(engine.catalog().lease(), generation);
                boolean admitted = false;
                try {
                    admit(offer, driverName, lease, factory);
                    admitted = true;
                } finally {
                    if (!admitted) {
                        lease.release();
                    }
                }
            }

            @Override
            public boolean accepting() {
                return reasonsToRefuse.isEmpty();
            }
        };
    }

    private void admit(CallOffer offer, String driverName, Lease lease, LegFactory factory)
            throws CallRefusedException {
        ScriptSet.Entry entry = lease.lineup()
                .scripts()
                .find(offer.dialed())
                .orElseThrow(() -> new CallRefusedException(
                        Cause.NOT_FOUND, "there is no script " + Texts.printable(offer.dialed())));
        CallDetails details = calls.reserve(
                        engine.timeslots(), driverName, engine.clock().instant(), offer)
                .orElseThrow(() -> new CallRefusedException(
                        Cause.UNAVAILABLE, "all " + engine.timeslots() + " timeslots are in use"));
        Lane lane = Collections.min(lanes, Comparator.comparingInt(Lane::calls));
        CallSession call = new CallSession(engine, details, entry, lease, lane);
        Leg leg;
        try {
            leg = factory.create(call.legEvents());
        } catch (CallRefusedException | RuntimeException | Error e) {
            calls.free(details);
            throw e;
        }
        calls.add(call);
        call.begin(leg);
    }
}
