package org.switchhook.driver.sip.internal.trunk;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.switchhook.api.driver.TrunkStatus;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.driver.sip.internal.SharedState;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.driver.sip.internal.config.Endpoint;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.message.Party;
import org.switchhook.driver.sip.internal.message.Uri;
import org.switchhook.driver.sip.internal.stack.Links;
import org.switchhook.driver.sip.internal.stack.Outgoing;
import org.switchhook.driver.sip.internal.stack.Request;
import org.switchhook.driver.sip.internal.stack.Signalling;
import org.switchhook.driver.sip.internal.transport.Flow;
import org.switchhook.driver.sip.internal.transport.Hop;

/** Keeps us registered with one trunk (RFC 3261, section 10.2). It belongs to the signalling thread. */
final class Registration {
    private static final Duration FIRST_RETRY = Duration.ofSeconds(4);

    /** Carriers ban those who repeat a bad password quickly. */
    private static final Duration FIRST_RETRY_IF_REFUSED = Duration.ofMinutes(1);

    private static final Duration LONGEST_RETRY = Duration.ofMinutes(5);
    private static final long LONGEST_SECONDS = Duration.ofDays(1).toSeconds();

    private static final Duration BETWEEN_DUTY_CHECKS = Duration.ofSeconds(1);
    private static final int MOST_SERVICE_ROUTES = 8;

    private final Links links;
    private final Trunk trunk;
    private final TrunkLedger ledger;
    private final RegistrationDuty duty;
    private final RegistrationRecord record;
    private long seconds;
    private Cancellable next = () -> {};
    private Cancellable keeping = () -> {};
    private Optional<InetSocketAddress> seenAs = Optional.empty();
    private String offered = "";
    private Cancellable minding = () -> {};
    private boolean onDuty;
    private boolean stopped;

    Registration(Links links, Trunk trunk, TrunkLedger ledger, RegistrationDuty duty, SharedState lasting) {
        this.links = links;
        this.trunk = trunk;
        this.ledger = ledger;
        this.duty = duty;
        record = new RegistrationRecord(lasting, trunk);
        seconds = trunk.expires().toSeconds();
    }

    /** Registers, or goes on where another version left off. */
    void start() {
        links.transports().trace().begin(record.callId(), trunk.name());
        onDuty = duty.isThisNodes(trunk);
        minding = links.signalling().every(BETWEEN_DUTY_CHECKS, BETWEEN_DUTY_CHECKS, this::mindDuty);
        if (record.due().isEmpty()) {
            ledger.report(TrunkStatus.State.TRYING, "registering");
            renew();
            return;
        }
        awaitDue();
        seenAs = record.contact()
                .flatMap(Uri::parse)
                .flatMap(Uri::host)
                .flatMap(host -> host.literal().map(address -> new InetSocketAddress(address, host.port())));
        try {
            if (record.server().isPresent() && ledger.now() == TrunkStatus.State.UP) {
                String name = trunk.nextHop().orElseThrow().host();
                keepOpen(links.transports()
                        .flowTo(new Hop(trunk.transport(), record.server().get(), name, trunk), record.connection()));
            }
        } catch (IOException moved) {
            renew();
        }
    }

    void renew() {
        register(true);
    }

    /** Leaves the registration to whoever goes on with it. */
    void stop() {
        stopped = true;
        minding.cancel();
        next.cancel();
        keeping.cancel();
    }

    /** Ends the registration (section 10.2.2), and runs a task when that is done or has taken too long. */
    void withdraw(Runnable then) {
        stop();
        record.close();
        CompletableFuture<Boolean> over = new CompletableFuture<>();
        var unused = over.thenRun(() -> links.transports().trace().end(record.callId()))
                .thenRun(then);
        unregister(over);
    }

    /** The duty may pass between the nodes of a cluster at any time. */
    private void mindDuty() {
        if (duty.isThisNodes(trunk) != onDuty) {
            onDuty = !onDuty;
            if (!onDuty) {
                keeping.cancel();
                unregister(new CompletableFuture<>());
            }
            renew();
        }
    }

    private void unregister(CompletableFuture<Boolean> over) {
        if (record.contact().isEmpty() || ledger.now() != TrunkStatus.State.UP) {
            over.complete(false);
            return;
        }
        links.signalling().after(Links.PATIENCE_WITH_ONE_OF_SEVERAL, () -> over.complete(false));
        new OutOfDialogRequest(
                        links,
                        trunk,
                        "REGISTER",
                        (flow, listener) -> send(
                                request(flow)
                                        .set("Contact", "<" + record.contact().orElseThrow() + ">")
                                        .set("Expires", "0"),
                                flow,
                                listener),
                        (flow, response) -> over.complete(true))
                .start(record.server());
    }

    /** @param mayCorrect whether a success under an address by which the registrar cannot reach us is followed by another try */
    private void register(boolean mayCorrect) {
        next.cancel();
        if (stopped) {
            return;
        }
        if (onDuty && !duty.isThisNodes(trunk)) {
            mindDuty();
            return;
        }
        if (!onDuty || !duty.covers(trunk)) {
            ledger.report(TrunkStatus.State.IDLE, "it is registered elsewhere");
            schedule(FIRST_RETRY);
            return;
        }
        OutOfDialogRequest errand = new OutOfDialogRequest(links, trunk, "REGISTER", this::send, (flow, response) -> {
            if (response.isSuccess()) {
                registered(flow.orElseThrow(), response, mayCorrect);
            } else {
                refused(response);
            }
        });
        next = errand;
        errand.start(record.server().filter(server -> ledger.now() == TrunkStatus.State.UP));
    }

    private Outgoing send(Flow flow, Consumer<Message> listener) {
        Request request = request(flow).set("Expires", Long.toString(seconds));
        offer(request, flow);
        Outgoing sent = send(request, flow, listener);
        sent.onChallenge(challenge -> {
            seenAs = challenge.via().seenAs();
            offer(request, flow);
        });
        return sent;
    }

    private Outgoing send(Request request, Flow flow, Consumer<Message> listener) {
        return new Outgoing(links.transactions(), request, flow, record::nextSequence, trunk, listener);
    }

    private Request request(Flow flow) {
        return OutOfDialogRequest.request(trunk, "REGISTER", flow, record.callId());
    }

    /** Names our address, and takes back an earlier one. */
    private void offer(Request request, Flow flow) {
        offered = contactOver(flow);
        request.set(
                "Contact",
                "<" + offered + ">"
                        + record.contact()
                                .filter(old -> !old.equals(offered))
                                .map(old -> ", <" + old + ">;expires=0")
                                .orElse(""));
    }

    /** As the registrar sees us, which is the only way back through a NAT or down our connection, unless the operator knows better. */
    private String contactOver(Flow flow) {
        boolean advertised = !flow.isReliable() && !flow.announcedAddress().equals(flow.localAddress());
        return Uri.write(
                trunk.user(),
                seenAs.filter(seen -> !advertised).map(Addresses::hostAndPort).orElseGet(flow::announced),
                flow.transport());
    }

    private void registered(Flow flow, Message response, boolean mayCorrect) {
        record.bound(
                offered,
                flow,
                response.raw().items("Service-Route").stream()
                        .flatMap(route -> Party.parse(route).stream())
                        .map(Party::uri)
                        .filter(Uri::isSip)
                        .limit(MOST_SERVICE_ROUTES)
                        .map(uri -> Party.write("", uri.text()))
                        .toList());
        seenAs = response.via().seenAs();
        if (mayCorrect && !contactOver(flow).equals(offered)) {
            register(false);
            return;
        }
        long granted = grantedBy(response);
        if (granted == 0) {
            fail("the registrar has granted no time", FIRST_RETRY, Duration.ZERO);
            return;
        }
        Duration lifetime = Duration.ofSeconds(granted);
        ledger.report(TrunkStatus.State.UP, "registered until " + ledger.timeAfter(lifetime));
        // A refresh may take as long as a transaction to get through.
        schedule(lifetime.minus(
                Collections.min(List.of(lifetime.dividedBy(2), Signalling.TRANSACTION_LIFETIME.plusSeconds(8)))));
        keepOpen(flow);
    }

    /**
     * Section 10.2.4. The response lists the contacts of every device on the account, and a border controller lists ours
     * under another address. Which one that is cannot be told, so the shortest time counts: early is safe, and late is not.
     */
    private long grantedBy(Message response) {
        Uri ours = Uri.parse(offered).orElseThrow();
        List<Long> times = new ArrayList<>();
        for (String contact : response.raw().items("Contact")) {
            long time = Grammar.number(Grammar.parameter(contact, "expires"));
            if (Party.parse(contact)
                    .filter(listed -> isSame(listed.uri(), ours))
                    .isPresent()) {
                if (time >= 0) {
                    return Math.min(time, LONGEST_SECONDS);
                }
                times.clear();
                break;
            }
            if (time > 0) {
                times.add(time);
            }
        }
        times.add(Grammar.number(response.header("Expires")));
        return times.stream()
                .filter(time -> time >= 0)
                .min(Long::compare)
                .map(time -> Math.min(time, LONGEST_SECONDS))
                .orElse(seconds);
    }

    private boolean isSame(Uri listed, Uri ours) {
        Function<Endpoint, String> address =
                host -> host.host() + ":" + trunk.transport().portOr(host.port());
        return listed.user().equals(ours.user())
                && listed.host().map(address).equals(ours.host().map(address));
    }

    private void refused(Message response) {
        long least = Grammar.number(response.header("Min-Expires"));
        if (response.status() == 423 && least > seconds && least <= LONGEST_SECONDS) {
            seconds = least;
            renew();
            return;
        }
        boolean password = response.status() == 401 || response.status() == 403 || response.status() == 407;
        fail(
                response.outcome() + (password ? " (check the user and the password)" : ""),
                password ? FIRST_RETRY_IF_REFUSED : FIRST_RETRY,
                Duration.ofSeconds(
                        Math.min(Math.max(0, Grammar.number(response.header("Retry-After"))), LONGEST_SECONDS)));
    }

    /** The wait doubles and is drawn from its upper half, so that a carrier's customers do not all come back at once (RFC 5626, section 4.5). */
    private void fail(String why, Duration firstRetry, Duration atLeast) {
        keeping.cancel();
        seenAs = Optional.empty();
        long most = Math.min(firstRetry.toMillis() << Math.min(record.failed() - 1, 16), LONGEST_RETRY.toMillis());
        Duration wait = Duration.ofMillis(
                Math.max(atLeast.toMillis(), ThreadLocalRandom.current().nextLong(most / 2, most)));
        ledger.report(TrunkStatus.State.DOWN, why + "; next try at " + ledger.timeAfter(wait));
        schedule(wait);
    }

    private void schedule(Duration delay) {
        record.setDue(System.nanoTime() + delay.toNanos());
        awaitDue();
    }

    private void awaitDue() {
        next.cancel();
        long due = record.due().orElseThrow();
        next = links.signalling().after(Duration.ofNanos(due - System.nanoTime()), () -> {
            // Two versions overlap for a moment, and the other may have done it.
            if (record.due().orElseThrow() == due) {
                renew();
            } else {
                awaitDue();
            }
        });
    }

    /** Calls can reach us only while the NAT's mapping, or the connection, lasts. */
    private void keepOpen(Flow flow) {
        keeping.cancel();
        AtomicBoolean kept = new AtomicBoolean(true);
        Cancellable pings = new KeepAlive(
                links,
                trunk,
                flow,
                () -> fail(flow.hop().text() + " has stopped answering", FIRST_RETRY, Duration.ZERO));
        Cancellable watch = flow.onFailure(why -> links.signalling().execute(() -> {
            if (kept.get()) {
                fail(flow.hop().text() + ": " + why, FIRST_RETRY, Duration.ZERO);
            }
        }));
        keeping = () -> {
            kept.set(false);
            pings.cancel();
            watch.cancel();
        };
    }
}
