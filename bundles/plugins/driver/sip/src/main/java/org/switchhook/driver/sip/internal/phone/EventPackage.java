package org.switchhook.driver.sip.internal.phone;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.message.Message;

/** What a telephone can subscribe to. */
enum EventPackage {
    /** RFC 3842. */
    MESSAGE_SUMMARY("message-summary", "application/simple-message-summary"),
    /** RFC 4235. */
    DIALOG("dialog", "application/dialog-info+xml"),
    /** RFC 3856, from which softphones take their busy lamps. */
    PRESENCE("presence", "application/pidf+xml");

    final String event;
    final String type;

    EventPackage(String event, String type) {
        this.event = event;
        this.type = type;
    }

    static Optional<EventPackage> named(String event) {
        return Stream.of(values())
                .filter(known -> known.event.equalsIgnoreCase(event))
                .findFirst();
    }

    /** Whether a SUBSCRIBE takes our kind of body (RFC 6665, section 4.1.2.1). */
    boolean isAcceptedBy(Message subscribe) {
        List<String> accepted = subscribe.raw().items("Accept");
        return accepted.isEmpty()
                || accepted.stream()
                        .map(Grammar::bare)
                        .anyMatch(range -> range.equalsIgnoreCase(type) || range.endsWith("/*"));
    }
}
