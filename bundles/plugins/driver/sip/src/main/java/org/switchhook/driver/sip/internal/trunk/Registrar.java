package org.switchhook.driver.sip.internal.trunk;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.switchhook.api.driver.TrunkStatus;
import org.switchhook.api.net.Connection;
import org.switchhook.api.server.Snapshot;
import org.switchhook.driver.sip.internal.SharedState;
import org.switchhook.driver.sip.internal.config.Transport;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.message.Party;
import org.switchhook.driver.sip.internal.message.Uri;
import org.switchhook.driver.sip.internal.stack.Incoming;
import org.switchhook.driver.sip.internal.transport.Flow;
import org.switchhook.driver.sip.internal.transport.Hop;

/** Keeps where each of our users can be reached (RFC 3261, section 10.3): one place, the latest. */
public final class Registrar {
    private static final long LEAST_SECONDS = 10;
    private static final long MOST_SECONDS = 3600;

    private final Trunks trunks;

    /** By trunk: the contact, the transport, the address, the connection if any, and the expiry. */
    private final Snapshot<Stored> bindings;

    /** @param expires by {@link System#nanoTime} */
    private record Stored(
            String contact,
            Transport transport,
            InetSocketAddress address,
            Optional<Connection> connection,
            long expires) {}

    /** Where a user is. Calls go to where its REGISTER came from, so that it cannot aim them at anybody else. */
    public record Binding(String contact, Hop hop, Optional<Connection> connection, Duration left) {}

    public Registrar(Trunks trunks, SharedState lasting) {
        this.trunks = trunks;
        bindings = lasting.snapshot("bindings", Stored.class);
    }

    /** Any thread. */
    public Optional<Binding> bindingOf(Trunk user) {
        long now = System.nanoTime();
        return bindings.get(user.name())
                .filter(stored -> user.isUser() && stored.expires - now > 0)
                .map(stored -> new Binding(
                        stored.contact,
                        Hop.at(stored.transport, stored.address),
                        stored.connection,
                        Duration.ofNanos(stored.expires - now)));
    }

    /** Any thread. */
    public TrunkStatus statusOf(Trunk trunk) {
        return trunks.ledgerOf(trunk).status(bindingOf(trunk));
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
                    : uriOf(contact).isEmpty()) {
                incoming.respond(400);
                return;
            }
            if (seconds > 0 && seconds < LEAST_SECONDS) {
                incoming.respond(423, "Min-Expires", Long.toString(LEAST_SECONDS));
                return;
            }
        }
        contacts.forEach(contact -> bind(user, uriOf(contact), secondsOf(contact, request), incoming.flow()));
        incoming.respond(
                200, "Contact", bindingOf(user).map(Registrar::describe).orElse(""));
    }

    /** @param contact empty for all */
    private void bind(Trunk user, Optional<String> contact, long seconds, Flow flow) {
        Duration time = Duration.ofSeconds(seconds);
        if (seconds > 0) {
            flow.keepFor(time);
            bindings.put(
                    user.name(),
                    new Stored(
                            contact.orElseThrow(),
                            flow.transport(),
                            flow.hop().address(),
                            flow.connection(),
                            System.nanoTime() + time.toNanos()));
            trunks.ledgerOf(user)
                    .report(
                            TrunkStatus.State.UP,
                            "registered until " + trunks.ledgerOf(user).timeAfter(time));
        } else if (contact.isEmpty() || contact.equals(bindingOf(user).map(Binding::contact))) {
            bindings.remove(user.name());
            trunks.ledgerOf(user).report(TrunkStatus.State.IDLE, "");
        }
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
