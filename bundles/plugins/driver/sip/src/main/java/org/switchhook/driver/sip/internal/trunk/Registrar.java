package org.switchhook.driver.sip.internal.trunk;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.switchhook.api.driver.TrunkStatus;
import org.switchhook.api.net.Connection;
import org.switchhook.driver.sip.internal.LastingTable;
import org.switchhook.driver.sip.internal.SharedState;
import org.switchhook.driver.sip.internal.config.Endpoint;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.message.Party;
import org.switchhook.driver.sip.internal.message.Uri;
import org.switchhook.driver.sip.internal.stack.Incoming;
import org.switchhook.driver.sip.internal.transport.Flow;
import org.switchhook.driver.sip.internal.transport.Hop;
import org.switchhook.text.Strings;

/** Keeps where each of our users can be reached (RFC 3261, section 10.3), on each of its devices. */
public final class Registrar {
    private static final long LEAST_SECONDS = 10;
    private static final long MOST_SECONDS = 3600;

    private static final int MOST_DEVICES = 10;
    private static final int LONGEST_CONTACT = 1024;
    private static final String CONTACT = "contact";
    private static final String INSTANCE = "+sip.instance";
    private static final String SERVER = "server";

    private final Trunks trunks;

    /** By user, the latest first. */
    private final LastingTable bindings;

    /** Where a user is. Calls go to where its REGISTER came from, so that it cannot aim them at anybody else. */
    public record Binding(String contact, Hop hop, Optional<Connection> connection, Duration left) {}

    /** The table of a registrar. */
    public static LastingTable tableIn(SharedState lasting) {
        return new LastingTable(lasting, "bindings", LastingTable.ADDRESS, CONTACT);
    }

    public Registrar(Trunks trunks, LastingTable bindings) {
        this.trunks = trunks;
        this.bindings = bindings;
    }

    /** The latest first. Any thread. */
    public List<Binding> bindingsOf(Trunk user) {
        return !user.isUser()
                ? List.of()
                : bindings.get(user.name()).stream()
                        .map(row -> new Binding(row.get(CONTACT), row.hop(), row.connection(), bindings.leftOf(row)))
                        .toList();
    }

    /** What a user's devices call this server. Any thread. */
    Stream<Endpoint> serversNamedBy(Trunk user) {
        return bindings.get(user.name()).stream()
                .flatMap(row -> Uri.parse(row.get(SERVER)).flatMap(Uri::host).stream());
    }

    /** Any thread. */
    public TrunkStatus statusOf(Trunk trunk) {
        return trunks.ledgerOf(trunk).status(bindingsOf(trunk));
    }

    /** Answers the REGISTER of somebody who has given a trunk's password. */
    public void register(Incoming incoming, Trunk user) {
        Message request = incoming.request();
        if (!user.isUser() || !user.user().equals(request.to().uri().user())) {
            incoming.respond(403);
            return;
        }
        List<String> contacts = request.raw().items("Contact");
        for (String contact : contacts) {
            long seconds = secondsOf(contact, request);
            if (contact.equals("*")
                    ? seconds != 0 || contacts.size() > 1
                    : uriOf(contact).isEmpty() || contact.length() > LONGEST_CONTACT) {
                incoming.respond(400);
                return;
            }
            if (seconds > 0 && seconds < LEAST_SECONDS) {
                incoming.respond(423, "Min-Expires", Long.toString(LEAST_SECONDS));
                return;
            }
        }
        contacts.forEach(contact -> bind(user, contact, incoming));
        incoming.respond(
                200,
                "Contact",
                bindingsOf(user).stream().map(Registrar::describe).collect(Collectors.joining(", ")));
        if (bindingsOf(user).isEmpty()) {
            trunks.ledgerOf(user).report(TrunkStatus.State.IDLE, "");
        } else {
            trunks.ledgerOf(user).report(TrunkStatus.State.UP, "it has registered");
        }
    }

    /** A device that has moved is known by its instance, if it names one (RFC 5626, section 4.1). */
    private void bind(Trunk user, String contact, Incoming incoming) {
        long seconds = secondsOf(contact, incoming.request());
        Flow flow = incoming.flow();
        String server = Strings.cut(incoming.request().target().text(), LONGEST_CONTACT);
        Duration time = Duration.ofSeconds(seconds);
        String uri = uriOf(contact).orElse("");
        String instance = Grammar.parameter(contact, INSTANCE);
        flow.keepFor(time);
        bindings.change(user.name(), rows -> {
            rows.removeIf(row -> contact.equals("*")
                    || bindings.leftOf(row).isNegative()
                    || row.get(CONTACT).equals(uri)
                    || (seconds > 0 && !instance.isEmpty() && row.get(INSTANCE).equals(instance)));
            if (seconds > 0) {
                rows.add(
                        0,
                        LastingTable.Row.from(
                                flow, Map.of(CONTACT, uri, INSTANCE, instance, SERVER, server), bindings.after(time)));
            }
            if (rows.size() > MOST_DEVICES) {
                rows.remove(MOST_DEVICES);
            }
        });
    }

    private static String describe(Binding binding) {
        return "<" + binding.contact() + ">;expires="
                + binding.left().plusMillis(999).toSeconds();
    }

    private static Optional<String> uriOf(String contact) {
        return Party.parse(contact).map(Party::uri).filter(Uri::isSip).map(Uri::text);
    }

    private static long secondsOf(String contact, Message request) {
        return LongStream.of(
                        Grammar.number(Grammar.parameter(contact, "expires")),
                        Grammar.number(request.header("Expires")),
                        MOST_SECONDS)
                .filter(seconds -> seconds >= 0)
                .map(seconds -> Math.min(seconds, MOST_SECONDS))
                .findFirst()
                .orElseThrow();
    }
}
