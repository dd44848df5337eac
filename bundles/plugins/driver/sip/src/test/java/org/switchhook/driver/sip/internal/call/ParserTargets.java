package org.switchhook.driver.sip.internal.call;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.driver.sip.internal.DescribedCodec;
import org.switchhook.driver.sip.internal.LastingTable;
import org.switchhook.driver.sip.internal.SharedState;
import org.switchhook.driver.sip.internal.config.Endpoint;
import org.switchhook.driver.sip.internal.config.SipSettings;
import org.switchhook.driver.sip.internal.config.SrtpMode;
import org.switchhook.driver.sip.internal.config.Transport;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.config.TrunkFile;
import org.switchhook.driver.sip.internal.message.Bodies;
import org.switchhook.driver.sip.internal.message.Draft;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.message.RawMessage;
import org.switchhook.driver.sip.internal.message.StreamFraming;
import org.switchhook.driver.sip.internal.message.Uri;
import org.switchhook.driver.sip.internal.message.Via;
import org.switchhook.driver.sip.internal.sdp.Candidate;
import org.switchhook.driver.sip.internal.sdp.CodecQuestions;
import org.switchhook.driver.sip.internal.sdp.Negotiation;
import org.switchhook.driver.sip.internal.sdp.NotAcceptableException;
import org.switchhook.driver.sip.internal.security.Authenticator;
import org.switchhook.driver.sip.internal.security.Challenges;
import org.switchhook.driver.sip.internal.security.Digest;
import org.switchhook.driver.sip.internal.transport.Counters;
import org.switchhook.driver.sip.internal.trunk.DialPlan;
import org.switchhook.driver.sip.internal.trunk.Registrar;
import org.switchhook.driver.sip.internal.trunk.Route;
import org.switchhook.driver.sip.internal.trunk.Trunks;
import org.switchhook.testkit.FakeServer;

/** What Jazzer calls. The first byte chooses the parser; each may refuse its input, but only in the way that it declares. */
public final class ParserTargets {
    static final char MESSAGE = 'm';
    static final char STREAM = 't';
    static final char SDP = 's';
    static final char TRUNKS = 'f';
    static final char DESTINATION = 'd';

    private static final InetSocketAddress HERE = new InetSocketAddress(InetAddress.getLoopbackAddress(), 5060);
    private static final Trunk ACCOUNT = TrunkFile.trunkOf("a", Map.of("host", "127.0.0.1", "password", "pw"));
    private static final SharedState LASTING = SharedState.of(FakeServer.at(Path.of("unused")));
    private static final Trunks NO_TRUNKS = new Trunks(LASTING);
    private static final DialPlan PLAN = new DialPlan(
            () -> SipSettings.DEFAULTS,
            NO_TRUNKS,
            new Registrar(NO_TRUNKS, new LastingTable(LASTING, "bindings")),
            new Counters());

    private ParserTargets() {}

    public static void fuzzerTestOneInput(byte[] input) {
        byte[] bytes = Arrays.copyOfRange(input, Math.min(1, input.length), input.length);
        String text = new String(bytes, UTF_8);
        switch (input.length == 0 ? MESSAGE : input[0]) {
            case STREAM -> frame(bytes);
            case SDP -> negotiate(text);
            case TRUNKS -> TrunkFile.parse(text, Map.of()).trunks().forEach(trunk -> trunk.allows("100"));
            case DESTINATION -> route(text);
            default -> read(new RawMessage(bytes));
        }
    }

    private static void read(RawMessage raw) {
        RawMessage echo = new RawMessage(
                Draft.responseTo(raw, HERE, 400, "Bad", "t").add("Last", "one").bytes());
        check(
                echo.first("Last").equals("one") && echo.lines("Content-Length").equals(List.of("0")),
                "a request has written into our response");
        Via.topOf(raw)
                .ifPresent(via -> check(
                        via.replyAddress(HERE, Transport.UDP).getAddress().isLoopbackAddress(),
                        "a reply goes elsewhere"));
        Stream.of("Status", "Request-URI", "f").forEach(name -> OwnHeaders.read(List.of(raw), name));
        Message message;
        try {
            message = Message.parse(raw);
        } catch (Message.MalformedException refused) {
            return;
        }
        message.via().seenAs();
        message.via().isBehindNat(HERE, Transport.UDP);
        Stream.of("Contact", "Record-Route", "Refer-To")
                .flatMap(name -> message.party(name).stream())
                .forEach(party -> check(
                        party.uri().text().chars().noneMatch(mark -> mark == '\r' || mark == '\n'),
                        "a URI has two lines"));
        Bodies.key(message);
        Bodies.progress(message);
        negotiate(Bodies.sdp(message));
        if (message.isRequest()) {
            Capabilities.defect(message, Transport.UDP);
            Capabilities.refusal(message, Transport.UDP);
            CallOffers.offerOf(
                    message,
                    HERE,
                    new Authenticator.Caller(ACCOUNT, ""),
                    SipSettings.DEFAULTS,
                    name -> Optional.empty());
        } else {
            Causes.of(message);
            Challenges challenges = new Challenges(ACCOUNT);
            challenges.take(message);
            challenges
                    .answer(new Challenges.Subject("INVITE", "sip:a", ""))
                    .forEach(header ->
                            check(Digest.parse(header.getValue()).isPresent(), "our credentials cannot be read"));
        }
    }

    private static void frame(byte[] bytes) {
        for (int at = 0, length; (length = StreamFraming.frame(bytes, at, bytes.length - at, 600)) > 0; at += length) {
            check(at + length <= bytes.length, "a frame is longer than what has come");
        }
    }

    private static void negotiate(String sdp) {
        Negotiation offering = negotiation();
        try {
            offering.offer();
            offering.accept(sdp);
            offering.offerCurrent();
        } catch (NotAcceptableException refused) {
            check(refused.warning().matches("3\\d\\d switchhook \"[^\"\r\n]+\""), "a warning is malformed");
        }
        Negotiation answering = negotiation();
        String answer;
        try {
            answer = answering.answer(sdp).sdp();
        } catch (NotAcceptableException refused) {
            return;
        }
        try {
            negotiation().answer(answer);
            negotiation().answer(answering.offerCurrent());
        } catch (NotAcceptableException e) {
            throw new AssertionError("our own description is refused: " + e.getMessage(), e);
        }
    }

    private static void route(String destination) {
        try {
            for (Route route : PLAN.routesTo(destination, List.of())) {
                check(route.nextHop().isLoopback(), "a host that is not listed may be called");
                check(
                        Uri.parse(route.target())
                                .flatMap(Uri::host)
                                .filter(Endpoint::isLoopback)
                                .isPresent(),
                        "the URI names another host");
            }
        } catch (CallRefusedException refused) {
            check(refused.getMessage().lines().count() == 1, "a refusal has several lines");
        }
    }

    private static Negotiation negotiation() {
        List<Candidate> all = Candidate.inOrder(CodecQuestions.DIRECT, DescribedCodec.ALL, List.of("*"), List.of());
        return new Negotiation(new Negotiation.Policy(all, HERE, SrtpMode.OFFER, true), HERE.getAddress());
    }

    private static void check(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
