package org.switchhook.core.call;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.event.EventType;
import org.switchhook.api.event.Fact;
import org.switchhook.api.event.Facts;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.records.CallRecord;

class RecordDraftTest {
    private static final EventType ROUTED = new EventType("routed", EventType.Keeping.FACTS);
    private static final Fact<String> TRUNK = Fact.text("trunk");

    private final CallOffer offer = new CallOffer("100", "555", "", Map.of());
    private final RecordDraft draft = new RecordDraft("a", "id", Instant.EPOCH, offer, "shop", "sip");

    private CallRecord after(EventType type, String detail, Facts facts) {
        draft.keep(new CallEvent(
                Instant.EPOCH, new CallDetails("id", 0, "sip", Instant.EPOCH, offer), type, detail, facts));
        return draft.at(Instant.EPOCH);
    }

    @Test
    void aPluginAddsFieldsButChangesNoneOfTheServers() {
        after(ROUTED, "", Facts.of(TRUNK, "first"));
        CallRecord record = after(
                ROUTED,
                "",
                Facts.of(TRUNK, "second").and(CallRecord.CALLER, "forged").and(Fact.text("id"), "forged"));
        assertThat(record.facts().shown()).containsEntry("trunk", "second").doesNotContainValue("forged");
        assertThat(record.events()).isEmpty();
    }

    @Test
    void nothingPassingOrConfidentialIsKept() {
        assertThat(after(EventType.passing("tick"), "", Facts.NONE).events()).isEmpty();
        CallRecord record =
                after(EventType.kept("paid"), "", Facts.of(Fact.confidential("card", String.class), "4111"));
        assertThat(record.events().get(0).facts().shown()).isEmpty();
    }

    @Test
    void aRecordIsBoundedAndSaysWhatItDropped() {
        IntStream.range(0, 1005).forEach(n -> {
            after(EventType.kept("beep"), "x".repeat(300), Facts.NONE);
            after(ROUTED, "", Facts.of(Fact.count("n" + n), 1L));
        });
        CallRecord record = draft.at(Instant.EPOCH);
        assertThat(record.events())
                .hasSize(1000)
                .allMatch(event -> event.detail().length() == 256);
        assertThat(record.facts().shown()).hasSizeLessThan(70).containsEntry("eventsDropped", 5L);
    }
}
