package org.switchhook.cli.script;

import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.LineState;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.event.EventType;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.module.Directory;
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
            Directory.LAMP,
            Kind.LAMP,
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
        EVENT,
        LAMP,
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
    private String own = "";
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
        return run(entry, callerNumber, caller, List.of(), limit);
    }

    /** The same among other callers, each of whom dials an entry. */
    boolean run(String entry, String callerNumber, SimulatedCaller caller, List<Values.Other> others, Duration limit)
            throws IOException {
        Values.Other first = new Values.Other(Duration.ZERO, callerNumber, entry, caller.keys());
        List<Values.Other> all = Stream.concat(Stream.of(first), others.stream())
                .sorted(Comparator.comparing(Values.Other::at))
                .toList();
        Duration now = all.get(0).at();
        deadline = simulation.loop().nanoTime() + limit.minus(now).toNanos();
        Cancellable observing = simulation.observe(this);
        try {
            for (Values.Other next : all) {
                if (!next.at().equals(now)) {
                    simulation.loop().advance(next.at().minus(now));
                    now = next.at();
                }
                boolean isOwn = own.isEmpty() && next.equals(first);
                String id = simulation.dial(
                        new CallOffer(next.dialed(), next.caller(), "", Map.of()), isOwn ? caller : next::keys);
                own = isOwn ? id : own;
            }
            return simulation.finish(limit.minus(now));
        } catch (CallRefusedException e) {
            throw new IOException("the call was refused: " + e.getMessage(), e);
        } finally {
            observing.cancel();
        }
    }

    @Override
    public void on(CallEvent event) {
        boolean placed = event.call().offer().isOutgoing();
        boolean isOwn = event.call().id().equals(own);
        Kind kind = AS_THEY_ARE.get(event.type());
        if (kind != null) {
            tell(kind, event.detail());
        } else if (event.is(CallEvent.PLAYED)) {
            tell(Kind.PLAY, event.get(CallEvent.PROMPT));
        } else if (event.is(CallEvent.ALERT)) {
            tell(Kind.WARNING, "alert " + event.detail().replaceFirst(" ", ": "));
        } else if (!CallEvent.isOwn(event.type()) && event.type().keeping() == EventType.Keeping.EVENT) {
            tell(
                    Kind.EVENT,
                    String.join(
                                    " ",
                                    placed
                                            ? event.call().offer().dialed()
                                            : event.call().offer().caller(),
                                    event.type().name(),
                                    event.detail())
                            .strip());
        } else if (event.is(CallEvent.STARTED) && placed) {
            tell(Kind.DIAL, event.call().offer().dialed());
        } else if (event.is(CallEvent.STATE) && isOwn) {
            LineState state = event.get(CallEvent.LINE_STATE);
            answered |= state == LineState.ANSWER;
            releasedInTime |= state == LineState.HANGUP && simulation.loop().nanoTime() < deadline;
        } else if (event.is(CallEvent.ENDED)) {
            if (!event.get(CallEvent.REASON).isEmpty()) {
                tell(Kind.EXIT, event.get(CallEvent.REASON));
            }
            if (isOwn) {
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
