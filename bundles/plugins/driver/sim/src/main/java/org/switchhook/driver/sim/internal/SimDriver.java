package org.switchhook.driver.sim.internal;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.driver.Exchange;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.module.Directory;
import org.switchhook.api.simulation.Destination;
import org.switchhook.api.simulation.SimulatedCaller;
import org.switchhook.api.simulation.SimulatedLine;

/** The driver of the simulated line. */
@Component(service = {Driver.class, SimulatedLine.class, Directory.class})
public final class SimDriver implements Driver, SimulatedLine, Directory {

    private final Destinations destinations = new Destinations();
    private final Phones phones = new Phones(destinations);
    private volatile @Nullable Exchange exchange;

    @Override
    public String name() {
        return "sim";
    }

    @Override
    public void start(Exchange core) {
        exchange = core;
    }

    @Override
    public String dial(CallOffer offer, SimulatedCaller caller) throws CallRefusedException {
        Exchange core = exchange;
        if (core == null) {
            throw new CallRefusedException(Cause.UNAVAILABLE, "the simulated line has not started");
        }
        AtomicReference<String> id = new AtomicReference<>("");
        core.offer(identified(offer), call -> {
            id.set(call.callId());
            SimLeg leg = new SimLeg(call, destinations, phones.lampOf(call));
            leg.callIn(offer.caller(), caller);
            return leg;
        });
        return requireNonNull(id.get());
    }

    @Override
    public Cancellable destination(String number, Destination destination) {
        return destinations.add(number, destination);
    }

    @Override
    public Leg place(CallOffer call, LegEvents events) {
        SimLeg leg = new SimLeg(events, destinations, phones.lampOf(events));
        leg.callOut(call.dialed());
        return leg;
    }

    @Override
    public boolean holds(String fact, String subject) {
        return phones.holds(fact, subject);
    }

    /** A user's telephone has given its password. */
    private CallOffer identified(CallOffer offer) {
        if (!phones.holds("extension", offer.caller())) {
            return offer;
        }
        Map<String, String> attributes = new HashMap<>(offer.attributes());
        attributes.putIfAbsent(CallOffer.IDENTITY, offer.caller());
        return new CallOffer(offer.dialed(), offer.caller(), offer.display(), attributes);
    }
}
