package org.switchhook.service.records.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Reader;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.switchhook.api.event.Fact;
import org.switchhook.api.event.Facts;
import org.switchhook.api.records.CallRecord;
import org.switchhook.api.records.RecordFeed;

/** Records for tests, and a feed of them. */
final class Calls implements RecordFeed {
    static final Instant NOON = Instant.parse("2026-06-01T12:00:00Z");

    private final BlockingDeque<CallRecord> queue = new LinkedBlockingDeque<>();
    private final Semaphore turn = new Semaphore(1);

    static CallRecord call(int serial, Instant started, String caller, String ending) {
        return new CallRecord(
                "a",
                "0000-%010x".formatted(serial),
                started,
                Optional.of(started.plusSeconds(1)),
                started.plusSeconds(4),
                Facts.of(CallRecord.DIRECTION, "incoming")
                        .and(CallRecord.CALLER, caller)
                        .and(CallRecord.DISPLAY, "Ann")
                        .and(CallRecord.DIALED, "100")
                        .and(CallRecord.SCRIPT, "shop")
                        .and(CallRecord.DRIVER, "sip")
                        .and(CallRecord.ENDING, ending)
                        .and(CallRecord.ENDED_BY_SCRIPT, true)
                        .and(CallRecord.REASON, "")
                        .and(CallRecord.PARENT, "")
                        .and(CallRecord.PACKETS_RECEIVED, 150L)
                        .and(CallRecord.PACKETS_LOST, 1L)
                        .and(CallRecord.RECORDINGS, List.of("m/one two.wav", "m/3.wav"))
                        .and(Fact.text("trunk"), caller),
                serial % 2 == 0
                        ? List.of()
                        : List.of(new CallRecord.Event(
                                started,
                                "beep",
                                caller,
                                Facts.of(Fact.count("hertz"), 1400L).and(Fact.measure("dbm0"), -13.0))));
    }

    static CallRecord ended(int serial) {
        return call(serial, NOON.plusMillis(serial / 3), "555" + serial % 7, "normal");
    }

    static void await(BooleanSupplier condition) throws InterruptedException {
        for (int looks = 0; !condition.getAsBoolean(); looks++) {
            assertThat(looks).as("looks before the condition held").isLessThan(3000);
            Thread.sleep(20);
        }
    }

    void add(CallRecord record) {
        queue.add(record);
    }

    @Override
    public Reader open() {
        return new Reader() {
            private int turns;

            @Override
            public void awaitTurn() throws InterruptedException {
                turn.acquire();
                turns = 1;
            }

            @Override
            public List<CallRecord> take(Duration patience) throws InterruptedException {
                List<CallRecord> taken = new ArrayList<>();
                Optional.ofNullable(queue.poll(patience.toMillis(), TimeUnit.MILLISECONDS))
                        .ifPresent(taken::add);
                queue.drainTo(taken);
                return taken;
            }

            @Override
            public void close(List<CallRecord> unstored) {
                for (int i = unstored.size() - 1; i >= 0; i--) {
                    queue.addFirst(unstored.get(i));
                }
                turn.release(turns);
            }
        };
    }
}
