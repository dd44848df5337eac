package org.switchhook.module.queue.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.switchhook.api.call.Recorder;
import org.switchhook.config.Declaration;
import org.switchhook.config.Key;
import org.switchhook.config.Schema;
import org.switchhook.config.SettingValues;
import org.switchhook.config.ValueType;

/** The keys of {@code org.switchhook.queue.cfg}. */
public final class QueueKeys implements Declaration {
    static final String PID = "org.switchhook.queue";
    static final int MOST_CALLERS = 10_000;

    /** The order in which agents are rung. */
    enum Strategy {
        IDLE,
        TURN,
        ALL
    }

    /** What becomes of an agent who does not answer. */
    enum NoAnswer {
        RETRY,
        PAUSE,
        LOGOUT
    }

    static final Schema FILE =
            new Schema(PID + ".cfg", "[Queues](queues.md). `KEY.QUEUE`, such as `agents.desk`, comes before `KEY`.");
    static final Key<List<String>> AGENTS = FILE.key(
            "agents[.QUEUE]",
            ValueType.list("destinations", text -> text),
            "",
            "The agents who are logged in from the start.");
    static final Key<Strategy> STRATEGY = FILE.key(
            "strategy[.QUEUE]",
            ValueType.choice(Strategy.values()),
            "idle",
            "Whether the agent who has been idle longest is rung, each in turn, or all at once.");
    static final Key<Duration> RING =
            FILE.key("ring[.QUEUE]", ValueType.duration("3s", "5m"), "20s", "How long an agent's telephone rings.");
    static final Key<NoAnswer> NO_ANSWER = FILE.key(
            "noanswer[.QUEUE]",
            ValueType.choice(NoAnswer.values()),
            "retry",
            "Whether an agent who does not answer is tried again, paused or logged out.");
    static final Key<Duration> RETRY = FILE.key(
            "retry[.QUEUE]",
            ValueType.duration("1s", "1h"),
            "10s",
            "How long an agent who was not reached is left alone.");
    static final Key<Duration> WRAP_UP = FILE.key(
            "wrapup[.QUEUE]",
            ValueType.zeroOrDuration("1s", "1h"),
            "5s",
            "How long an agent is left alone after a call.");
    static final Key<Boolean> CONFIRM = FILE.key(
            "confirm[.QUEUE]",
            ValueType.SWITCH,
            "off",
            "Whether an agent must press 1 to take the call, so that no voice mail does.");
    static final Key<String> SECTION = FILE.key(
            "section[.QUEUE]",
            ValueType.TEXT,
            "",
            "A public section that an agent's call runs, and which takes the caller with `dequeue`.");
    static final Key<Integer> LIMIT =
            FILE.key("limit[.QUEUE]", ValueType.number(1, MOST_CALLERS), "1000", "How many callers may wait.");
    static final Key<Duration> WAIT = FILE.key(
            "wait[.QUEUE]", ValueType.zeroOrDuration("1s", "24h"), "0", "How long a caller may wait; 0 for no limit.");
    static final Key<String> MUSIC =
            FILE.key("music[.QUEUE]", ValueType.TEXT, "", "The class of music, or `none`; by default the call's own.");
    static final Key<Duration> ANNOUNCE = FILE.key(
            "announce[.QUEUE]",
            ValueType.zeroOrDuration("5s", "1h"),
            "60s",
            "How often `enqueue` tells a caller the place and the wait; 0 for never.");
    static final Key<Optional<Recorder.Channels>> RECORD = FILE.key(
            "record[.QUEUE]",
            ValueType.choice(Recorder.Channels.values()).map(Optional::of).or("off", Optional.empty()),
            "off",
            "How each conversation is recorded under `files/calls/`. The caller is inbound.");
    static final Key<Duration> LEVEL = FILE.key(
            "level[.QUEUE]",
            ValueType.duration("1s", "1h"),
            "20s",
            "The wait within which an answer counts for the service level.");
    static final Key<String> CALLER = FILE.key(
            "caller[.QUEUE]", ValueType.TEXT, "", "The number that a call back presents; by default the trunk's.");

    /** The queues that have a key of their own, in lower case. */
    static Set<String> namedIn(SettingValues settings) {
        return settings.texts().keySet().stream()
                .filter(key -> key.contains("."))
                .map(key -> key.substring(key.indexOf('.') + 1))
                .collect(Collectors.toSet());
    }

    @Override
    public List<Schema> schemas() {
        return List.of(FILE);
    }
}
