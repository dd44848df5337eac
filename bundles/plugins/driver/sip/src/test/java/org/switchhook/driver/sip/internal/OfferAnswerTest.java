package org.switchhook.driver.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchhook.api.call.Cause;
import org.switchhook.driver.sip.internal.config.SrtpMode;
import org.switchhook.driver.sip.internal.sdp.Candidate;
import org.switchhook.driver.sip.internal.sdp.CodecQuestions;
import org.switchhook.driver.sip.internal.sdp.Negotiation;
import org.switchhook.testkit.Eventually;

class OfferAnswerTest extends DriverFixture {
    private static final String OPUS = "a=rtpmap:111 OPUS/48000/2";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"*|111", "pcma, pcmu|8", "g729 PCMU *|0", "*, opus|9", "g722/16000, pcmu|9"})
    void theCodecFollowsTheConfiguredOrderAndThenTheRanks(String order, String type) throws IOException {
        start("codecs", order);
        Phone phone = phone();
        assertThat(phone.invite(phone.sdp("18 0 8 9 111", OPUS)).body()).contains(" RTP/AVP " + type + "\r\n");
    }

    @Test
    void offersThatCannotBeMetGet488WithTheReason() throws IOException {
        start("codecs", "pcmu, g729");
        Map<UnaryOperator<String>, String> warnings = Map.of(
                sdp -> sdp.replace("AVP 0", "AVP 8 18 119"), "305",
                sdp -> sdp.replace("RTP/AVP", "RTP/SAVP"), "306",
                sdp -> sdp.replace("RTP/AVP", "UDP/TLS/RTP/SAVPF"), "302",
                sdp -> sdp.replace("m=audio", "m=video"), "304",
                sdp -> sdp.replace("c=IN IP4 127.0.0.1", "c=IN IP6 ::1"), "301",
                sdp -> sdp.replace("m=audio ", "m=audio x"), "399");
        for (var warning : warnings.entrySet()) {
            Phone phone = phone();
            Message refusal = phone.invite(warning.getKey().apply(phone.sdp("0")));
            assertThat(refusal.status()).isEqualTo(488);
            assertThat(refusal.header("Warning")).startsWith(warning.getValue());
        }
    }

    @ParameterizedTest
    @CsvSource({"PCMU=pcma,pcma", "PCMU=pcma@127.0.0.0/8,pcma", "PCMU=pcma@192.0.2.1,pcmu"})
    void aPeerMayMeanAnotherFormatByAName(String names, String used) throws IOException {
        start("codec.names", names);
        Phone phone = phone();
        assertThat(phone.invite(phone.sdp("97", "a=rtpmap:97 PCMU/8000")).body())
                .contains("a=rtpmap:97 PCMU/8000");
        assertThat(phone.handset.hear().type()).isEqualTo(97);
        assertThat(core.last().path.format().codec().name()).isEqualTo(used);
    }

    @Test
    void f5EventsUseThePayloadTypeOfTheOffer() throws IOException {
        start();
        Phone phone = phone();
        assertThat(phone.invite(phone.sdp("0 96", "a=rtpmap:96 telephone-event/8000"))
                        .body())
                .contains("RTP/AVP 0 96", "a=rtpmap:96 telephone-event/8000");
        phone.handset.press(96, 4);
        phone.handset.press(96, 4);
        core.last().awaitKeys("44");
    }

    @Test
    void eventsShareTheClockOfTheAudio() throws IOException {
        start();
        Phone phone = phone();
        String offer = phone.sdp(
                "111 101 110", OPUS, "a=rtpmap:101 telephone-event/8000", "a=rtpmap:110 telephone-event/48000");
        assertThat(phone.invite(offer).body()).contains("RTP/AVP 111 110\r\n", "opus/48000/2");
        assertThat(-phone.handset.hear().timestamp() + phone.handset.hear().timestamp())
                .isEqualTo(960);
    }

    @Test
    void f18WidebandAudioMayRunOnANarrowClock() throws IOException {
        start();
        Phone phone = phone();
        assertThat(phone.invite(phone.sdp("9")).body()).contains("G722/8000");
        Handset.Packet first = phone.handset.hear();
        assertThat(first.length()).isEqualTo(160);
        assertThat(phone.handset.hear().timestamp() - first.timestamp()).isEqualTo(160);
        assertThat(core.last().path.format().frameSamples()).isEqualTo(320);
    }

    @ParameterizedTest
    @CsvSource({"a=ptime:30,240", "a=ptime:10.0,80", "a=ptime:100,480", "a=maxptime:10,80", "a=ptime:x,160"})
    void f17PacketsAreAsLongAsThePeerAsks(String attribute, int bytes) throws IOException {
        start();
        Phone phone = phone();
        assertThat(phone.invite(phone.sdp("8", attribute)).body()).contains("a=ptime:" + bytes / 8);
        assertThat(phone.handset.hear().length()).isEqualTo(bytes);
    }

    @Test
    void f9ALateOfferIsAnsweredInTheAckPerhapsWithOtherPayloadTypes() throws IOException {
        start();
        Phone phone = phone();
        phone.send("INVITE", "", "");
        Message offer = phone.finalResponse("INVITE");
        assertThat(offer.body())
                .contains(" 9 0 8 ", "opus/48000/2", "telephone-event/48000")
                .doesNotContain("G729");
        int ours = Integer.parseInt(offer.find("rtpmap:(\\d+) telephone-event/8000"));
        assertThat(ours).isEqualTo(101);

        phone.acknowledge(offer, phone.sdp("8 0 122", "a=rtpmap:122 telephone-event/8000"));

        assertThat(phone.handset.hear().type()).isEqualTo(8);
        phone.handset.press(ours, 1);
        phone.handset.press(122, 2);
        core.last().awaitKeys("12");
    }

    @Test
    void f9AnAckWithoutAnAnswerEndsTheCall() throws IOException {
        start();
        Phone phone = phone();
        phone.invite("");
        phone.awaitBye();
        assertThat(core.last().awaitEnding()).isEqualTo(Cause.INCOMPATIBLE);
    }

    @Test
    void anOfferWhileOursIsUnansweredGets491() throws IOException {
        start();
        Phone phone = phone();
        phone.send("INVITE", "", "");
        phone.finalResponse("INVITE");
        assertThat(phone.invite(phone.usualSdp()).status()).isEqualTo(491);
    }

    @ParameterizedTest
    @CsvSource({"a=sendonly,a=recvonly", "a=inactive,a=inactive", "c=IN IP4 0.0.0.0,a=sendrecv"})
    void f10AndF11HoldStopsOurAudioAndResumeSendsItToTheNewPort(String hold, String reply) throws IOException {
        start();
        Phone phone = phone();
        Message first = phone.call();
        phone.handset.say(0, new byte[160]);
        Handset.Packet before = phone.handset.hear();

        Message held = phone.invite(phone.usualSdp(hold));

        assertThat(held.body()).contains(reply);
        assertThat(version(held)).isEqualTo(version(first) + (reply.equals("a=sendrecv") ? 0 : 1));
        assertThat(phone.handset.fallsSilent()).isTrue();

        Handset moved = closing(new Handset(LOOPBACK));
        phone.invite(phone.usualSdp().replace("audio " + phone.handset.port(), "audio " + moved.port()));

        assertThat(moved.hear().ssrc()).isEqualTo(before.ssrc());
    }

    @Test
    void aReInviteWithoutAnOfferGetsOursWithTheCurrentCodecFirst() throws IOException {
        start();
        Phone phone = phone();
        phone.invite(phone.sdp("8 96", "a=rtpmap:96 telephone-event/8000", "a=sendonly", "m=video 5000 RTP/AVP 31"));
        phone.send("INVITE", "", "");
        Message offer = phone.finalResponse("INVITE");
        assertThat(offer.body()).contains("RTP/AVP 8 ", "96 telephone-event/8000", "a=sendrecv", "m=video 0 ");
        phone.acknowledge(offer, phone.sdp("8"));
        assertThat(phone.handset.hear().type()).isEqualTo(8);
    }

    @Test
    void aNewOfferChangesTheCodecOnlyIfItMust() throws IOException {
        start();
        Phone phone = phone();
        phone.call();
        Handset.Packet last = phone.handset.hear();
        assertThat(phone.invite(phone.sdp("9 0")).body()).contains("RTP/AVP 0\r\n");
        assertThat(phone.invite(phone.sdp("9")).body()).contains("RTP/AVP 9\r\n");
        while (last.type() != 9) {
            Handset.Packet next = phone.handset.hear();
            assertThat(next.sequence()).isEqualTo(last.sequence() + 1);
            last = next;
        }
        assertThat(core.last().path.format().codec()).isSameAs(DescribedCodec.G722);
    }

    @Test
    void f12AFaxStreamIsRefusedAndTheAudioGoesOn() throws IOException {
        start();
        Phone phone = phone();
        String fax = "m=image 5000 udptl t38\r\n";
        assertThat(phone.invite(phone.usualSdp().replace("m=audio", fax + "m=audio"))
                        .body())
                .containsSubsequence("m=image 0 udptl t38", "m=audio ");
        assertThat(phone.invite(phone.usualSdp().replaceAll("(?s)m=audio.*", fax))
                        .status())
                .isEqualTo(488);
        phone.handset.press(101, 3);
        core.last().awaitKeys("3");
        assertThat(phone.invite(phone.usualSdp().replace("m=audio", fax + "m=audio"))
                        .status())
                .isEqualTo(200);
    }

    @Test
    void f6KeysAreSoughtInTheAudioOnlyWithoutEvents() throws IOException {
        start();
        Phone phone = phone();
        phone.call();
        phone.handset.hear();
        assertThat(core.last().path.keysInAudio()).isFalse();
        phone.invite(phone.sdp("0"));
        Eventually.holds(
                "tones are listened for",
                () -> core.last().describe().get("keys").equals("tones"));
    }

    @Test
    void f7KeysComeByInfo() throws IOException {
        start();
        Phone phone = phone();
        phone.call();
        for (String signal : List.of("11", "10", " 5", "#", "A", "16", "flash")) {
            String body = "Signal=" + signal + "\r\nDuration=160\r\n";
            assertThat(phone.request("INFO", "application/dtmf-relay", body).status())
                    .isEqualTo(200);
        }
        assertThat(phone.request("INFO", "text/plain", "Signal=1").status()).isEqualTo(415);
        phone.request("INFO", "Application/DTMF", "9");
        core.last().awaitKeys("#*5#a9");
    }

    @Test
    void f20TheAnswerIsReportedOnlyAfterTheAckThoughAudioFlowsBefore() throws IOException {
        start();
        Phone phone = phone();
        phone.send("INVITE", Phone.SDP, phone.usualSdp());
        Message answer = phone.finalResponse("INVITE");
        phone.handset.press(101, 1);
        phone.handset.hear();
        core.last().awaitKeys("1");
        assertThat(core.last().answered).isFalse();
        phone.acknowledge(answer, "");
        core.last().awaitAnswered();
    }

    @Test
    void f20TheAnswerWaitsASecondForTheCallersAudio() throws IOException {
        start();
        long before = System.nanoTime();
        phone().call();
        core.last().awaitAnswered();
        assertThat(Duration.ofNanos(System.nanoTime() - before)).isGreaterThan(Duration.ofSeconds(1));
    }

    @Test
    void f5WeSendEventsUnderTheTypeOfTheAnswerAndTakeThemUnderBoth() throws Exception {
        start();
        FarEnd far = farEnd();
        CoreCall call = place("1@" + far.address());
        Message invite = far.expect("INVITE");
        assertThat(invite.body()).contains("101 telephone-event/8000");
        far.reply(invite, "200 OK", far.sdp("0 122", "a=rtpmap:122 telephone-event/8000"));
        far.expect("ACK");
        far.handset.press(101, 1);
        far.handset.press(122, 2);
        call.awaitKeys("12");
        call.loop().execute(() -> call.path.sendKey('5', 100));
        assertThat(far.handset.hearOtherThan(0).type()).isEqualTo(122);
    }

    @Test
    void f11AudioResumesAtThePortThatItHad() throws IOException {
        start();
        Phone phone = phone();
        phone.call();
        phone.invite(phone.usualSdp("a=sendonly"));
        assertThat(phone.handset.fallsSilent()).isTrue();
        assertThat(phone.invite(phone.usualSdp("a=sendrecv")).body()).contains("a=sendrecv");
        assertThat(phone.handset.hear().type()).isZero();
    }

    @Test
    void sdpMayBeSpeltInManyWays() throws IOException {
        start();
        Phone phone = phone();
        String offer = "v=0\no=a b c\nc=in ip4 0.0.0.0\nb=RS:0\nb=RR:0\na=inactive\nm=audio 0 RTP/AVP 0\nm=AUDIO  "
                + phone.handset.port()
                + "/1 rtp/avp  119 8  97\nc=IN IP4 127.0.0.1/127\na=RTPMAP:97 Telephone-Event/8000/1\na=fmtp:97 0-16,32\na=SendRecv \n\n";
        assertThat(phone.invite(offer).body()).containsSubsequence("m=audio 0 ", "RTP/AVP 8 97", "a=sendrecv");
        assertThat(phone.handset.hear().type()).isEqualTo(8);
    }

    @Test
    void reportsShareThePortOfTheAudioOnlyIfThePeerOffersThat() throws IOException {
        start();
        Phone phone = phone();
        assertThat(phone.call().body()).doesNotContain("rtcp-mux");
        assertThat(phone.invite(phone.usualSdp("a=rtcp-mux").replace("b=RS:0\r\n", ""))
                        .body())
                .contains("a=rtcp-mux");
        assertThat(phone.handset.hearOtherThan(0).type())
                .as("a sender report, read as RTP")
                .isEqualTo(200 & 0x7F);
    }

    @Test
    void reportsGoToThePortThatThePeerNames() throws IOException {
        start();
        Phone phone = phone();
        Handset reports = closing(new Handset(LOOPBACK));
        phone.invite(
                phone.usualSdp("a=rtcp:" + reports.port() + " IN IP4 127.0.0.1").replace("b=RS:0\r\n", ""));
        assertThat(reports.hear().type()).isEqualTo(200 & 0x7F);
    }

    @Test
    void f10TheAddressOfZerosStopsTheReportsToo() throws Exception {
        Negotiation negotiation = new Negotiation(
                new Negotiation.Policy(
                        Candidate.inOrder(
                                CodecQuestions.DIRECT, List.copyOf(DescribedCodec.ALL), List.of("*"), List.of()),
                        new InetSocketAddress(LOOPBACK, 4000),
                        SrtpMode.OFF,
                        true),
                LOOPBACK);
        String offer = "v=0\r\nc=IN IP4 127.0.0.1\r\nm=audio 5000 RTP/AVP 0\r\n";
        String hold = offer.replace("127.0.0.1", "0.0.0.0");
        assertThat(negotiation.answer(hold).terms().reportsTo()).isEmpty();
        assertThat(negotiation.answer(hold + "a=rtcp-mux\r\n").terms().multiplexes())
                .isFalse();
        assertThat(negotiation.answer(offer).terms().reportsTo()).contains(new InetSocketAddress(LOOPBACK, 5001));
    }

    private static int version(Message message) {
        return Integer.parseInt(message.find("o=- \\d+ (\\d+)"));
    }
}
