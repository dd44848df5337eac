package org.switchhook.driver.sip.internal.call;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.switchhook.api.call.Cause;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.stack.Links;
import org.switchhook.driver.sip.internal.trunk.Route;

/** Rings all of a user's devices at once, and gives the call to the first that answers (RFC 3261, section 16.7). */
final class Fork {
    private final CallContext context;
    private final Dialer.Listener listener;
    private final List<Device> ringing = new ArrayList<>();
    private Cancellable patience = () -> {};
    private Cause cause = Cause.UNAVAILABLE;
    private String outcome = "";

    private final class Device implements Dialer.Listener {
        private final Dialer dialer;
        private boolean heard;

        Device(Function<Dialer.Listener, Dialer> dialers) {
            dialer = dialers.apply(this);
        }

        @Override
        public void trying(SipCall call) {
            listener.trying(call);
        }

        @Override
        public void responded(Message response) {
            heard = true;
            listener.responded(response);
        }

        @Override
        public void answered(SipCall call, Message response) {
            ringing.remove(this);
            answeredElsewhere();
            giveUp();
            listener.answered(call, response);
        }

        @Override
        public void failed(Cause why, String status) {
            ringing.remove(this);
            // What a device has said counts for more than another's silence.
            if (heard || outcome.isEmpty()) {
                cause = why;
                outcome = status;
            }
            if (ringing.isEmpty() || status.startsWith("6")) {
                fail();
            } else if (heard) {
                patience.cancel();
                patience = context.signalling().after(Links.PATIENCE_WITH_ONE_OF_SEVERAL, Fork.this::failIfNoneRings);
            }
        }
    }

    Fork(CallContext context, Dialer.Listener listener) {
        this.context = context;
        this.listener = listener;
    }

    /** @param dialers makes the dialer of a device's route, which tells the listener given */
    void ring(Route route, BiFunction<Route, Dialer.Listener, Dialer> dialers) {
        route.branches().forEach(branch -> ringing.add(new Device(device -> dialers.apply(branch, device))));
        List.copyOf(ringing).forEach(device -> device.dialer.start());
    }

    void answeredElsewhere() {
        ringing.forEach(device -> device.dialer.answeredElsewhere());
    }

    void giveUp() {
        patience.cancel();
        List<Device> all = List.copyOf(ringing);
        ringing.clear();
        all.forEach(device -> device.dialer.giveUp());
    }

    /** A device that was switched off stays registered, and must not keep the caller waiting. */
    private void failIfNoneRings() {
        if (ringing.stream().noneMatch(device -> device.heard)) {
            fail();
        }
    }

    private void fail() {
        giveUp();
        listener.failed(cause, outcome);
    }
}
