package org.switchhook.core.call;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.FurtherLeg;
import org.switchhook.api.records.CallRecord;
import org.switchhook.core.Engine;
import org.switchhook.operations.Views;

/** The records of the parties that a driver brings into one call. It runs on the call's loop. */
final class FurtherLegs {
    private final Switchboard switchboard;
    private final Engine engine;
    private final CallDetails call;
    private final String script;
    private final InstantSource clock;
    private final Set<Entry> open = new LinkedHashSet<>(0);
    private int count;

    FurtherLegs(Switchboard switchboard, CallDetails call, String script, InstantSource clock) {
        this.clock = clock;
        this.switchboard = switchboard;
        this.engine = switchboard.engine();
        this.call = call;
        this.script = script;
    }

    /** Any thread. */
    FurtherLeg begin(CallOffer party, Executor loop) {
        Entry entry = new Entry(party, loop);
        loop.execute(entry::open);
        return entry;
    }

    /** The call's line is released, and all its parties with it. */
    void endAll(Cause cause) {
        List.copyOf(open).forEach(entry -> entry.close(entry.isAnswered() ? cause : Cause.CANCELLED));
    }

    private final class Entry implements FurtherLeg {
        private final CallOffer party;
        private final Executor loop;
        private final Instant started = clock.instant();
        private @Nullable RecordDraft record;

        Entry(CallOffer party, Executor loop) {
            this.party = party;
            this.loop = loop;
        }

        boolean isAnswered() {
            return requireNonNull(record).isAnswered();
        }

        @Override
        public void answered() {
            loop.execute(() -> {
                if (open.contains(this)) {
                    requireNonNull(record).answered(clock.instant());
                    publish(CallRecord.LIVE);
                }
            });
        }

        @Override
        public void ended(Cause cause) {
            loop.execute(() -> close(cause));
        }

        private void open() {
            record = new RecordDraft(
                    engine.settings().node(), call.id() + "." + ++count, started, party, script, call.driver());
            record.set(CallRecord.PARENT, call.id());
            open.add(this);
            publish(CallRecord.LIVE);
        }

        private void close(Cause cause) {
            if (open.remove(this)) {
                publish(Views.word(cause));
            }
        }

        private void publish(String ending) {
            RecordDraft draft = requireNonNull(record);
            draft.set(CallRecord.ENDING, ending);
            switchboard.records().offer(() -> draft.at(clock.instant()));
        }
    }
}
