package org.switchhook.driver.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.switchhook.api.call.Cause;
import org.switchhook.testkit.Eventually;

class BadInputTest extends DriverFixture {
    static Stream<Arguments> refusals() {
        return Stream.of(
                Arguments.of("(?m)^From: .*", "From: <<", 400),
                Arguments.of("(?m)^Call-ID: .*\r\n", "", 400),
                Arguments.of("(?m)^Contact: .*\r\n", "", 400),
                Arguments.of("(?m)^Contact: .*", "Contact: *", 400),
                Arguments.of("Content-Length: \\d+", "Content-Length: 9999", 400),
                Arguments.of("Content-Length: \\d+", "Content-Length: -4", 400),
                Arguments.of("^INVITE sip:", "INVITE  <", 400),
                Arguments.of("^INVITE", "BYE", 400),
                Arguments.of("Max-F", "Record-Route: <tel:1>\r\nMax-F", 400),
                Arguments.of("2.0/UDP", "2.0/TCP", 400),
                Arguments.of("^INVITE sip:", "INVITE sips:", 416),
                Arguments.of("Max-F", "Require: 100rel, precondition\r\nMax-F", 420),
                Arguments.of("Max-F", "k: timer\r\nx: 89\r\nMax-F", 422),
                Arguments.of("Max-F", "Replaces: none;to-tag=1;from-tag=2\r\nMax-F", 481),
                Arguments.of("(?m) SIP/2.0$", " SIP/3.0", 505),
                Arguments.of("application/sdp", "text/plain", 415),
                Arguments.of("Max-F", "Content-Encoding: gzip\r\nMax-F", 415),
                Arguments.of("(?m)^(To: .*)", "$1;tag=unknown", 481),
                Arguments.of("Max-F", "Subject: " + "x".repeat(17_000) + "\r\nMax-F", 513));
    }

    @ParameterizedTest(name = "{0} gets {2}")
    @MethodSource("refusals")
    void aBadInviteIsRefusedAndMakesNoCall(String pattern, String replacement, int status) throws IOException {
        start();
        Phone phone = phone();
        phone.spelling = text -> text.replaceFirst(pattern, replacement);
        phone.send("INVITE", Phone.SDP, phone.usualSdp());
        assertThat(phone.finalResponse("INVITE").status()).isEqualTo(status);
        assertThat(core.calls).isEmpty();
        assertThat(driver.counters()).containsEntry("sip.malformed", status == 400 ? 1L : 0L);
    }

    static Stream<UnaryOperator<String>> spellings() {
        return Stream.of(
                text -> text.replace("Via:", "v:")
                        .replace("From:", "f:")
                        .replace("To:", "t:")
                        .replace("Call-ID:", "i:")
                        .replace("Contact:", "m:")
                        .replace("Content-Type:", "c:")
                        .replace("Content-Length:", "l:"),
                text -> Pattern.compile("(?m)^([\\w-]+): ")
                        .matcher(text)
                        .replaceAll(name -> name.group(1).toUpperCase(Locale.ROOT) + "  :\t"),
                text -> text.replace("Call-ID: ", "Call-ID:\r\n ").replace(";rport", "\r\n\t;rport"),
                text -> text.replaceFirst("CSeq: (\\d+) ", "CSeq: 00$1\r\n "),
                text -> text.replace("SIP/2.0/UDP", "SIP / 2.0 / udp"),
                text -> "\r\n\r\n" + text + "bytes past the length",
                text -> text.replaceFirst("Content-Length: \\d+\r\n", "").replace("Max-Forwards: 70\r\n", ""),
                text -> text.replaceFirst("Content-Length: \\d+\r\n", "").replace("\r\n", "\n"),
                text -> text.replace(
                        "Max-F", "Date: yesterday\r\nSupported:\r\nSession-Expires: 90\r\nX-Odd: ;;,\r\nMax-F"),
                text -> text.replace(";rport", ";received=phone.invalid;maddr=phone.invalid"),
                text -> text.replaceFirst("UDP [\\d.:]+", "UDP phone.invalid"),
                text -> text.replace("z9hG4bK", "old"),
                text -> text.replaceFirst(";branch=.*", ""),
                text -> text.replace("\r\nMax-F", " , SIP/2.0/TCP \t[2001:db8::1] : 5070;branch=\"a,b\"\r\nMax-F"),
                text -> text.replace(";tag=from", " ; TAG = from;other=\";tag=no\""),
                text -> text.replace("\"Ann Caller\" <sip:5550100@example.invalid>", "sip:5550100@example.invalid"),
                text -> text.replace("\"Ann Caller\" <sip:", "Ann  Caller<SIP:"),
                text -> text.replace("\"Ann Caller\"", "\"\""),
                text -> text.replace("\"Ann Caller\"", "\"Caller, Ann; \\\\\""),
                text -> text.replace(
                        "<sip:5550100@example.invalid>", "<sip:+1-555;npdi:pw@example.invalid:5060;user=phone>"),
                text -> text.replaceFirst("Contact: <(.*)>", "Contact: $1;expires=5;+sip.instance=\"<urn:uuid:1>\""),
                text -> text.replace("application/sdp", "APPLICATION / SDP ; charset=\"utf-8\""),
                text -> text.replace("Content-Length: ", "Content-Length: 00"),
                text -> text.replaceFirst(
                        "(?s)Content-Type: application/sdp.*?\r\n\r\n(.*)",
                        "c: multipart/mixed; boundary=\"a b\"\r\n\r\npreamble\r\n--a b \r\nContent-Type: multipart/alternative;boundary=z"
                                + "\r\n\r\n--z\r\n\r\nno headers\r\n--z\r\ncontent-type:\r\n application/sdp\r\n\r\n$1\r\n--z--\r\n--a b--"),
                text -> text.replace(";tag=from", ""),
                text -> text.replace("\"Ann Caller\"", "\"Zoë \\\"Z\\\" <z>\""),
                text -> text.replace("\"Ann Caller\" <sip:5550100@example.invalid>", "<tel:+15550100>"),
                text -> text.replace("Max-F", "Route: <tel:1>\r\nMax-F"),
                text -> text.replaceFirst(
                        "(?s)Content-Type: application/sdp.*?\r\n\r\n(.*)",
                        String.join(
                                "\r\n",
                                "Content-Type: multipart/mixed;boundary=b",
                                "",
                                "--b",
                                "Content-Type: application/isup",
                                "",
                                "xx",
                                "--b",
                                "Content-Type: application/sdp",
                                "",
                                "$1",
                                "--b--",
                                "")));
    }

    @ParameterizedTest(name = "spelling {index}")
    @MethodSource("spellings")
    void everySpellingOfACallIsTaken(UnaryOperator<String> spelling) throws IOException {
        start();
        Phone phone = phone();
        phone.spelling = spelling;
        phone.call();
        phone.handset.press(101, 9);
        core.last().awaitAnswered();
        core.last().awaitKeys("9");
        assertThat(phone.request("BYE").status()).isEqualTo(200);
        assertThat(core.last().awaitEnding()).isEqualTo(Cause.NORMAL);
    }

    @ParameterizedTest
    @CsvSource({
        "REGISTER,403",
        "UPDATE,481",
        "REFER,403",
        "PRACK,481",
        "NOTIFY,481",
        "SUBSCRIBE,489",
        "PUBLISH,405",
        "DANCE,501",
        "BYE,481",
        "INFO,481"
    })
    void whatTheDriverDoesNotDoIsRefused(String method, int status) throws IOException {
        start();
        assertThat(phone().request(method).status()).isEqualTo(status);
    }

    @Test
    void noiseIsCountedAndDroppedAndKeepAlivesAreNot() throws IOException {
        start();
        Phone phone = phone();
        for (String noise :
                List.of("\r\n\r\n", "hello", "SIP/2.0 200 OK\r\n\r\n", "ACK x\r\nVia: y\r\nCSeq: z\r\n\r\n")) {
            phone.sendRaw(noise);
        }
        phone.send("OPTIONS", "", "");
        assertThat(phone.await(any -> true).status()).isEqualTo(200);
        assertThat(driver.counters()).containsEntry("sip.malformed", 3L);
    }

    @Test
    void damagedMessagesDisturbNoOtherCallAndLeaveNothingBehind() throws IOException {
        startAtSpeed(50, "call.limit", "0");
        Phone bystander = phone();
        bystander.call();
        CoreCall kept = core.last();
        Phone vandal = phone();
        Random random = new Random(5);
        String marks = ":;,<>\"@=/\\%[]() \t\r\nzé";
        for (int round = 0; round < 3000; round++) {
            StringBuilder text = new StringBuilder(bystander
                    .lastRequest
                    .replace("ACK", "INVITE")
                    .replace(bystander.callId, "damaged" + round)
                    .replace("z9hG4bK", "z9hG4bK" + round)
                    .replaceFirst("(To: <.*>);tag=\\w+", "$1")
                    .replace(bystander.address(), vandal.address())
                    .replace("Content-Length: 0", "Content-Type: application/sdp"));
            text.append(vandal.usualSdp("a=inactive"));
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                int at = random.nextInt(text.length());
                // Addresses stay whole, so that nothing is sent anywhere but to the test's own sockets.
                if (!text.substring(Math.max(0, at - 24), Math.min(text.length(), at + 12))
                        .matches("(?s).*(Via|127\\.|rport|m=audio|inactive).*")) {
                    text.replace(
                            at, at + random.nextInt(3), String.valueOf(marks.charAt(random.nextInt(marks.length()))));
                }
            }
            vandal.sendRaw(text.toString());
            if (round % 50 == 0) {
                assertThat(bystander.request("OPTIONS").status()).isEqualTo(200);
            }
        }
        assertThat(bystander.request("BYE").status()).isEqualTo(200);
        assertThat(kept.awaitEnding()).isEqualTo(Cause.NORMAL);
        assertThat(driver.counters().get("sip.malformed")).isGreaterThan(100);
        assertThat(driver.retire().toCompletableFuture()).succeedsWithin(Eventually.LIMIT);
    }
}
