package org.switchhook.driver.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.TrunkStatus;
import org.switchhook.api.driver.TrunkStatus.State;
import org.switchhook.driver.sip.internal.transport.Trace;
import org.switchhook.testkit.Eventually;

class TrunkCallTest extends DriverFixture {
    private FarEnd carrier;

    @BeforeEach
    void makeCarrier() throws IOException {
        carrier = farEnd();
    }

    @Test
    void aCallGoesThroughTheProxyUnderTheAccountWithTheCallerAsserted() throws Exception {
        trunks("""
                [carrier]
                host = carrier.invalid
                proxy = %s
                user = 1000
                auth.user = login
                password = pw
                register = no
                from = user
                probe = 0
                allow = +1NXXNXXXXXX
                codecs = pcma, pcmu
                diversion = yes
                keys = info
                """, carrier.address());
        start();
        CoreCall call = place("+1 (555) 555-0199", CallOffer.DIVERTED, "800");
        Message first = carrier.expect("INVITE");
        assertThat(first.text())
                .startsWith("INVITE sip:+15555550199@carrier.invalid ")
                .contains(
                        "Route: <sip:" + carrier.address() + ";lr>",
                        "From: \"Ann\" <sip:1000@carrier.invalid>",
                        "P-Asserted-Identity: \"Ann\" <sip:5550100@carrier.invalid>",
                        "Diversion: <sip:800@carrier.invalid>",
                        "RTP/AVP 8 0 101\r\n");
        String challenge = "Proxy-Authenticate: Digest realm=\"r\", nonce=\"n\", qop=\"auth\"";
        carrier.reply(first, "407 Who", challenge);
        FarEnd beyond = farEnd();
        Message second = carrier.answer("Contact: <sip:" + beyond.address() + ">");
        Passwords.verify(second, "Proxy-Authorization", "MD5", "login:r:pw");
        call.awaitAnswered();

        call.loop().execute(() -> call.path.sendKey('#', 100));
        Message info = carrier.expect("INFO");
        assertThat(info.body()).isEqualTo("Signal=#\r\nDuration=100\r\n");
        carrier.reply(info, "200 OK");
        assertThat(driver.trunks().get(0).calls()).isOne();
        call.release(Cause.NORMAL);
        carrier.reply(carrier.expect("BYE"), "407 Who", challenge);
        Passwords.verify(carrier.expect("BYE"), "Proxy-Authorization", "MD5", "login:r:pw");
        assertThat(driver.trunks().get(0).totals()).isEqualTo(new TrunkStatus.Totals(0, 0, 1, 1));
        assertThat(String.join("\n", new Trace(SharedState.of(server)).of(call.callId())))
                .containsSubsequence(
                        "to UDP " + carrier.address(),
                        "INVITE sip:",
                        "from UDP",
                        "407 Who",
                        "Proxy-Authorization: (hidden)",
                        "BYE ")
                .contains("INFO sip:")
                .doesNotContain("response=", "Signal");
    }

    @Test
    void theLimitCountsBothDirectionsAndAllVersions() throws Exception {
        trunks(
                "[pbx]\nhost = %s\npeers = 127.0.0.1\nlimit = 2\nprobe = 0\nscript = shop\nkeys = tones\n",
                carrier.address());
        start();
        Phone first = phone();
        assertThat(first.call().body()).doesNotContain("telephone-event");
        assertThat(core.last().offer.attributes())
                .containsEntry(CallOffer.PEER, "pbx")
                .containsEntry(CallOffer.SCRIPT, "shop");
        SipDriver old = driver;
        start();
        var unused = old.retire();
        place("pbx/200");
        carrier.answer();
        assertThat(driver.holds("available", "pbx")).isFalse();
        assertThat(phone().invite("").text()).startsWith("SIP/2.0 503").contains("Retry-After: 5");
        assertThat(place("200@pbx").awaitEnding()).isEqualTo(Cause.UNAVAILABLE);
        first.request("BYE");
        Eventually.holds("its place is free", () -> driver.holds("available", "pbx"));
        assertThat(phone().dialing("missing").invite("").status()).isEqualTo(404);
        Eventually.holds("the refused call's place is free", () -> driver.holds("available", "pbx"));
        phone().call();
        assertThat(driver.trunks().get(0).calls()).isEqualTo(2);
    }

    @Test
    void theNextTrunkIsTriedWhenOneFailsButNotWhenThePartyIsBusy() throws Exception {
        FarEnd spare = farEnd();
        trunks("[main]\nhost = %s\nprobe = 0\n[spare]\nhost = %s\nprobe = 0\n", carrier.address(), spare.address());
        start();
        CoreCall busy = place("100");
        carrier.reply(carrier.expect("INVITE"), "486 Busy Here");
        assertThat(busy.awaitEnding()).isEqualTo(Cause.BUSY);
        CoreCall call = place("101");
        carrier.reply(carrier.expect("INVITE"), "503 Full");
        assertThat(spare.answer().text()).startsWith("INVITE sip:101@");
        call.awaitAnswered();
        place("102", CallOffer.PROXIES, "spare main");
        assertThat(spare.expect("INVITE").text()).startsWith("INVITE sip:102@");
    }

    @Test
    void aPeerIsProbedAndIsDownWhileItSaysNothing() throws IOException {
        trunks("[pbx]\nhost = %s\nprobe = 5s\n", carrier.address());
        startAtSpeed(30);
        carrier.reply(carrier.expect("OPTIONS"), "405 Not Allowed");
        awaitTrunk("pbx", State.UP);
        assertThat(awaitTrunk("pbx", State.DOWN).detail()).isEqualTo("no response from UDP " + carrier.address());
        assertThat(driver.holds("reachable", "pbx")).isFalse();
    }

    @Test
    void serversAreFoundBySrvAndASilentOneIsPassedOver() throws Exception {
        FarEnd silent = farEnd();
        NameServer dns = closing(new NameServer(
                "--host-record=a.carrier.test,b.carrier.test,127.0.0.1",
                "--srv-host=_sip._udp.carrier.test,b.carrier.test,%d,20,0".formatted(carrier.port()),
                "--srv-host=_sip._udp.carrier.test,a.carrier.test,%d,10,0".formatted(silent.port())));
        startAtSpeed(4, "dns", dns.address(), "allow", "*.test");
        CoreCall call = place("100@carrier.test");
        Message unanswered = silent.expect("INVITE");
        assertThat(carrier.answer().text()).startsWith("INVITE sip:100@carrier.test ");
        call.awaitAnswered();
        silent.reply(unanswered, "180 Ringing");
        silent.expect("CANCEL");
        assertThat(place("100@nowhere.test").awaitEnding()).isEqualTo(Cause.UNAVAILABLE);

        trunks("[carrier]\nhost = carrier.test\nuser = 1000\npassword = pw\n");
        carrier.reply(carrier.expect("REGISTER"), "200 OK");
        awaitTrunk("carrier", State.UP);
        Phone incoming = phone().dialing("1000");
        incoming.spelling = text -> text.replace("To: <sip:1000@", "To: <sip:+15550123@");
        incoming.send("INVITE", Phone.SDP, incoming.usualSdp());
        incoming.finalResponse("INVITE");
        assertThat(List.of(core.last().offer.dialed(), core.last().offer.attribute(CallOffer.PEER)))
                .containsExactly("+15550123", "carrier");
    }

    @ParameterizedTest
    @ValueSource(strings = {"MD5", "SHA-256"})
    void aUserRegistersCallsAndIsCalled(String algorithm) throws Exception {
        trunks("[5550100]\npassword = pw\ndigest = sha-256, md5\n");
        start();
        assertThatThrownBy(() -> place("5550100")).hasMessage("5550100 is not registered");
        assertThat(Stream.of("extension", "registered").map(fact -> driver.holds(fact, "5550100")))
                .containsExactly(true, false);
        Phone phone = phone().dialing("5550100");
        String credentials = Passwords.answering(phone.request("REGISTER"), algorithm, "5550100", "pw", "REGISTER");
        assertThat(phone.adding(credentials, "Expires: 7200")
                        .request("REGISTER")
                        .header("Contact"))
                .endsWith(phone.address() + ">;expires=3600");
        Message replayed = phone.request("REGISTER");
        assertThat(replayed.header("WWW-Authenticate")).contains("stale=true");

        SipDriver old = driver;
        start();
        var unused = old.retire();
        assertThat(driver.holds("available", "5550100")).isTrue();
        assertThat(List.of(driver.authenticates("5550100", "pw"), driver.authenticates("5550100", "p")))
                .containsExactly(true, false);
        place("5550100");
        phone.reply(phone.awaitRequest("INVITE"), "486 Busy Here");
        phone.adding(Passwords.answering(replayed, algorithm, "5550100", "pw", "REGISTER"), "Expires: 0")
                .request("REGISTER");
        assertThat(driver.holds("registered", "5550100")).isFalse();

        Phone caller = phone();
        Message challenge = caller.invite(caller.usualSdp());
        caller.again()
                .adding(
                        Passwords.answering(challenge, algorithm, "5550100", "pw", "INVITE"),
                        "P-Asserted-Identity: <tel:911>")
                .call();
        assertThat(List.of(
                        core.last().offer.attribute(CallOffer.IDENTITY),
                        core.last().offer.caller()))
                .containsOnly("5550100");
    }
}
