package org.switchhook.driver.sip.internal.phone;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.server.Snapshot;
import org.switchhook.api.text.Texts;
import org.switchhook.driver.sip.internal.LastingTable;
import org.switchhook.driver.sip.internal.LastingTable.Row;
import org.switchhook.driver.sip.internal.SharedState;
import org.switchhook.driver.sip.internal.config.Transport;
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
import org.switchhook.driver.sip.internal.trunk.Registrar;
import org.switchhook.driver.sip.internal.trunk.Trunks;

/** What the telephones show of mailboxes and of colleagues. Unless a method says so, it belongs to the signalling thread. */
public final class Lamps {
    /** For Allow-Events. */
    public static final String EVENTS =
            Stream.of(EventPackage.values()).map(known -> known.event).collect(Collectors.joining(", "));

    private static final Logger LOG = LoggerFactory.getLogger(Lamps.class);
    private static final Duration BETWEEN_SWEEPS = Duration.ofSeconds(10);
    private static final Duration FOR_EVER = Duration.ofDays(36_500);
    private static final int MOST_MAILBOXES = 20_000;

    private record Dialogs(List<UserDialog> all) {}

    private final Links links;
    private final Trunks trunks;
    private final Registrar registrar;
    private final LastingTable mailboxes;
    private final LastingTable subscribed;
    private final Subscriptions subscriptions;
    private final Snapshot<Dialogs> dialogs;

    public Lamps(Links links, Trunks trunks, Registrar registrar, SharedState lasting) {
        this.links = links;
        this.trunks = trunks;
        this.registrar = registrar;
        mailboxes = new LastingTable(lasting, "mailboxes");
        subscribed = new LastingTable(lasting, "subscriptions", LastingTable.ADDRESS, "target", "from", "to", "callId");
        subscriptions = new Subscriptions(links, subscribed, new Shown());
        dialogs = lasting.snapshot("dialogs", Dialogs.class);
    }

    /**
     * Reads what the last process has left, before any message comes. It blocks.
     *
     * @return what to run once the driver listens; its result ends the sweeps
     */
    public Supplier<Cancellable> restore() {
        mailboxes.restore();
        boolean restarted = subscribed.restore();
        return () -> {
            if (restarted) {
                links.signalling().execute(subscriptions::notifyAllAnew);
            }
            return links.signalling().every(BETWEEN_SWEEPS, BETWEEN_SWEEPS, subscriptions::endLapsed);
        };
    }

    /** Any thread. It blocks. */
    public void close() {
        mailboxes.close();
        subscribed.close();
    }

    /** Answers the SUBSCRIBE of somebody who has been admitted. */
    public void subscribe(Incoming incoming, Trunk watcher) {
        Message request = incoming.request();
        EventPackage event =
                EventPackage.named(Grammar.bare(request.header("Event"))).orElse(null);
        String named = request.to().uri().user();
        boolean isUser = trunks.account(named).filter(Trunk::isUser).isPresent();
        // Many telephones subscribe to the number that they dial for voice mail.
        boolean meansOwn = event == EventPackage.MESSAGE_SUMMARY
                && watcher.isUser()
                && !isUser
                && !watcher.mailboxes().contains(named);
        String resource = meansOwn ? watcher.mailboxes().get(0) : named;
        if (event == null) {
            incoming.respond(489, "Allow-Events", EVENTS);
        } else if (event != EventPackage.MESSAGE_SUMMARY
                && !isUser
                && (watcher.isUser() || watcher.transfersFrom(incoming.source().getAddress()))) {
            incoming.respond(404);
        } else if (!isShown(watcher, incoming.source().getAddress(), event, resource)) {
            incoming.respond(403);
        } else {
            subscriptions.subscribe(incoming, watcher.name(), event, resource);
        }
    }

    public void messagesWaiting(String mailbox, int unheard, int heard) {
        if (mailboxes.size() >= MOST_MAILBOXES && mailboxes.get(mailbox).isEmpty()) {
            LOG.warn(
                    "The lamp of the mailbox {} stays dark: {} others have messages",
                    Texts.printable(mailbox),
                    MOST_MAILBOXES);
            return;
        }
        Row counts = new Row(
                Map.of("unheard", Integer.toString(unheard), "heard", Integer.toString(heard)),
                mailboxes.after(FOR_EVER),
                Optional.empty());
        mailboxes.change(mailbox, rows -> {
            rows.clear();
            if (unheard > 0 || heard > 0) {
                rows.add(counts);
            }
        });
        subscriptions.changed(EventPackage.MESSAGE_SUMMARY, mailbox);
        for (Trunk user : trunks.all()) {
            if (user.isUser() && user.mailboxes().get(0).equals(mailbox)) {
                registrar.bindingsOf(user).forEach(device -> tellUnasked(user, device));
            }
        }
    }

    /** Follows a REGISTER, before which the user had these devices. */
    public void registered(Trunk user, List<Registrar.Binding> before) {
        List<Registrar.Binding> now = registrar.bindingsOf(user);
        if (now.isEmpty() != before.isEmpty()) {
            subscriptions.changed(EventPackage.PRESENCE, user.user());
        }
        if (!now.isEmpty() && !mailboxes.get(user.mailboxes().get(0)).isEmpty()) {
            tellUnasked(user, now.get(0));
        }
    }

    /** Notes the state of one of a user's calls, by our tag; nothing when it has ended. */
    public void show(Trunk user, String tag, Optional<UserDialog> dialog) {
        boolean wasBusy = !dialogsOf(user.user()).isEmpty();
        dialogs.update(
                user.user(),
                before -> new Dialogs(Stream.concat(
                                before.stream()
                                        .flatMap(known -> known.all.stream())
                                        .filter(other -> !other.remoteTag().equals(tag)),
                                dialog.stream())
                        .toList()));
        subscriptions.changed(EventPackage.DIALOG, user.user());
        if (wasBusy == dialogsOf(user.user()).isEmpty()) {
            subscriptions.changed(EventPackage.PRESENCE, user.user());
        }
    }

    /** Many telephones never subscribe, and wait for a NOTIFY outside any dialog. */
    private void tellUnasked(Trunk user, Registrar.Binding device) {
        EventPackage event = EventPackage.MESSAGE_SUMMARY;
        String mailbox = user.mailboxes().get(0);
        if (subscriptions.isWatchedFrom(device.hop(), event, mailbox)) {
            return;
        }
        try {
            Flow flow = links.transports().flowTo(device.hop(), device.connection());
            String account = Uri.write(user.user(), flow.announced(), Transport.UDP);
            Request notify = new Request(
                            "NOTIFY",
                            device.contact(),
                            List.of(),
                            Party.write("", account) + ";tag=" + Grammar.randomToken(),
                            Party.write("", account),
                            Grammar.randomToken() + Grammar.randomToken())
                    .set("Contact", Subscriptions.contactOver(flow))
                    .set("Event", event.event)
                    .set("Subscription-State", "terminated")
                    .body(event.type, summaryOf(mailbox, account));
            new Outgoing(links.transactions(), notify, flow, () -> 1, Trunk.NONE, response -> {});
        } catch (IOException e) {
            LOG.debug("{} is not told of its messages: {}", user, e.getMessage());
        }
    }

    private boolean isShown(Trunk watcher, InetAddress address, EventPackage event, String resource) {
        if (event == EventPackage.MESSAGE_SUMMARY) {
            return watcher.isUser() ? watcher.mailboxes().contains(resource) : watcher.transfersFrom(address);
        }
        return trunks.account(resource)
                .filter(user -> watcher.isColleagueOf(user, address))
                .isPresent();
    }

    private String summaryOf(String mailbox, String account) {
        Optional<Row> counts = mailboxes.get(mailbox).stream().findFirst();
        ToLongFunction<String> count =
                name -> counts.map(row -> Grammar.number(row.get(name))).orElse(0L);
        return Documents.messageSummary(account, count.applyAsLong("unheard"), count.applyAsLong("heard"));
    }

    private List<UserDialog> dialogsOf(String user) {
        return dialogs.get(user).map(Dialogs::all).orElse(List.of());
    }

    private final class Shown implements Subscriptions.State {
        @Override
        public boolean isShownTo(String watcher, InetAddress address, EventPackage event, String resource) {
            return (watcher.isEmpty() ? Optional.of(Trunk.NONE) : trunks.named(watcher))
                    .filter(trunk -> isShown(trunk, address, event, resource))
                    .isPresent();
        }

        @Override
        public String body(EventPackage event, String resource, String entity, long version) {
            return switch (event) {
                case MESSAGE_SUMMARY -> summaryOf(resource, entity);
                case DIALOG -> Documents.dialogInfo(entity, version, dialogsOf(resource));
                case PRESENCE ->
                    Documents.presence(
                            entity,
                            trunks.account(resource)
                                    .filter(user -> !registrar.bindingsOf(user).isEmpty())
                                    .isPresent(),
                            !dialogsOf(resource).isEmpty());
            };
        }
    }
}
