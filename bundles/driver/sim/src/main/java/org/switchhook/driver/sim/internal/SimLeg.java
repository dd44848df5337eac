package org.switchhook.driver.sim.internal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.simulation.SimulatedCaller;

/** One simulated call. */
final class SimLeg implements Leg {
    private final LegEvents call;
    private final SimulatedCaller caller;
    private final KeyPresser keys;
    private @Nullable SimMedia media;

    SimLeg(LegEvents call, SimulatedCaller caller, KeyPresser keys) {
        this.call = call;
        this.caller = caller;
        this.keys = keys;
        keys.start();
    }

    /** There is no network to tell. */
    @Override
    public void ring() {}

    @Override
    public void answer() {
        Optional<MediaFormat> format = SimMedia.telephoneFormat(call.plugins());
        if (format.isEmpty()) {
            call.hungUp(Cause.INCOMPATIBLE);
            return;
        }
        media = new SimMedia(format.get(), caller);
        call.mediaChanged(media);
        call.answered();
    }

    @Override
    public void release(Cause cause) {
        keys.stop();
        if (media != null) {
            media.close();
        }
    }
}
