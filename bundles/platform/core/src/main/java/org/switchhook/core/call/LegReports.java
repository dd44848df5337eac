package org.switchhook.core.call;

import java.util.Optional;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Calls;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.LineEvent;
import org.switchhook.api.driver.FurtherLeg;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.event.EventType;
import org.switchhook.api.event.Facts;
import org.switchhook.api.loop.EventLoop;
import org.switchhook.api.server.Plugins;
import org.switchhook.core.line.LineMachine;

/** Carries a driver's events to the call's loop. */
record LegReports(CallSession call, EventLoop loop, LineMachine line) implements LegEvents {
    @Override
    public String callId() {
        return call.details().id();
    }

    @Override
    public Calls calls() {
        return call.asCall().calls();
    }

    @Override
    public Plugins plugins() {
        return call.asCall().plugins();
    }

    @Override
    public void mediaChanged(MediaPath path) {
        loop.execute(() -> {
            call.account().mediaChanged(path);
            line.mediaChanged(path);
        });
    }

    @Override
    public void answered() {
        loop.execute(() -> {
            call.account().answered();
            line.legAnswered();
            call.dialing().ifPresent(OutgoingCall::answered);
        });
    }

    @Override
    public void earlyAudio() {
        loop.execute(() -> line.bridging().shareEarlyAudio().ifPresent(call.relatedCalls()::letParentHear));
    }

    @Override
    public void heldByFarEnd(boolean held) {
        loop.execute(() -> line.bridging().heldByFarEnd(held));
    }

    @Override
    public void holding(Optional<MediaPath> party) {
        loop.execute(() -> line.holding(party));
    }

    @Override
    public void rang() {
        loop.execute(call::rang);
    }

    @Override
    public void keyPressed(char key) {
        call.press(key);
    }

    @Override
    public void noticed(LineEvent event, String detail) {
        call.asCall().notice(event, detail);
    }

    @Override
    public void hungUp(Cause cause) {
        call.hangUp(cause);
    }

    @Override
    public void publish(EventType type, String detail, Facts facts) {
        loop.execute(() -> call.asCall().publish(type, detail, facts));
    }

    @Override
    public FurtherLeg furtherLeg(CallOffer party) {
        return call.account().furtherLegs().begin(party, loop);
    }
}
