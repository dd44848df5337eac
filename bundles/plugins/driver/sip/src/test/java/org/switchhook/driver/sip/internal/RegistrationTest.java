package org.switchhook.driver.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchhook.api.dialect.Declaration;
import org.switchhook.api.driver.TrunkStatus;
import org.switchhook.api.driver.TrunkStatus.State;
import org.switchhook.driver.sip.internal.trunk.TrunkManager;
import org.switchhook.testkit.Eventually;

class RegistrationTest extends DriverFixture {
    private static final String ACCOUNT = "[carrier]\nhost = %s\nuser = 1000\npassword = s3cret #1\n";
    private FarEnd registrar;

    @BeforeEach
    void configure() throws IOException {
        registrar = farEnd();
        trunks(ACCOUNT, registrar.address());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "401|WWW-Authenticate|Authorization|MD5|opaque=\"o\"",
                "407|Proxy-Authenticate|Proxy-Authorization|SHA-256|qop=\"auth-int, auth\",algorithm=sha-256"
            })
    void aChallengeIsAnsweredAndTheRegistrationRefreshedInTime(
            int status, String asking, String answering, String algorithm, String more) throws IOException {
        startAtSpeed(20);
        Message first = registrar.expect("REGISTER");
        assertThat(first.text())
                .startsWith("REGISTER sip:" + registrar.address() + " ")
                .contains("To: <sip:1000@127.0.0.1>", "Contact: <sip:1000@127.0.0.1:" + port + ">", "Expires: 600");
        registrar.reply(
                first,
                status + " Who",
                asking + ": Digest realm=\"r\", nonce=\"x\", algorithm=AKAv1-MD5",
                asking + ": digest realm=\"r\",nonce=\"n\", " + more);
        Message second = registrar.expect("REGISTER");
        Passwords.verify(second, answering, algorithm, "1000:r:s3cret #1");
        registrar.reply(
                second,
                "200 OK",
                "Contact: <sip:1000@other.invalid>;expires=3000, " + second.header("Contact") + ";expires=20");
        assertThat(awaitTrunk("carrier", State.UP).type()).isEqualTo("registration");
        assertThat(driver.holds("registered", "carrier")).isTrue();
        Message refresh = registrar.expect("REGISTER");
        assertThat(refresh.header("Call-ID")).isEqualTo(first.header("Call-ID"));
        assertThat(refresh.sequence()).isEqualTo(3);
        assertThat(timers.delays).anyMatch(delay -> delay.toMillis() > 9000 && delay.toMillis() <= 10_000);
    }

    @Test
    void aRefusedPasswordIsNotRepeatedAtOnceAndTheStateSaysWhy() throws IOException {
        start();
        for (int round = 0; round < 2; round++) {
            registrar.reply(
                    registrar.expect("REGISTER"),
                    "401 Unauthorized",
                    "WWW-Authenticate: Digest realm=\"r\", nonce=\"n" + round + "\"");
        }
        assertThat(awaitTrunk("carrier", State.DOWN).detail())
                .startsWith("401 Unauthorized (check the user and the password); next try at ");
        assertThat(registrar.getsNo("REGISTER")).isTrue();
        driver.reregister();
        accept();
    }

    @Test
    void failuresAreTriedAgainEverMoreSlowly() throws IOException {
        startAtSpeed(50);
        for (int round = 0; round < 4; round++) {
            registrar.reply(registrar.expect("REGISTER"), "500 Broken");
        }
        accept();
        for (long seconds : new long[] {4, 8, 16, 32}) {
            assertThat(timers.delays)
                    .anyMatch(delay -> delay.toNanosPart() % 1_000_000 != 0
                            && delay.toMillis() > seconds * 450
                            && delay.toMillis() < seconds * 1000);
        }
    }

    @Test
    void aLongerIntervalIsAskedForWhenTheRegistrarInsists() throws IOException {
        start();
        registrar.reply(registrar.expect("REGISTER"), "423 Too Brief", "Min-Expires: 1800");
        assertThat(accept().header("Expires")).isEqualTo("1800");
    }

    @Test
    void behindNatTheContactIsCorrectedToWhatTheRegistrarSees() throws IOException {
        start();
        Message first = registrar.expect("REGISTER");
        registrar.reply(new Message(first.text().replace(";rport", ";rport=7;received=127.0.0.9")), "200 OK");
        assertThat(registrar.expect("REGISTER").header("Contact"))
                .isEqualTo("<sip:1000@127.0.0.9:7>, " + first.header("Contact") + ";expires=0");
    }

    @Test
    void aNewVersionGoesOnWithTheRegistrationAndTheLastWithdrawsIt() throws IOException {
        start();
        Message first = accept();
        SipDriver old = driver;
        start();
        assertThat(old.retire().toCompletableFuture()).succeedsWithin(Eventually.LIMIT);
        old.deactivate();
        assertThat(driver.trunks()).extracting(TrunkStatus::state).containsExactly(State.UP);
        assertThat(registrar.getsNo("REGISTER")).isTrue();
        assertThat(timers.delays)
                .as("the refresh is still due")
                .anyMatch(delay -> delay.toSeconds() > 500 && delay.toSeconds() <= 560);
        driver.reregister();
        Message refresh = accept();
        assertThat(List.of(refresh.header("Call-ID"), refresh.sequence())).containsExactly(first.header("Call-ID"), 2L);
        var unused = driver.retire();
        assertThat(registrar.expect("REGISTER").header("Expires")).isEqualTo("0");
    }

    @Test
    void aSavedFileAppliesAtOnceAndAFaultyOneChangesNothing() throws IOException {
        startAtSpeed(5);
        accept();
        trunks(ACCOUNT + "limit = 3\n", registrar.address());
        Eventually.holds("the limit applies", () -> driver.trunks().get(0).limit() == 3);
        trunks(ACCOUNT + "limit = many\n", registrar.address());
        Eventually.holds(
                "the fault is known",
                () -> !TrunkManager.faults(SharedState.of(server)).isEmpty());
        assertThat(awaitTrunk("carrier", State.UP).limit()).isEqualTo(3);
        assertThat(registrar.getsNo("REGISTER")).isTrue();

        trunks(ACCOUNT.replace("1000", "2000"), registrar.address());
        Message withdrawal = registrar.expect("REGISTER");
        assertThat(withdrawal.text()).contains("Contact: <sip:1000@", "Expires: 0");
        registrar.reply(withdrawal, "200 OK");
        assertThat(accept().header("To")).contains("2000@");
    }

    @Test
    void theOperatorAndScriptsMayAddRegistrations() throws IOException {
        trunks("# none\n");
        startAtSpeed(5);
        assertThat(driver.register("no such host", "a", "b", Duration.ZERO)).isFalse();
        assertThat(driver.register(registrar.address(), "sip:ann@example.invalid", "pw", Duration.ofMinutes(2)))
                .isTrue();
        Message added = registrar.expect("REGISTER");
        assertThat(added.text()).contains("To: <sip:ann@example.invalid>", "Expires: 120");
        registrar.reply(added, "200 OK");
        awaitTrunk(registrar.address(), State.UP);
        assertThat(driver.deregister(registrar.address())).isTrue();
        Message withdrawal = registrar.expect("REGISTER");
        assertThat(withdrawal.header("Expires")).isEqualTo("0");
        registrar.reply(withdrawal, "200 OK");

        core.declarations = List.of(new Declaration(
                "shop",
                "register",
                List.of(),
                Map.of(
                        "uri",
                        "sip:shop@example.invalid",
                        "server",
                        registrar.address(),
                        "user",
                        "login",
                        "secret",
                        "pw")));
        Message declared = registrar.expect("REGISTER");
        assertThat(declared.header("To")).startsWith("<sip:shop@example.invalid");
        registrar.reply(declared, "401 Unauthorized", "WWW-Authenticate: Digest realm=\"a\", nonce=\"b\"");
        Message authorized = registrar.expect("REGISTER");
        assertThat(authorized.header("Authorization")).contains("username=\"login\"");
        registrar.reply(authorized, "200 OK");
        awaitTrunk("shop@" + registrar.address(), State.UP);
        core.declarations = List.of();
        assertThat(registrar.expect("REGISTER").header("Expires")).isEqualTo("0");
    }

    private Message accept() throws IOException {
        Message request = registrar.expect("REGISTER");
        registrar.reply(request, "200 OK");
        awaitTrunk("carrier", State.UP);
        return request;
    }
}
