package org.switchhook.api.operations;

import java.time.Instant;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.LineState;
import org.switchhook.api.call.LogLevel;
import org.switchhook.api.event.EventType;
import org.switchhook.api.event.Fact;
import org.switchhook.api.event.Facts;

/**
 * One thing that happened on a call. The core's own types are here, and plug-ins declare others.
 *
 * @param detail what a trace shows; text from scripts and callers, which may hold anything
 */
public record CallEvent(Instant time, CallDetails call, EventType type, String detail, Facts facts) {
    /** What stands for a key that may be secret. */
    public static final char MASKED_KEY = 'x';

    /** The call was routed to the script that the detail names. */
    public static final EventType STARTED = EventType.passing("started");

    public static final EventType ANSWERED = EventType.passing("answered");

    /** The line went to another {@link #LINE_STATE}. */
    public static final EventType STATE = EventType.passing("state");

    /** A {@link #PROMPT} began. The detail is its name, or {@link #MASKED_KEY} if it may repeat keys that were masked. */
    public static final EventType PLAYED = EventType.passing("played");

    /** The recording that the detail names began. */
    public static final EventType RECORDING = EventType.passing("recording");

    /** The caller pressed the key that is the detail, or {@link #MASKED_KEY} if it may be secret. */
    public static final EventType KEY = EventType.passing("key");

    /** The script logged a message at a {@link #LEVEL}. */
    public static final EventType LOG = EventType.passing("log");

    /** The script wrote a line of output. */
    public static final EventType ECHO = EventType.passing("echo");

    /** Something is amiss, such as a missing prompt, and the call goes on. */
    public static final EventType WARNING = EventType.passing("warning");

    /** The script posted a management alert; the detail is its number and its text. */
    public static final EventType ALERT = EventType.passing("alert");

    /** The script is about to run a statement. */
    public static final EventType STATEMENT = EventType.passing("statement");

    /** A plug-in threw a {@link #FAILURE} or hung, which ends the call. */
    public static final EventType FAILED = EventType.passing("failed");

    /** The call's last event, with its {@link #CAUSE}, {@link #BY_SCRIPT}, {@link #REASON} and {@link #LAST_ERROR}. */
    public static final EventType ENDED = EventType.passing("ended");

    /** A version of a plug-in has been taken back. The event belongs to no call, so its call's id is empty text. */
    public static final EventType ROLLBACK = EventType.passing("rollback");

    public static final Fact<LineState> LINE_STATE = Fact.word("state", LineState.RUN);
    public static final Fact<String> PROMPT = Fact.confidential("prompt", String.class);
    public static final Fact<LogLevel> LEVEL = Fact.word("level", LogLevel.INFO);
    public static final Fact<Throwable> FAILURE = Fact.confidential("failure", Throwable.class);
    public static final Fact<Cause> CAUSE = Fact.word("cause", Cause.NORMAL);

    /** Whether the script released the line, rather than the caller or the server. */
    public static final Fact<Boolean> BY_SCRIPT = Fact.flag("endedByScript");

    /** The reason that the script gave for ending. */
    public static final Fact<String> REASON = Fact.text("reason");

    /** The last error that the script met and did not clear, or empty text. */
    public static final Fact<String> LAST_ERROR = Fact.confidential("lastError", String.class);

    private static final Set<String> OWN = Stream.of(
                    STARTED, ANSWERED, STATE, PLAYED, RECORDING, KEY, LOG, ECHO, WARNING, ALERT, STATEMENT, FAILED,
                    ENDED, ROLLBACK)
            .map(EventType::name)
            .collect(Collectors.toUnmodifiableSet());

    /** Whether a type has the name of one of the core's, which no plug-in may publish. */
    public static boolean isOwn(EventType type) {
        return OWN.contains(type.name());
    }

    /** Whether it is of a type. */
    public boolean is(EventType wanted) {
        return type.name().equals(wanted.name());
    }

    /** The value of one of its facts. */
    public <T> T get(Fact<T> fact) {
        return facts.get(fact);
    }
}
