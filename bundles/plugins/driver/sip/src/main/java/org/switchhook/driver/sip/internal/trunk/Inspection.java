package org.switchhook.driver.sip.internal.trunk;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.TrunkStatus;
import org.switchhook.api.text.Texts;
import org.switchhook.driver.sip.internal.config.E164;
import org.switchhook.driver.sip.internal.config.Endpoint;
import org.switchhook.driver.sip.internal.config.Numbering;
import org.switchhook.driver.sip.internal.config.SipKeys;
import org.switchhook.driver.sip.internal.config.SipSettings;
import org.switchhook.driver.sip.internal.config.Transport;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.config.TrunkFile;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.message.Uri;
import org.switchhook.driver.sip.internal.stack.Links;
import org.switchhook.driver.sip.internal.stack.Signalling;
import org.switchhook.driver.sip.internal.transport.Counters;
import org.switchhook.driver.sip.internal.transport.Hop;
import org.switchhook.text.Strings;

/** Answers the operator's questions about numbers and trunks. Its methods block, so they are for the console's thread. */
public final class Inspection {
    private static final Duration TIME_FOR_OPTIONS = Duration.ofSeconds(5);
    private static final Duration TIME_FOR_A_STEP = Signalling.TRANSACTION_LIFETIME.plusSeconds(8);
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(50);

    /** One finding of a test, in plain words. */
    public record Step(String name, boolean ok, String finding) {}

    private final Supplier<SipSettings> settings;
    private final Links links;
    private final Trunks trunks;
    private final Registrar registrar;
    private final TrunkManager manager;

    public Inspection(
            Supplier<SipSettings> settings, Links links, Trunks trunks, Registrar registrar, TrunkManager manager) {
        this.settings = settings;
        this.links = links;
        this.trunks = trunks;
        this.registrar = registrar;
        this.manager = manager;
    }

    /** Each route of a destination, in the order in which a call would try them. */
    public List<Map<String, Object>> outgoing(String destination, String caller) throws CallRefusedException {
        return new DialPlan(settings, trunks, registrar, new Counters())
                .routesTo(destination, List.of()).stream()
                        .map(route -> {
                            Trunk trunk = route.trunk();
                            String country = trunk.numbering().countryOr(settings.get());
                            Map<String, Object> row = row(
                                    route.name(),
                                    route.number(),
                                    country,
                                    Uri.parse(route.target()).map(Uri::user).orElse(""),
                                    trunk.numbering()
                                            .callerOut()
                                            .apply(caller.isEmpty() ? trunk.caller() : caller, country));
                            row.put(
                                    "state",
                                    trunk.isNone()
                                            ? ""
                                            : Strings.lower(registrar
                                                    .statusOf(trunk)
                                                    .state()
                                                    .name()));
                            row.put("uri", route.target());
                            return row;
                        })
                        .toList();
    }

    /** The numbers of a call from a trunk, as its script would see them. */
    public Map<String, Object> incoming(String name, String called, String caller) {
        Numbering numbering = named(name).numbering();
        String country = numbering.countryOr(settings.get());
        return row(
                name,
                called,
                country,
                numbering.calledIn().apply(called, country),
                numbering.callerIn().apply(caller, country));
    }

    /** Tests a trunk as far as its first fault, and tells whether there was none. */
    public boolean test(String name, Consumer<Step> report) throws InterruptedException {
        Trunk trunk = named(name);
        Predicate<Step> passes = step -> {
            report.accept(step);
            return step.ok;
        };
        if (trunk.isUser()) {
            TrunkStatus status = registrar.statusOf(trunk);
            return passes.test(
                    status.state() == TrunkStatus.State.UP
                            ? new Step("registration", true, status.detail() + " at " + status.remote())
                            : new Step(
                                    "registration",
                                    false,
                                    "No telephone has registered. Check its server, user and password, and that 'address' in "
                                            + SipKeys.PID
                                            + ".cfg is one that it can reach. 'sip:trace' lists the refused tries."));
        }
        Endpoint host = trunk.nextHop().orElse(null);
        if (host == null) {
            return passes.test(new Step(
                    "dns",
                    true,
                    "It has no host, so it can only call us, from "
                            + trunk.keys().get("peers") + "."));
        }
        List<Hop> hops = this.<List<Hop>>ask(
                found -> links.locator().locate(host, trunk.transport(), trunk, found), TIME_FOR_A_STEP, List.of());
        return passes.test(
                        hops.isEmpty()
                                ? new Step(
                                        "dns",
                                        false,
                                        host.host()
                                                + " is not in the DNS. Check its spelling, and that this machine or the servers in 'dns' can look up names.")
                                : new Step(
                                        "dns",
                                        true,
                                        host.host() + " is at "
                                                + hops.stream().map(Hop::text).collect(Collectors.joining(", ")) + "."))
                && passes.test(reach(trunk, hops))
                && (!trunk.registers() || passes.test(register(trunk)));
    }

    private Step reach(Trunk trunk, List<Hop> hops) throws InterruptedException {
        List<String> findings = new ArrayList<>();
        for (Hop hop : hops) {
            Message response = ask(
                    done -> {
                        try {
                            OutOfDialogRequest.options(
                                    links,
                                    trunk,
                                    links.transports().flowTo(hop, Optional.empty()),
                                    Grammar.randomToken() + Grammar.randomToken(),
                                    done);
                        } catch (IOException e) {
                            done.accept(Message.inPlaceOfResponse(503, String.valueOf(e.getMessage()), "OPTIONS"));
                        }
                    },
                    TIME_FOR_OPTIONS,
                    Message.inPlaceOfResponse(408, hop.text() + " says nothing", "OPTIONS"));
            findings.add(
                    response.isLocal()
                            ? response.outcome()
                            : hop.text() + " answers OPTIONS with " + response.outcome());
            if (!response.isLocal()) {
                return new Step("reachability", true, String.join("; ", findings) + ".");
            }
        }
        // Some carriers ignore OPTIONS.
        boolean registered = trunk.registers() && trunks.ledgerOf(trunk).now() == TrunkStatus.State.UP;
        return new Step(
                "reachability",
                registered,
                String.join("; ", findings)
                        + (registered
                                ? ", but it takes our registration."
                                : ". Check the port and 'transport', the firewalls on the way"
                                        + (trunk.transport() == Transport.TLS ? ", 'tls.ca'" : "")
                                        + ", and that the carrier admits this server's address."));
    }

    private Step register(Trunk trunk) throws InterruptedException {
        TrunkLedger ledger = trunks.ledgerOf(trunk);
        TrunkStatus.State state = this.<TrunkStatus.State>ask(
                done -> {
                    if (ledger.now() == TrunkStatus.State.DOWN) {
                        ledger.report(TrunkStatus.State.TRYING, "registering");
                        manager.renew(trunk);
                    }
                    whenSettled(ledger, TIME_FOR_A_STEP, done);
                },
                TIME_FOR_A_STEP,
                TrunkStatus.State.TRYING);
        String detail = registrar.statusOf(trunk).detail();
        boolean ok = state == TrunkStatus.State.UP || state == TrunkStatus.State.IDLE;
        return new Step(
                "registration",
                ok,
                ok ? trunk.user() + ": " + detail + "." : detail + ". " + Advice.forRegistration(detail));
    }

    private void whenSettled(TrunkLedger ledger, Duration left, Consumer<TrunkStatus.State> done) {
        if (ledger.now() != TrunkStatus.State.TRYING || left.isNegative()) {
            done.accept(ledger.now());
        } else {
            links.signalling().after(BETWEEN_LOOKS, () -> whenSettled(ledger, left.minus(BETWEEN_LOOKS), done));
        }
    }

    private <T> T ask(Consumer<Consumer<T>> question, Duration patience, T otherwise) throws InterruptedException {
        BlockingQueue<T> answers = new LinkedBlockingQueue<>();
        links.signalling().execute(() -> {
            links.signalling().after(patience, () -> answers.add(otherwise));
            question.accept(answers::add);
        });
        return Objects.requireNonNullElse(answers.poll(patience.toSeconds() + 1, TimeUnit.SECONDS), otherwise);
    }

    private Trunk named(String name) {
        return trunks.named(name)
                .orElseThrow(() -> new IllegalArgumentException(TrunkFile.NAME + " has no section ["
                        + Texts.printable(name) + "]; 'sip:trunks' lists those that it has"));
    }

    private static Map<String, Object> row(String trunk, String number, String country, String called, String caller) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("trunk", trunk);
        row.put(
                "e164",
                Optional.of(E164.of(number, country))
                        .filter(derived -> derived.startsWith("+"))
                        .orElse(""));
        row.put("called", called);
        row.put("caller", caller);
        return row;
    }
}
