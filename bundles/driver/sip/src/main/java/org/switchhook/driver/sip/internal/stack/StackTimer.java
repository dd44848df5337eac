package org.switchhook.driver.sip.internal.stack;

import gov.nist.javax.sip.SipStackImpl;
import gov.nist.javax.sip.stack.SIPStackTimerTask;
import gov.nist.javax.sip.stack.timers.SipTimer;
import java.time.Duration;
import java.util.Properties;
import org.switchhook.api.loop.Cancellable;

/** Runs JAIN-SIP's timers on the signalling thread, so that its locks are never contended. */
final class StackTimer implements SipTimer {
    private final Signalling signalling;

    StackTimer(Signalling signalling) {
        this.signalling = signalling;
    }

    @Override
    public boolean schedule(SIPStackTimerTask task, long delayMillis) {
        task.setSipTimerTask(signalling.after(Duration.ofMillis(delayMillis), task::runTask));
        return true;
    }

    @Override
    public boolean scheduleWithFixedDelay(SIPStackTimerTask task, long delayMillis, long periodMillis) {
        task.setSipTimerTask(
                signalling.every(Duration.ofMillis(delayMillis), Duration.ofMillis(periodMillis), task::runTask));
        return true;
    }

    @Override
    public boolean cancel(SIPStackTimerTask task) {
        if (!(task.getSipTimerTask() instanceof Cancellable timer)) {
            return false;
        }
        task.setSipTimerTask(null);
        task.cleanUpBeforeCancel();
        timer.cancel();
        return true;
    }

    @Override
    public boolean isStarted() {
        return true;
    }

    @Override
    public void start(SipStackImpl stack, Properties properties) {}

    @Override
    public void stop() {}
}
