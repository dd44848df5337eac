package org.switchhook.driver.sip.internal.phone;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.switchhook.driver.sip.internal.LastingTable;
import org.switchhook.driver.sip.internal.LastingTable.Row;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.message.Party;
import org.switchhook.driver.sip.internal.message.Uri;
import org.switchhook.driver.sip.internal.stack.Incoming;
import org.switchhook.driver.sip.internal.stack.Links;
import org.switchhook.driver.sip.internal.stack.Outgoing;
import org.switchhook.driver.sip.internal.stack.Request;
import org.switchhook.driver.sip.internal.transport.Flow;
import org.switchhook.driver.sip.internal.transport.Hop;
import org.switchhook.driver.sip.internal.transport.StatelessReply;

/**
 * The notifier of RFC 6665. A subscription is plain data, so whichever version of the driver has news sends it, and
 * none is kept loaded for it. It belongs to the signalling thread.
 */
final class Subscriptions {
    private static final long LEAST_SECONDS = 10;
    private static final long MOST_SECONDS = 3600;
    private static final int MOST_RESOURCES = 20_000;
    private static final int MOST_OF_ONE_WATCHER = 16;
    private static final int LONGEST_DIALOG = 4096;

    /** More NOTIFYs than can have been sent since the table was last written, which each refresh does. */
    private static final long UNWRITTEN_NOTIFIES = 10_000;

    private static final String ID = "dialog";
    private static final String SEQUENCE = "sequence";
    private static final String WATCHER = "watcher";

    /** The state of what is watched. */
    interface State {
        /** Whether the sender of a SUBSCRIBE, by the name of its section, may see it. */
        boolean isShownTo(String watcher, InetAddress address, EventPackage event, String resource);

        String body(EventPackage event, String resource, String entity, long version);
    }

    private final Links links;
    private final LastingTable table;
    private final State state;

    Subscriptions(Links links, LastingTable table, State state) {
        this.links = links;
        this.table = table;
        this.state = state;
    }

    /** Answers a SUBSCRIBE of somebody who may see the resource. */
    void subscribe(Incoming incoming, String watcher, EventPackage event, String resource) {
        Message request = incoming.request();
        String key = keyOf(event, resource);
        String id = request.callId() + " " + request.fromTag() + " " + incoming.tag();
        Optional<Row> known = table.get(key).stream()
                .filter(row -> row.get(ID).equals(id) && row.get(WATCHER).equals(watcher))
                .findFirst();
        long asked = Grammar.number(request.header("Expires"));
        Duration time = Duration.ofSeconds(asked < 0 ? MOST_SECONDS : Math.min(asked, MOST_SECONDS));
        Map<String, String> fields = new HashMap<>(known.map(Row::fields)
                .orElseGet(() -> Map.of(
                        ID,
                        id,
                        WATCHER,
                        watcher,
                        SEQUENCE,
                        "0",
                        "callId",
                        request.callId(),
                        "event",
                        request.header("Event"),
                        "from",
                        request.header("To") + ";tag=" + incoming.tag(),
                        "to",
                        request.header("From"),
                        "entity",
                        request.to().uri().text(),
                        "routes",
                        String.join(", ", request.raw().items("Record-Route")))));
        request.party("Contact").map(Party::uri).filter(Uri::isSip).ifPresent(uri -> fields.put("target", uri.text()));
        if (known.isEmpty() && !request.toTag().isEmpty()) {
            incoming.respond(481);
        } else if (!event.isAcceptedBy(request)) {
            incoming.respond(406, "Accept", event.type);
        } else if (!fields.containsKey("target")
                || fields.values().stream().mapToInt(String::length).sum() > LONGEST_DIALOG) {
            incoming.respond(400);
        } else if (asked > 0 && asked < LEAST_SECONDS) {
            incoming.respond(423, "Min-Expires", Long.toString(LEAST_SECONDS));
        } else if (table.size() >= MOST_RESOURCES && table.get(key).isEmpty()) {
            incoming.respond(503, "Retry-After", StatelessReply.RETRY_SECONDS);
        } else {
            Row granted = Row.from(incoming.flow(), fields, table.after(time));
            incoming.flow().keepFor(time);
            table.change(key, rows -> {
                rows.removeIf(row -> row.get(ID).equals(id));
                List<Row> own = rows.stream()
                        .filter(row -> row.get(WATCHER).equals(watcher))
                        .toList();
                if (own.size() >= MOST_OF_ONE_WATCHER) {
                    rows.removeIf(row -> row.get(ID).equals(own.get(0).get(ID)));
                }
                rows.add(granted);
            });
            incoming.respond(
                    200,
                    "Expires",
                    Long.toString(time.toSeconds()),
                    "Contact",
                    contactOver(incoming.flow()),
                    "Record-Route",
                    granted.get("routes"));
            notify(event, resource, row -> row.get(ID).equals(id), 1);
        }
    }

    void changed(EventPackage event, String resource) {
        if (!table.withLapsed(keyOf(event, resource)).isEmpty()) {
            notify(event, resource, row -> true, 1);
        }
    }

    /** Whether a device has subscribed. */
    boolean isWatchedFrom(Hop device, EventPackage event, String resource) {
        return table.get(keyOf(event, resource)).stream()
                .anyMatch(row -> row.hop().address().equals(device.address()));
    }

    /** After a restart, which has ended every call. */
    void notifyAllAnew() {
        notifyEach(row -> true, UNWRITTEN_NOTIFIES);
    }

    void endLapsed() {
        notifyEach(row -> table.leftOf(row).isNegative(), 1);
    }

    static String contactOver(Flow flow) {
        return Party.write("", Uri.write("", flow.announced(), flow.transport()));
    }

    private void notifyEach(Predicate<Row> due, long step) {
        for (String key : table.keys()) {
            String[] parts = key.split(" ", 2);
            if (table.withLapsed(key).stream().anyMatch(due)) {
                EventPackage.named(parts[0]).ifPresent(event -> notify(event, parts[1], due, step));
            }
        }
    }

    private void notify(EventPackage event, String resource, Predicate<Row> due, long step) {
        String key = keyOf(event, resource);
        Consumer<List<Row>> count = rows -> rows.replaceAll(row ->
                due.test(row) ? row.with(SEQUENCE, Long.toString(Grammar.number(row.get(SEQUENCE)) + step)) : row);
        table.changeInMemory(key, count).stream().filter(due).forEach(row -> send(event, resource, row));
        if (step > 1) {
            table.change(key, unchanged -> {});
        }
    }

    private void send(EventPackage event, String resource, Row row) {
        Runnable forget = () -> table.change(
                keyOf(event, resource),
                rows -> rows.removeIf(other -> other.get(ID).equals(row.get(ID))));
        long left = table.leftOf(row).plusMillis(500).toSeconds();
        long sequence = Grammar.number(row.get(SEQUENCE));
        boolean shown = state.isShownTo(row.get(WATCHER), row.hop().address().getAddress(), event, resource);
        if (left <= 0 || !shown) {
            forget.run();
        }
        try {
            Flow flow = links.transports().flowTo(row.hop(), row.connection());
            Request notify = new Request(
                            "NOTIFY",
                            row.get("target"),
                            Grammar.split(row.get("routes"), ','),
                            row.get("from"),
                            row.get("to"),
                            row.get("callId"))
                    .set("Contact", contactOver(flow))
                    .set("Event", row.get("event"))
                    .set(
                            "Subscription-State",
                            !shown
                                    ? "terminated;reason=rejected"
                                    : left > 0 ? "active;expires=" + left : "terminated;reason=timeout")
                    .body(event.type, shown ? state.body(event, resource, row.get("entity"), sequence - 1) : "");
            new Outgoing(links.transactions(), notify, flow, () -> sequence, Trunk.NONE, response -> {
                // Section 4.2.2. A NOTIFY that a later one has overtaken gets 500, and that ends nothing.
                if (response.isLocal() || (response.status() >= 400 && response.status() < 500)) {
                    forget.run();
                }
            });
        } catch (IOException unreachable) {
            forget.run();
        }
    }

    private static String keyOf(EventPackage event, String resource) {
        return event.event + " " + resource;
    }
}
