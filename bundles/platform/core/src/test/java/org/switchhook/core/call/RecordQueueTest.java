package org.switchhook.core.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.switchhook.api.event.Facts;
import org.switchhook.api.records.CallRecord;
import org.switchhook.api.records.RecordFeed;

@Timeout(20)
class RecordQueueTest {
    private static final CallRecord FIRST = recordOf("1");
    private static final CallRecord SECOND = recordOf("2");

    private static CallRecord recordOf(String id) {
        return new CallRecord(
                "a",
                id,
                Instant.EPOCH,
                Optional.empty(),
                Instant.EPOCH,
                Facts.of(CallRecord.ENDING, "normal"),
                List.of());
    }

    @Test
    void theNextReaderWaitsItsTurnAndFirstGetsWhatWasNotStored() throws InterruptedException {
        RecordQueue queue = new RecordQueue();
        RecordFeed.Reader old = queue.open();
        RecordFeed.Reader next = queue.open();
        old.awaitTurn();
        queue.offer(() -> FIRST);
        List<CallRecord> unstored = old.take(Duration.ZERO);
        queue.offer(() -> SECOND);
        assertThatThrownBy(() -> next.take(Duration.ZERO)).isInstanceOf(IllegalStateException.class);

        old.close(unstored);
        next.awaitTurn();
        assertThat(next.take(Duration.ZERO)).containsExactly(FIRST);
        assertThat(next.take(Duration.ZERO)).containsExactly(SECOND);
    }
}
