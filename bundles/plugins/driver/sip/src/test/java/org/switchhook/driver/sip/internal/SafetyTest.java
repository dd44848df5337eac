package org.switchhook.driver.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.testkit.Eventually;

/** Peers on other machines are played through sockets that reach no network. */
class SafetyTest extends DriverFixture {
    private static final String STRANGER = "198.51.100.9";
    private static final String CARRIER = "192.0.2.1";
    private static final String TRUNK =
            "[carrier]\nhost = 192.0.2.1\npeers = 192.0.2.0/29\nprobe = 0\nallow = 1XX, +44Z., helpdesk\n";
    private static final String SILENT =
            "v=0\r\nc=IN IP4 0.0.0.0\r\nb=RS:0\r\nb=RR:0\r\nm=audio 9 RTP/AVP 0\r\na=inactive\r\n";

    private final ScriptedSockets wire = new ScriptedSockets(sockets);

    @BeforeEach
    void unplug() {
        network = wire;
    }

    @Test
    void aStrangerGets403UntilItsAddressIsAmongThePeers() throws IOException {
        start();
        for (String method : List.of("OPTIONS", "INVITE", "REGISTER", "REFER")) {
            assertThat(wire.request("192.0.2.7", method, "a").status()).isEqualTo(403);
        }
        driver.modified(configuration("peers", "192.0.2.0/29, 2001:db8::/32"));
        assertThat(wire.request("192.0.2.7", "OPTIONS", "a").status()).isEqualTo(200);
        assertThat(wire.request("2001:db8::5", "OPTIONS", "a").status()).isEqualTo(200);
        assertThat(wire.request("192.0.2.8", "OPTIONS", "a").status()).isEqualTo(403);
        assertThat(driver.counters()).containsEntry("sip.forbidden", 5L);
        assertThat(core.calls).isEmpty();
    }

    @Test
    void aTrunkElsewhereOpensTheListenerAndIsToldThePublicAddress() throws IOException {
        startAtSpeed(10, "advertise", "203.0.113.5");
        assertThat(wire.address().getAddress().isLoopbackAddress()).isTrue();
        trunks(TRUNK);
        Eventually.holds("the listener opens", () -> wire.address().getAddress().isAnyLocalAddress());
        assertThat(wire.request("192.0.2.5", "INVITE", "a", SILENT).text())
                .contains("SIP/2.0 200", "Contact: <sip:203.0.113.5:" + port + ">", "c=IN IP4 203.0.113.5");
        assertThat(wire.request("127.0.0.1", "INVITE", "a", SILENT).text()).contains("c=IN IP4 127.0.0.1");
        assertThat(wire.request(STRANGER, "INVITE", "a", SILENT).status()).isEqualTo(403);
    }

    @Test
    void guessesLookAlikeForAllNamesAndEndInABanThatOutlivesTheDriver() throws IOException {
        trunks("[ann]\npassword = right\n[bob]\npassword = his\npeers = 192.0.2.1\n");
        start("ban.after", "3");
        assertThat(login(STRANGER, "ann", "right")).isEqualTo(200);
        assertThat(login(STRANGER, "bob", "his")).as("from outside his network").isEqualTo(403);
        assertThat(login(STRANGER, "nobody", "x")).isEqualTo(403);
        Message challenge = wire.request(STRANGER, "REGISTER", "ann");
        assertThat(login(STRANGER, "ann", "wrong")).isEqualTo(403);
        assertThat(driver.counters()).containsEntry("sip.bad_passwords", 3L);

        start("ban.after", "3");
        int before = wire.sent.size();
        wire.post(STRANGER, "REGISTER", "ann", Passwords.answering(challenge, "MD5", "ann", "right", "REGISTER"));
        assertThat(wire.request("198.51.100.10", "REGISTER", "ann").status()).isEqualTo(401);
        assertThat(wire.sent).as("the banned address gets no reply").hasSize(before + 1);
    }

    @Test
    void aNonceIsWorthlessFromAnotherAddressAndOneUserCannotRegisterAnother() throws IOException {
        trunks("[ann]\npassword = right\n[bob]\npassword = his\ndigest = sha-256\n");
        start();
        Message challenge = wire.request(STRANGER, "REGISTER", "ann");
        assertThat(wire.request(
                                CARRIER,
                                "REGISTER",
                                "ann",
                                Passwords.answering(challenge, "MD5", "ann", "wrong", "REGISTER"))
                        .status())
                .isEqualTo(401);
        assertThat(driver.counters()).containsEntry("sip.bad_passwords", 0L);
        assertThat(wire.request(
                                STRANGER,
                                "REGISTER",
                                "bob",
                                Passwords.answering(challenge, "MD5", "ann", "right", "REGISTER"))
                        .status())
                .isEqualTo(403);
        assertThat(wire.request(STRANGER, "REGISTER", "bob").header("WWW-Authenticate"))
                .contains("SHA-256")
                .doesNotContain("MD5");
        assertThat(wire.request(
                                STRANGER,
                                "REGISTER",
                                "bob",
                                Passwords.answering(challenge, "MD5", "bob", "his", "REGISTER"))
                        .status())
                .as("with a weaker hash than his section allows")
                .isEqualTo(403);
        assertThat(wire.request("198.51.100.11", "INVITE", "ann", SILENT).status())
                .isEqualTo(401);
        assertThat(core.calls).isEmpty();
    }

    @Test
    void aFloodIsDroppedUnansweredAndPeersAreStillServed() throws IOException {
        start("peers", CARRIER, "max.stranger.rate", "1");
        for (int count = 0; count < 500; count++) {
            wire.post(STRANGER, "INVITE", "a");
        }
        assertThat(wire.sent).hasSizeBetween(2, 50);
        assertThat(driver.counters().get("sip.flooded")).isEqualTo(500 - wire.sent.size());
        assertThat(wire.request(CARRIER, "OPTIONS", "a").status()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1000",
                "10",
                "+440",
                "+44",
                "900",
                "helpdesk2",
                "900@carrier",
                "carrier/900",
                "900@192.0.2.1",
                "900@192.0.2.5:5080",
                "100@198.51.100.9",
                "100@other.invalid",
                "200@pbx.invalid",
                "100@pbx.invalid.evil.invalid",
                "1@xexample.invalid",
                "100;rn=900",
                "100;phone-context=+900",
                "100;RN=900@pbx.invalid",
                "100@127.0.0.1;x=<y>",
                "100%40x",
                "100@127.0.0.1.invalid",
                "100@127.0.0.1@198.51.100.9",
                "100@192.0.2.1;transport=tls",
                "100@127.0.0.1;transport=ws",
                "@127.0.0.1",
                "100@"
            })
    void whatIsNotListedIsNotCalled(String destination) throws IOException {
        trunks(TRUNK);
        start("allow", "1XX@pbx.invalid, *.example.invalid");
        assertThatThrownBy(() -> place(destination))
                .isInstanceOfSatisfying(
                        CallRefusedException.class,
                        refusal -> assertThat(refusal.reason()).isEqualTo(Cause.NOT_FOUND));
        assertThat(wire.sent).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "100,192.0.2.1",
        "+44 20-7946,192.0.2.1",
        "HelpDesk@carrier,192.0.2.1",
        "100@192.0.2.5,192.0.2.5",
        "7@203.0.113.9;maddr=198.51.100.9,203.0.113.9"
    })
    void whatIsListedIs(String destination, String host) throws Exception {
        trunks(TRUNK);
        start("allow", "X@203.0.113.0/24");
        place(destination);
        ScriptedSockets.Sent invite = wire.await(message -> message.text().startsWith("INVITE"));
        assertThat(Addresses.text(invite.target().getAddress())).isEqualTo(host);
        assertThat(invite.message().text()).doesNotContain("maddr");
    }

    @Test
    void aTrunkWithoutAListCallsNobody() throws IOException {
        trunks("[carrier]\nhost = 192.0.2.1\nprobe = 0\n");
        start();
        assertThatThrownBy(() -> place("100@carrier"))
                .hasMessage("the trunk carrier does not have 100 in its 'allow' in sip.conf");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sip:900@192.0.2.1",
                "sip:100@198.51.100.9",
                "sip:100@127.0.0.1:9",
                "sip:100@localhost",
                "tel:900",
                "http://192.0.2.1/100"
            })
    void neitherARedirectionNorAReferNorATransferGetsPastTheList(String uri) throws Exception {
        trunks(TRUNK);
        start();
        CoreCall redirected = place("100");
        wire.deliver(
                CARRIER,
                wire.await(message -> message.text().startsWith("INVITE"))
                        .message()
                        .response("302 Moved", "t", "", "Contact: <" + uri + ">"));
        assertThat(redirected.awaitEnding()).isEqualTo(Cause.FAILURE);

        Message answer = wire.request(CARRIER, "INVITE", "a", SILENT);
        String head =
                "REFER sip:a SIP/2.0\r\nVia: SIP/2.0/UDP p.invalid;branch=z9hG4bKr\r\nCSeq: 99 REFER\r\nFrom: %s\r\nTo: %s\r\nCall-ID: %s"
                        .formatted(answer.header("From"), answer.header("To"), answer.header("Call-ID"));
        wire.deliver(CARRIER, Message.compose(head, "p.invalid", "Refer-To: <" + uri + ">"));
        assertThat(wire.await(message -> message.header("CSeq").equals("99 REFER"))
                        .message()
                        .status())
                .isEqualTo(403);

        for (String destination : List.of("900", "100@198.51.100.9")) {
            assertThat(core.last().ask(leg -> leg.transfer(destination, "")).get())
                    .isEqualTo(Cause.NOT_FOUND);
            assertThat(core.last().ask(leg -> leg.dial(destination)).get()).isEqualTo(Cause.NOT_FOUND);
        }
        assertThat(wire.sent.stream()
                        .map(sent -> sent.message().text())
                        .filter(text -> text.matches("(?s)(INVITE|REFER) .*"))
                        .distinct())
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"192.0.2.5,192.0.2.5", "198.51.100.9,192.0.2.1", "127.0.0.1,192.0.2.1", "10.0.0.1,192.0.2.1"})
    void aContactDrawsOurRequestsOnlyToTheTrunksOwnAddresses(String contact, String used) throws IOException {
        trunks(TRUNK);
        startAtSpeed(100);
        wire.request(CARRIER, "INVITE", "a", "Contact: <sip:" + contact + ">", SILENT);
        assertThat(Addresses.text(wire.await(message -> message.text().startsWith("BYE"))
                        .target()
                        .getAddress()))
                .isEqualTo(used);
    }

    private int login(String from, String user, String password) {
        Message challenge = wire.request(from, "REGISTER", user);
        assertThat(challenge.status()).isEqualTo(401);
        return wire.request(from, "REGISTER", user, Passwords.answering(challenge, "MD5", user, password, "REGISTER"))
                .status();
    }
}
