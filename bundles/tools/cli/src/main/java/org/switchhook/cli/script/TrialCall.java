package org.switchhook.cli.script;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.LineState;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.event.EventType;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallObserver;
import org.switchhook.api.simulation.SimulatedCaller;
import org.switchhook.api.text.Texts;
import org.switchhook.standalone.Simulation;

/** One call on the simulated line, with any that it places, told as a list of events. */
final class TrialCall implements CallObserver {
    /** The longest call, in virtual time, unless another limit is given. */
    static final String DEFAULT_LIMIT = "2h";

    static final String DEFAULT_CALLER = "5550100";

    /** How a call ends that reaches its limit. */
    static final String CUT_OFF = "time limit";

    private static final Map<EventType, Kind> AS_THEY_ARE = Map.of(
            CallEvent.KEY,
            Kind.KEY,
            CallEvent.LOG,
            Kind.LOG,
            CallEvent.ECHO,
            Kind.ECHO,
            CallEvent.WARNING,
            Kind.WARNING,
            CallEvent.STATEMENT,
            Kind.STEP,
            CallEvent.FAILED,
            Kind.FAILURE);

    /** What can happen. */
    enum Kind {
        PLAY,
        DIAL,
        LOG,
        END,
        EXIT,
        KEY,
        ECHO,
        WARNING,
        FAILURE,
        STEP;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    record Event(Kind kind, String text) {
        @Override
        public String toString() {
            return kind.word() + ": " + Texts.printable(text);
        }
    }

    private final Simulation simulation;
    private final boolean traced;
    private final Consumer<Event> listener;
    private long deadline;
    private boolean answered;
    private boolean releasedInTime;

    TrialCall(Simulation simulation, boolean traced, Consumer<Event> listener) {
        this.simulation = simulation;
        this.traced = traced;
        this.listener = listener;
    }

    /** Runs the call, and tells whether it ended within the limit. */
    boolean run(String entry, String callerNumber, SimulatedCaller caller, Duration limit) throws IOException {
        deadline = simulation.loop().nanoTime() + limit.toNanos();
        Cancellable observing = simulation.observe(this);
        try {
            simulation.dial(new CallOffer(entry, callerNumber, "", Map.of()), caller);
            return simulation.finish(limit);
        } catch (CallRefusedException e) {
            throw new IOException("the call was refused: " + e.getMessage(), e);
        } finally {
            observing.cancel();
        }
    }

    @Override
    public void on(CallEvent event) {
        boolean placed = event.call().offer().isOutgoing();
        Kind kind = AS_THEY_ARE.get(event.type());
        if (kind != null) {
            tell(kind, event.detail());
        } else if (event.is(CallEvent.PLAYED)) {
            tell(Kind.PLAY, event.get(CallEvent.PROMPT));
        } else if (event.is(CallEvent.ALERT)) {
            tell(Kind.WARNING, "alert " + event.detail().replaceFirst(" ", ": "));
        } else if (event.is(CallEvent.STARTED) && placed) {
            tell(Kind.DIAL, event.call().offer().dialed());
        } else if (event.is(CallEvent.STATE) && !placed) {
            LineState state = event.get(CallEvent.LINE_STATE);
            answered |= state == LineState.ANSWER;
            releasedInTime |= state == LineState.HANGUP && simulation.loop().nanoTime() < deadline;
        } else if (event.is(CallEvent.ENDED)) {
            if (!event.get(CallEvent.REASON).isEmpty()) {
                tell(Kind.EXIT, event.get(CallEvent.REASON));
            }
            if (!placed) {
                tell(Kind.END, ending(event.get(CallEvent.CAUSE), event.get(CallEvent.BY_SCRIPT)));
            }
        }
    }

    @Override
    public boolean traces(CallDetails call) {
        return traced;
    }

    private String ending(Cause cause, boolean byScript) {
        if (!releasedInTime) {
            return CUT_OFF;
        }
        if (!byScript) {
            return cause == Cause.FAILURE ? "failure" : "caller hangs up";
        }
        return answered ? "script hangs up" : refusal(cause);
    }

    private static String refusal(Cause cause) {
        return switch (cause) {
            case BUSY -> "rejected busy";
            case DECLINED -> "rejected declined";
            case NOT_FOUND -> "rejected unknown";
            default -> "unanswered";
        };
    }

    private void tell(Kind kind, String text) {
        listener.accept(new Event(kind, text));
    }
}
