package org.switchhook.driver.sip.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.TrunkStatus.State;
import org.switchhook.api.loop.Lane;
import org.switchhook.driver.sip.internal.trunk.Inspection;
import org.switchhook.testkit.Eventually;

/** What carriers do that a textbook does not show. */
class CarrierTest extends DriverFixture {
    private static final String PEER = "[carrier]\nhost = %s\nprobe = 0\n";
    private static final String ACCOUNT = "[carrier]\nhost = %s\nuser = 1000\npassword = pw\n";

    private FarEnd carrier;

    @BeforeEach
    void makeCarrier() throws IOException {
        carrier = farEnd();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aConnectionIsReplacedOnceItAnswersNeitherPingNorRequest(boolean lacksPongs) throws Exception {
        ServerSocket listening = closing(new ServerSocket(0, 5, LOOPBACK));
        listening.setSoTimeout((int) Eventually.LIMIT.toMillis());
        trunks(ACCOUNT + "transport = tcp\n", "127.0.0.1:" + listening.getLocalPort());
        startAtSpeed(20);
        Socket first = closing(listening.accept());
        answer(first, next(first));
        assertThat(next(first).text()).isEqualTo("\r\n\r\n");
        if (lacksPongs) {
            answer(first, next(first));
        } else {
            first.getOutputStream().write("\r\n".getBytes(UTF_8));
        }

        assertThat(next(first).text()).isEqualTo("\r\n\r\n");
        assertThat(next(first).text()).startsWith("OPTIONS ");
        assertThat(next(closing(listening.accept())).text()).startsWith("REGISTER ");
    }

    @Test
    void aRequestThatTimesOutClosesItsConnection() throws Exception {
        ServerSocket listening = closing(new ServerSocket(0, 5, LOOPBACK));
        trunks(PEER + "transport = tcp\n", "127.0.0.1:" + listening.getLocalPort());
        startAtSpeed(50);
        assertThat(place("100").awaitEnding()).isEqualTo(Cause.TIMEOUT);
        closing(listening.accept());
        place("101");
        listening.setSoTimeout((int) Eventually.LIMIT.toMillis());
        assertThat(next(closing(listening.accept())).text()).startsWith("INVITE sip:101@");
    }

    @Test
    void aRewrittenContactStillGivesItsTimeAndCallsFollowTheServiceRoute() throws Exception {
        FarEnd serving = farEnd();
        trunks(ACCOUNT, carrier.address());
        start();
        String route = "<sip:orig@" + serving.address() + ";lr>";
        carrier.reply(
                carrier.expect("REGISTER"),
                "200 OK",
                "Service-Route: " + route + ", <sip:core.invalid;lr>",
                "Contact: <sip:gone@192.0.2.2>;expires=0, <sip:other@192.0.2.3>;expires=3000, <sip:x@192.0.2.1>;expires=200");
        Eventually.holds(
                "the refresh is planned",
                () -> timers.delays.stream().anyMatch(delay -> delay.toSeconds() > 150 && delay.toSeconds() <= 160));

        place("100");
        Message invite = serving.expect("INVITE");
        assertThat(invite.header("Route")).isEqualTo(route + ",<sip:core.invalid;lr>");
        serving.reply(invite, "503 Away");
        assertThat(carrier.expect("INVITE").header("Route")).startsWith(route);
    }

    @Test
    void callsGoToTheServerThatHoldsTheRegistration() throws Exception {
        FarEnd first = farEnd();
        NameServer dns = closing(new NameServer(
                "--host-record=a.carrier.test,127.0.0.1",
                "--srv-host=_sip._udp.carrier.test,a.carrier.test,%d,10,0".formatted(first.port()),
                "--srv-host=_sip._udp.carrier.test,a.carrier.test,%d,20,0".formatted(carrier.port())));
        trunks(ACCOUNT + "allow = any\n", "carrier.test");
        start("dns", dns.address());
        first.reply(first.expect("REGISTER"), "503 Away");
        carrier.reply(carrier.expect("REGISTER"), "200 OK");
        awaitTrunk("carrier", State.UP);
        // A new version has forgotten which server failed.
        SipDriver old = driver;
        start("dns", dns.address());
        var unused = old.retire();

        place("100");
        carrier.expect("INVITE");
        assertThat(first.getsNo("INVITE")).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sip:+1555@HOST;user=phone|sip:+1555@HOST;user=phone",
                "+1555@carrier;user=phone|sip:+1555@HOST;user=phone",
                "sip:+1-555;npdi;isub=7@HOST;transport=udp;x=%41;maddr=192.0.2.1|sip:+1555;npdi;isub=7@HOST;transport=udp;x=%41",
                "+1555;ext=12|sip:+1555;ext=12@HOST;user=phone",
                "carrier/*31#|sip:*31%23@HOST",
                "urn:service:sos|urn:service:sos"
            })
    void aDestinationGoesOnAsItWasGiven(String destination, String uri) throws Exception {
        trunks(PEER, carrier.address());
        start();
        place(destination.replace("HOST", carrier.address()));
        assertThat(carrier.expect("INVITE").text())
                .startsWith("INVITE " + uri.replace("HOST", carrier.address()) + " ");
    }

    @Test
    void soDoesThatOfARedirectionOrATransfer() throws Exception {
        trunks(PEER + "transfers = yes\n", carrier.address());
        start();
        CoreCall call = place("sip:100@" + carrier.address() + "?X-Ticket=47%2011&Call-ID=mine");
        Message first = carrier.expect("INVITE");
        assertThat(first.text()).contains("\r\nX-Ticket: 47 11\r\n").doesNotContain("mine");
        String moved = "sip:+1555;npdi@" + carrier.address() + ";user=phone;cause=302";
        carrier.reply(first, "302 Moved", "Contact: <" + moved + ">");
        assertThat(carrier.answer().text()).startsWith("INVITE " + moved + " ");
        call.awaitAnswered();

        for (String target : List.of("tel:+1556;ext=1", moved + "?X-Ticket=1")) {
            CompletableFuture<Cause> transfer = call.ask(leg -> leg.transfer(target, ""));
            Message refer = carrier.expect("REFER");
            assertThat(refer.header("Refer-To")).isEqualTo("<" + target + ">");
            carrier.reply(refer, "403 No");
            assertThat(transfer.get()).isEqualTo(Cause.FAILURE);
        }
        carrier.request("REFER", "Refer-To: <tel:+1557;isub=2>");
        assertThat(carrier.expect("INVITE").text())
                .startsWith("INVITE sip:+1557;isub=2@" + carrier.address() + ";user=phone ");
    }

    @Test
    void numbersAreRewrittenBothWaysAndTheIdentityGoesWhereTheCarrierWantsIt() throws Exception {
        trunks(PEER + """
peers = 127.0.0.1
allow = +49Z.
called.out = digits
caller.out = (2XX)=+49211555, digits
called.in = 49211555(2XX)=
caller.in = e164
identity = p-preferred-identity, remote-party-id
""", carrier.address());
        start("country", "de");
        placeFor("201", "030 123456");
        assertThat(carrier.expect("INVITE").text())
                .startsWith("INVITE sip:4930123456@")
                .doesNotContain("P-Asserted")
                .contains(
                        "P-Preferred-Identity: \"Ann\" <sip:49211555201@127.0.0.1>\r",
                        "Remote-Party-ID: \"Ann\" <sip:49211555201@127.0.0.1>;party=calling;screen=yes;privacy=off");
        assertThatThrownBy(() -> place("0033123456789")).hasMessageContaining("no trunk");
        assertThat(driver.inspection().outgoing("030123456", "202").get(0))
                .containsEntry("trunk", "carrier")
                .containsEntry("e164", "+4930123456")
                .containsEntry("called", "4930123456")
                .containsEntry("caller", "49211555202");

        phone().dialing("49211555201")
                .adding("Remote-Party-ID: <sip:040123456@x>")
                .call();
        assertThat(List.of(core.last().offer.dialed(), core.last().offer.caller()))
                .containsExactly("201", "+4940123456");
    }

    @ParameterizedTest
    @CsvSource({"'403, 408', 403, true", "4xx, 408, true", "403, 503, false", "none, 500, false", "5xx, 403, false"})
    void theResponsesThatMoveACallOnCanBeSet(String failover, int status, boolean moves) throws Exception {
        FarEnd spare = farEnd();
        trunks(PEER + "failover = %s\n[spare]\nhost = %s\nprobe = 0\n", carrier.address(), failover, spare.address());
        start();
        CoreCall call = place("100");
        carrier.reply(carrier.expect("INVITE"), status + " No");
        if (moves) {
            spare.answer();
            assertThat(call.events).containsExactly("failover {trunk=carrier, next=spare, status=" + status + "}");
        } else {
            call.awaitEnding();
            assertThat(call.events).containsExactly("sip.unanswered {}");
        }
    }

    @Test
    void callsPastATrunksRateWaitTheirTurnOrTakeTheNextTrunk() throws Exception {
        FarEnd spare = farEnd();
        trunks(PEER + "rate = 1\n[spare]\nhost = %s\nprobe = 0\n", carrier.address(), spare.address());
        start();
        for (int call = 0; call < 5; call++) {
            place("carrier/10" + call);
        }
        place("200");
        assertThat(spare.expect("INVITE").text()).startsWith("INVITE sip:200@");
        assertThat(carrier.expect("INVITE").text()).startsWith("INVITE sip:100@");
        assertThat(carrier.expect("INVITE").text()).startsWith("INVITE sip:101@");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "P-Asserted-Identity: <sip:+1555;verstat=TN-Validation-Passed@x;user=phone>|TN-Validation-Passed",
                "P-Asserted-Identity: <sip:+1555@x>, <tel:+1555;verstat=TN-Validation-Failed>|TN-Validation-Failed",
                "P-Asserted-Identity: <sip:+1555@x>;verstat=No-TN-Validation|No-TN-Validation",
                "X-Twilio-VerStat: TN-Validation-Passed-A|TN-Validation-Passed-A",
                "P-Asserted-Identity: \";verstat=TN-Validation-Passed\" <sip:+1555@x>|''"
            })
    void theResultOfTheCarriersCheckReachesTheCall(String header, String result) throws IOException {
        start();
        phone().adding(header).call();
        assertThat(core.last().offer.attribute(CallOffer.VERSTAT)).isEqualTo(result);
    }

    @Test
    void forwardingAndTheCallersOwnHeadersReachTheCall() throws IOException {
        start();
        phone().adding("History-Info: <sip:111@x>;index=1, <sip:122@x;cause=302>;index=1.1", "X-Ticket: 4711")
                .call();
        assertThat(core.last().offer.attributes())
                .containsEntry(CallOffer.DIVERTED, "111")
                .containsEntry(CallOffer.RECEIVED_HEADER + "X-Ticket", "4711");
    }

    @Test
    void everyCodecOfAnAnswerIsHeardAlsoAfterAChange() throws Exception {
        start("codecs", "pcmu, pcma");
        CoreCall call = place("100@" + carrier.address());
        carrier.reply(
                carrier.expect("INVITE"),
                "200 OK",
                carrier.sdp("0 8 96 101", "a=rtpmap:96 telephone-event/48000", "a=rtpmap:101 telephone-event/8000"));
        carrier.expect("ACK");
        carrier.handset.say(8, new byte[160]);
        carrier.handset.press(96, 7);
        carrier.handset.press(101, 2);
        call.awaitKeys("72");

        assertThat(carrier.request("INVITE", carrier.sdp("8")).status()).isEqualTo(200);
        assertThat(carrier.handset.hearOtherThan(0).type()).isEqualTo(8);
        carrier.handset.say(0, new byte[160]);
        Eventually.holds("both arrive", () -> call.otherCodecs.equals(List.of("pcma", "pcmu")));
    }

    @ParameterizedTest
    @CsvSource({
        "0, G711U/8000, PCMU",
        "8, G.711a/8000/1, PCMA",
        "8, G711/8000, PCMA",
        "96, pcma, PCMA",
        "96, PCMU/8000/, PCMU"
    })
    void aMisspeltCodecIsUnderstood(int type, String said, String meant) throws IOException {
        start();
        Phone phone = phone();
        assertThat(phone.invite(phone.sdp(
                                type + " 101", "a=rtpmap:" + type + " " + said, "a=rtpmap:101 telephone-events"))
                        .body())
                .contains("a=rtpmap:" + type + " " + meant + "/8000", "a=rtpmap:101 telephone-event/8000");
    }

    @Test
    void audioIsRemovedAndRestored() throws IOException {
        start();
        Phone phone = phone();
        phone.call();
        assertThat(phone.invite(phone.usualSdp().replaceFirst("audio \\d+", "audio 0"))
                        .body())
                .contains("m=audio 0 ");
        assertThat(phone.handset.fallsSilent()).isTrue();
        phone.call();
        assertThat(phone.handset.hear().type()).isZero();
    }

    @Test
    void aTestOfATrunkSaysWhichStepFailsAndWhy() throws Exception {
        trunks(ACCOUNT, carrier.address());
        start();
        carrier.reply(carrier.expect("REGISTER"), "403 Forbidden");
        awaitTrunk("carrier", State.DOWN);
        List<Inspection.Step> steps = new CopyOnWriteArrayList<>();
        CompletableFuture<Boolean> passed =
                timers.submit(Lane.serial("console"), () -> driver.inspection().test("carrier", steps::add));
        carrier.reply(carrier.expect("OPTIONS"), "200 OK");
        carrier.reply(carrier.expect("REGISTER"), "404 Who");

        assertThat(passed.get()).isFalse();
        assertThat(steps)
                .map(step -> step.name() + " " + step.ok())
                .containsExactly("dns true", "reachability true", "registration false");
        assertThat(steps.get(2).finding()).startsWith("404 Who").contains("does not know this user");
    }

    /** What comes up to the next blank line. */
    private static Message next(Socket connection) throws IOException {
        connection.setSoTimeout((int) Eventually.LIMIT.toMillis());
        StringBuilder text = new StringBuilder();
        while (!text.toString().endsWith("\r\n\r\n")) {
            int octet = connection.getInputStream().read();
            assertThat(octet).as("the connection is open after %s", text).isNotNegative();
            text.append((char) octet);
        }
        return new Message(text.toString());
    }

    private static void answer(Socket connection, Message request) throws IOException {
        connection
                .getOutputStream()
                .write(request.response("200 OK", "far", "far.invalid").getBytes(UTF_8));
    }
}
