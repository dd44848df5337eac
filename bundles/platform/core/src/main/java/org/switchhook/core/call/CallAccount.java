package org.switchhook.core.call;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.LineState;
import org.switchhook.api.dialect.ScriptRun;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.event.EventType;
import org.switchhook.api.event.Facts;
import org.switchhook.api.loop.EventLoop;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.records.CallRecord;
import org.switchhook.api.server.FileName;
import org.switchhook.core.Engine;
import org.switchhook.operations.Views;

/** Publishes the events of one call, and keeps its record from them. It runs on the call's loop. */
final class CallAccount {
    private static final int MAX_RECORDINGS = 100;

    /** A live record is written whole, so one with many events is written less often. */
    private static final Duration LIVE_DELAY_PER_EVENT = Duration.ofMillis(100);

    private final Switchboard switchboard;
    private final Engine engine;
    private final CallDetails call;
    private final EventLoop loop;
    private final long began;
    private final String script;
    private final RecordDraft record;
    private final FurtherLegs furtherLegs;
    private final SecretKeys secrets;
    private final List<Path> recordings = new ArrayList<>(0);
    private @Nullable Instant released;
    private @Nullable MediaPath path;
    private long received;
    private long lost;
    private String exitReason = "";
    private String lastError = "";
    private boolean liveRecordDue;
    private boolean over;

    CallAccount(Switchboard switchboard, CallDetails call, EventLoop loop, String script, SecretKeys secrets) {
        this.secrets = secrets;
        this.switchboard = switchboard;
        this.engine = switchboard.engine();
        this.call = call;
        this.loop = loop;
        this.began = loop.nanoTime();
        this.script = script;
        this.record = new RecordDraft(
                engine.settings().node(), call.id(), call.started(), call.offer(), script, call.driver());
        this.furtherLegs = new FurtherLegs(switchboard, call, script, this::now);
    }

    /** Any thread. */
    FurtherLegs furtherLegs() {
        return furtherLegs;
    }

    /** Any thread, for a type of which the record keeps nothing. */
    void publish(EventType type, String detail, Facts facts) {
        CallEvent event = new CallEvent(now(), call, type, detail, facts);
        if (record.keep(event) && !liveRecordDue) {
            liveRecordDue = true;
            loop.after(LIVE_DELAY_PER_EVENT.multipliedBy(record.events()), () -> {
                liveRecordDue = false;
                offerRecord();
            });
        }
        engine.observers().tell(observer -> observer.on(event));
    }

    /** A plug-in's event. One that is published on the loop is in the record, even if the call ends in that turn. */
    void publishFromAnyThread(EventType type, String detail, Facts facts) {
        if (CallEvent.isOwn(type)) {
            throw new IllegalArgumentException("only the server publishes the event '" + type + "'");
        }
        if (!loop.inLoop()) {
            loop.execute(() -> publish(type, detail, facts));
        } else if (!over) {
            publish(type, detail, facts);
        }
    }

    void started() {
        publish(CallEvent.STARTED, script, Facts.NONE);
        offerRecord();
    }

    void answered() {
        if (!record.isAnswered() && released == null) {
            record.answered(now());
            publish(CallEvent.ANSWERED, "", Facts.NONE);
            offerRecord();
        }
    }

    void stateChanged(LineState state) {
        publish(CallEvent.STATE, Views.word(state), Facts.of(CallEvent.LINE_STATE, state));
    }

    void keyPressed(char key, Optional<ScriptRun> script) {
        boolean masked = !script.map(run -> run.isMenuChoice(key)).orElse(false)
                || engine.settings().masksKeys();
        if (masked) {
            secrets.add(key);
        }
        publish(CallEvent.KEY, String.valueOf(masked ? CallEvent.MASKED_KEY : key), Facts.NONE);
    }

    void played(FileName prompt) {
        // What no script names is a word of a phrase or synthetic speech.
        boolean mayRepeatKeys = secrets.any()
                && (prompt.application().isEmpty() || prompt.name().chars().anyMatch(Character::isDigit));
        publish(
                CallEvent.PLAYED,
                mayRepeatKeys ? String.valueOf(CallEvent.MASKED_KEY) : prompt.name(),
                Facts.of(CallEvent.PROMPT, prompt.name()));
    }

    void failed(Throwable failure) {
        publish(CallEvent.FAILED, failure.toString(), Facts.of(CallEvent.FAILURE, failure));
    }

    void scriptFinished(ScriptRun run) {
        exitReason = run.exitReason();
        lastError = run.lastError().orElse("");
    }

    void recording(FileName name, Path file) {
        publish(CallEvent.RECORDING, name.name(), Facts.NONE);
        keep(Optional.of(file));
    }

    void fileMoved(Path from, Optional<Path> to) {
        if (recordings.remove(from)) {
            keep(to);
        }
    }

    private void keep(Optional<Path> recording) {
        recording
                .filter(file -> recordings.size() < MAX_RECORDINGS && !recordings.contains(file))
                .ifPresent(recordings::add);
        Path files = engine.home().files();
        record.set(
                CallRecord.RECORDINGS,
                recordings.stream()
                        .filter(file -> file.startsWith(files))
                        .map(file -> files.relativize(file).toString())
                        .toList());
        offerRecord();
    }

    void mediaChanged(MediaPath next) {
        path = released == null ? next : null;
    }

    /** Adds what has arrived and been lost since the last look to the totals. */
    void countPackets() {
        if (path != null) {
            path.quality().ifPresent(quality -> {
                // A late packet lowers the count of lost ones, and a total may only grow.
                long nowReceived = Math.max(received, quality.received());
                long nowLost = Math.max(lost, quality.lost());
                switchboard.counters().countPackets(nowReceived - received, nowLost - lost);
                received = nowReceived;
                lost = nowLost;
                record.set(CallRecord.PACKETS_RECEIVED, received);
                record.set(CallRecord.PACKETS_LOST, lost);
            });
        }
    }

    /** The call ends here for its record, though its script may go on. */
    void released() {
        released = now();
        try {
            countPackets();
        } finally {
            path = null;
        }
    }

    void ended(Cause cause, boolean byScript) {
        over = true;
        furtherLegs.endAll(cause);
        record.set(CallRecord.ENDING, Views.word(cause));
        record.set(CallRecord.ENDED_BY_SCRIPT, byScript);
        record.set(CallRecord.REASON, RecordDraft.cut(exitReason));
        offerRecord();
        publish(
                CallEvent.ENDED,
                (Views.word(cause) + " " + exitReason).strip(),
                Facts.of(CallEvent.CAUSE, cause)
                        .and(CallEvent.BY_SCRIPT, byScript)
                        .and(CallEvent.REASON, exitReason)
                        .and(CallEvent.LAST_ERROR, lastError));
    }

    private void offerRecord() {
        switchboard.records().offer(() -> record.at(released == null ? now() : released));
    }

    /** Any thread. */
    Duration age() {
        return Duration.ofNanos(loop.nanoTime() - began);
    }

    /** A step of the wall clock during the call changes none of its durations. */
    private Instant now() {
        return call.started().plus(age()).truncatedTo(ChronoUnit.MILLIS);
    }
}
