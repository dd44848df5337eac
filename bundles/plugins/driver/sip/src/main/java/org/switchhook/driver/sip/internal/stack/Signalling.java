package org.switchhook.driver.sip.internal.stack;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.text.Texts;
import org.switchhook.text.Failures;

/** The one lane in which all SIP is parsed and all its state lives, apart from the loops that carry audio. */
public final class Signalling implements Executor {
    /** 64 times T1: how long a message may be sent again (RFC 3261, section 17). */
    public static final Duration TRANSACTION_LIFETIME = Duration.ofSeconds(32);

    private static final Logger LOG = LoggerFactory.getLogger(Signalling.class);
    private static final long STOP_MILLIS = 2000;

    private final Lanes lanes;
    private final Consumer<Throwable> faults;
    private final Lane lane;
    private final Executor executor;
    private final Set<Alarm> alarms = ConcurrentHashMap.newKeySet();
    private volatile boolean stopped;

    /** Each version has a lane of its own, so that one which is stuck can be replaced. */
    public Signalling(Lanes lanes, int version, Consumer<Throwable> faults) {
        this.faults = faults;
        this.lanes = lanes;
        lane = Lane.serial("sip-" + version);
        executor = lanes.executor(lane);
    }

    @Override
    public void execute(Runnable task) {
        if (!stopped) {
            executor.execute(guarded(task));
        }
    }

    public Cancellable after(Duration delay, Runnable task) {
        Alarm alarm = new Alarm(task);
        return alarm.started(lanes.after(delay, lane, () -> {
            alarm.fire();
            alarm.cancel();
        }));
    }

    public Cancellable every(Duration delay, Duration period, Runnable task) {
        Alarm alarm = new Alarm(task);
        return alarm.started(lanes.repeat(delay, lane, () -> {
            alarm.fire();
            return period;
        }));
    }

    /** Whether it takes up new work within a time. It blocks. */
    public boolean answersWithin(Duration limit) {
        return lanes.submit(lane, () -> true)
                .completeOnTimeout(false, limit.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    /** Runs what is already due, drops the alarms and waits for the lane to be empty. */
    public void stop() {
        stopped = true;
        alarms.forEach(Alarm::cancel);
        try {
            lanes.submit(lane, () -> true).get(STOP_MILLIS, TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            LOG.warn("SIP signalling has not come to an end: {}", e.toString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Logs a failure as text: a log that kept the throwable would keep this version of the driver loaded. */
    public static void logFailure(String what, Throwable failure) {
        LOG.error(
                "{}: {}",
                what,
                Failures.trace(failure).lines().map(Texts::printable).collect(Collectors.joining("\n\t")));
    }

    /** One that is left running would keep this version of the driver loaded. */
    private final class Alarm implements Cancellable {
        private final Runnable task;
        private Cancellable scheduled = () -> {};
        private volatile boolean cancelled;

        Alarm(Runnable task) {
            this.task = guarded(task);
        }

        synchronized Alarm started(Cancellable handle) {
            scheduled = handle;
            alarms.add(this);
            if (cancelled || stopped) {
                cancel();
            }
            return this;
        }

        void fire() {
            if (!cancelled && !stopped) {
                task.run();
            }
        }

        @Override
        public synchronized void cancel() {
            cancelled = true;
            scheduled.cancel();
            alarms.remove(this);
        }
    }

    private Runnable guarded(Runnable task) {
        return () -> {
            try {
                task.run();
            } catch (RuntimeException | Error failure) {
                logFailure("SIP signalling failed", failure);
                faults.accept(failure);
            }
        };
    }
}
