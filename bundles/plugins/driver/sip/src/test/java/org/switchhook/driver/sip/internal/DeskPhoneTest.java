package org.switchhook.driver.sip.internal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchhook.api.call.Cause;
import org.switchhook.config.StoredValues;
import org.switchhook.testkit.Eventually;
import org.switchhook.testkit.FakeServer;
import org.switchhook.testkit.FreePort;
import org.switchhook.testkit.OutsidePrograms;

class DeskPhoneTest extends DriverFixture {
    @BeforeEach
    void configure() throws IOException {
        trunks(
                "[201]\npassword = pw\nlimit = 1\n[202]\npassword = pw\nmailboxes = 202, sales\n[301]\npassword = pw\ngroup = shop\n");
        start();
    }

    @Test
    void allDevicesRingAndTheOthersAreToldThatOneHasAnswered() throws Exception {
        Phone desk = registered("201");
        Phone mobile = registered("201");
        assertThat(driver.trunks().get(0).detail()).startsWith("2 devices are registered");
        CoreCall call = place("201");
        desk.reply(desk.awaitRequest("INVITE"), "180 Ringing");
        answer(mobile, mobile.awaitRequest("INVITE"));

        assertThat(desk.awaitRequest("CANCEL").header("Reason"))
                .isEqualTo("SIP;cause=200;text=\"Call completed elsewhere\"");
        call.awaitAnswered();
        assertThat(mobile.handset.hear().type()).isZero();
        assertThat(driver.trunks().get(0).calls()).isOne();
        call.release(Cause.NORMAL);
        mobile.awaitBye();
        Eventually.holds("its place is free", () -> driver.holds("available", "201"));
    }

    @ParameterizedTest
    @CsvSource({"486 Busy, 486 Busy, BUSY", "180 Ringing, 603 Decline, DECLINED"})
    void theCallFailsWhenAllRefuseOrOneDeclines(String first, String second, Cause cause) throws Exception {
        List<Phone> devices = List.of(registered("201"), registered("201"));
        CoreCall call = place("201");
        devices.get(0).reply(devices.get(0).awaitRequest("INVITE"), first);
        devices.get(1).reply(devices.get(1).awaitRequest("INVITE"), second);
        assertThat(call.awaitEnding()).isEqualTo(cause);
        Eventually.holds("its place is free", () -> driver.holds("available", "201"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onlyACallThatAnotherHasTakenLeavesNoMissedCall(boolean taken) throws Exception {
        Phone desk = registered("201");
        CoreCall call = place("201");
        desk.reply(desk.awaitRequest("INVITE"), "180 Ringing");
        if (taken) {
            call.leg.answeredElsewhere();
        }
        call.release(Cause.CANCELLED);
        assertThat(desk.awaitRequest("CANCEL").header("Reason").contains("cause=200"))
                .isEqualTo(taken);
    }

    @Test
    void registrationsSubscriptionsAndMessagesOutlastARestart() throws Exception {
        Phone desk = registered("201");
        Phone lamp = device("201");
        assertThat(signed(lamp, "201", "SUBSCRIBE", "Event: message-summary").header("Expires"))
                .isEqualTo("3600");
        assertThat(notified(lamp).body()).startsWith("Messages-Waiting: no\r\n");
        driver.messagesWaiting("201", 2, 8);
        Message before = notified(lamp);
        assertThat(before.body()).startsWith("Messages-Waiting: yes\r\n").contains("Voice-Message: 2/8");
        assertThat(notified(desk).body()).as("a device that has not subscribed").contains("Voice-Message: 2/8");

        driver.deactivate();
        server = FakeServer.at(home);
        start();
        Message after = notified(lamp);
        assertThat(after.body()).isEqualTo(before.body());
        assertThat(after.sequence()).isGreaterThan(before.sequence());
        place("201");
        desk.awaitRequest("INVITE");
    }

    @ParameterizedTest
    @CsvSource({"address, nowhere", "address, ''", "port, 99999", "until, soon", "key, ''"})
    void aDamagedRegistrationCostsNoOther(String field, String value) throws Exception {
        registered("201");
        registered("202");
        driver.deactivate();
        Path file = home.resolve("db/sip-bindings.properties");
        Map<String, String> stored = new HashMap<>(StoredValues.read(file).orElseThrow());
        String first = requireNonNull(stored.get("0.key"));
        stored.compute("0." + field, (name, before) -> value.isEmpty() ? null : value);
        StoredValues.write(file, stored);
        server = FakeServer.at(home);
        start();
        assertThat(driver.holds("registered", first)).isFalse();
        assertThat(driver.holds("registered", first.equals("201") ? "202" : "201"))
                .isTrue();
        registered(first);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sip:5551@127.0.0.1:%d", "sip:5551@pbx.invalid", "tel:5551?X-Ticket=%d"})
    void aTelephoneTransfersToAnOutsideNumberThroughATrunk(String target) throws Exception {
        Phone carrier = phone();
        driver.deactivate();
        trunks("[201]\npassword = pw\n[out]\nhost = %s\nprobe = 0\nallow = 555X\n", carrier.address());
        start();
        signed(
                device("201"),
                "201",
                "REGISTER",
                text -> text.replaceFirst("^REGISTER \\S+", "REGISTER sip:pbx.invalid"));
        Phone desk = device("100");
        assertThat(invite(desk, "201").status()).isEqualTo(200);
        for (String refused :
                List.of("sip:900@pbx.invalid", "sip:5551@other.invalid", "sip:5551@pbx.invalid?Replaces=a")) {
            assertThat(desk.adding("Refer-To: <" + refused + ">")
                            .request("REFER")
                            .status())
                    .isEqualTo(403);
        }
        assertThat(desk.adding("Refer-To: <" + target.replace("%d", Integer.toString(port)) + ">")
                        .request("REFER")
                        .status())
                .isEqualTo(202);
        assertThat(carrier.awaitRequest("INVITE").text())
                .startsWith("INVITE sip:5551@" + carrier.address())
                .doesNotContain("X-Ticket");
    }

    @Test
    void aSubscriptionIsRefreshedAndEndedWhicheverVersionHasIt() throws Exception {
        Phone lamp = device("sales");
        String tag = signed(lamp, "202", "SUBSCRIBE", "Event: message-summary", "Expires: 60")
                .find("To:.*(;tag=\\w+)");
        assertThat(notified(lamp).header("Subscription-State")).isEqualTo("active;expires=60");
        SipDriver old = driver;
        start();
        old.deactivate();
        driver.messagesWaiting("sales", 1, 0);
        assertThat(notified(lamp).sequence()).isEqualTo(2);

        UnaryOperator<String> inDialog = text -> text.replaceFirst("(To: <.*>)", "$1" + tag);
        assertThat(signed(lamp, "202", "SUBSCRIBE", inDialog, "Event: message-summary", "Expires: 0")
                        .status())
                .isEqualTo(200);
        assertThat(notified(lamp).header("Subscription-State")).startsWith("terminated");
        assertThat(signed(lamp, "202", "SUBSCRIBE", inDialog, "Event: message-summary")
                        .status())
                .isEqualTo(481);
    }

    @ParameterizedTest
    @CsvSource({
        "201, 202, message-summary, Expires: 60, 403",
        "301, 201, dialog, Expires: 60, 403",
        "201, 999, dialog, Expires: 60, 404",
        "201, 202, reg, Expires: 60, 489",
        "201, 202, dialog, Expires: 1, 423",
        "201, 202, dialog, Accept: text/plain, 406",
        "201, voicemail, message-summary, Expires: 60, 200"
    })
    void aTelephoneSeesOnlyItsMailboxesAndItsColleagues(
            String user, String watched, String event, String more, int status) throws IOException {
        assertThat(signed(device(watched), user, "SUBSCRIBE", "Event: " + event, more)
                        .status())
                .isEqualTo(status);
    }

    @ParameterizedTest
    @ValueSource(strings = {"*8", "**201", "by the lamp"})
    void aColleagueSeesACallRingAndPicksItUp(String how) throws Exception {
        Phone desk = registered("201");
        Phone lamp = device("201");
        signed(lamp, "202", "SUBSCRIBE", "Event: dialog");
        assertThat(notified(lamp).body()).contains("version=\"0\"", "<state>terminated</state>");
        CoreCall call = placeFor("<5&5>", "201");
        assertThat(notified(lamp).body())
                .contains(
                        "version=\"1\"",
                        "direction=\"recipient\"><state>early</state>",
                        "display=\"Ann\">sip:%3C5%265%3E@");
        desk.sendRaw(desk.awaitRequest("INVITE").response("180 Ringing", "desk", desk.address()));
        Message ringing = notified(lamp);
        String[] headers = how.startsWith("*")
                ? new String[0]
                : new String[] {
                    "Replaces: " + ringing.find("call-id=\"(\\w+)") + ";to-tag=" + ringing.find("remote-tag=\"(\\w+)")
                            + ";from-tag=" + ringing.find("local-tag=\"(\\w+)") + ";early-only"
                };
        String dialed = how.startsWith("*") ? how : "201";

        invite(device(dialed), "301", headers);
        assertThat(call.records).as("another group cannot").isEmpty();
        Phone colleague = device(dialed);
        assertThat(invite(colleague, "202", headers).status()).isEqualTo(200);
        assertThat(desk.awaitRequest("CANCEL").header("Reason")).contains("cause=200");
        call.awaitAnswered();
        assertThat(colleague.handset.hear().type()).isZero();
        assertThat(notified(lamp).body()).contains("<state>terminated</state>");
        colleague.adding().request("BYE");
        assertThat(call.awaitEnding()).isEqualTo(Cause.NORMAL);
    }

    @Test
    void baresipShowsItsMessagesAndABusyColleague(@TempDir Path folder) throws Exception {
        Path program = OutsidePrograms.require("baresip", "baresip-core");
        Files.writeString(folder.resolve("accounts"), "<sip:202@127.0.0.1:" + port + ">;auth_pass=pw\n");
        Files.writeString(folder.resolve("contacts"), "<sip:201@127.0.0.1:" + port + ">;presence=p2p\n");
        Files.writeString(folder.resolve("config"), """
sip_listen 127.0.0.1:%d
net_interface 127.0.0.1
module_path /usr/lib/baresip/modules
module g711.so
module_tmp account.so
module_app contact.so
module_app menu.so
module_app mwi.so
module_app presence.so
""".formatted(FreePort.find()));
        Phone desk = registered("201");
        Path log = folder.resolve("log");
        Process baresip = new ProcessBuilder(program.toString(), "-f", folder.toString(), "-t", "60")
                .redirectInput(new File("/dev/null"))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        closing(() -> baresip.destroyForcibly().waitFor());

        awaitLine(log, "Messages-Waiting: no");
        driver.messagesWaiting("202", 3, 1);
        awaitLine(log, "Voice-Message: 3/1");
        awaitLine(home.resolve("db/sip-subscriptions.properties"), "key=presence 201");
        place("201");
        answer(desk, desk.awaitRequest("INVITE"));
        awaitLine(log, "201@.* to .*Busy");
    }

    private static void awaitLine(Path log, String pattern) {
        Eventually.holds(log + " has " + pattern, () -> {
            try {
                return Files.exists(log)
                        && Pattern.compile(pattern)
                                .matcher(Files.readString(log, StandardCharsets.ISO_8859_1))
                                .find();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private Phone device(String dialed) throws IOException {
        return phone().dialing(dialed);
    }

    private Phone registered(String user) throws IOException {
        Phone phone = device(user);
        assertThat(signed(phone, user, "REGISTER").status()).isEqualTo(200);
        return phone;
    }

    private static Message signed(Phone phone, String user, String method, String... headers) throws IOException {
        return signed(phone, user, method, UnaryOperator.identity(), headers);
    }

    private static Message signed(
            Phone phone, String user, String method, UnaryOperator<String> change, String... headers)
            throws IOException {
        Message challenge = as(phone, user, change, "Subject: none", headers).request(method);
        return as(phone, user, change, Passwords.answering(challenge, "MD5", user, "pw", method), headers)
                .request(method);
    }

    private static Message invite(Phone phone, String user, String... headers) throws IOException {
        Message challenge = as(phone, user, UnaryOperator.identity(), "Subject: none", headers)
                .invite(phone.usualSdp());
        return as(
                        phone.again(),
                        user,
                        UnaryOperator.identity(),
                        Passwords.answering(challenge, "MD5", user, "pw", "INVITE"),
                        headers)
                .invite(phone.usualSdp());
    }

    private static Phone as(
            Phone phone, String user, UnaryOperator<String> change, String credentials, String... headers) {
        UnaryOperator<String> adding = phone.adding(Stream.concat(Stream.of(credentials), Stream.of(headers))
                        .toArray(String[]::new))
                .spelling;
        phone.spelling = text -> change.apply(adding.apply(text).replace("<sip:5550100@", "<sip:" + user + "@"));
        return phone;
    }

    private static Message notified(Phone phone) throws IOException {
        Message notify = phone.awaitRequest("NOTIFY");
        phone.reply(notify, "200 OK");
        return notify;
    }

    private static void answer(Phone phone, Message invite) throws IOException {
        phone.sendRaw(invite.response("200 OK", "device", phone.address(), phone.sdp("0")));
    }
}
