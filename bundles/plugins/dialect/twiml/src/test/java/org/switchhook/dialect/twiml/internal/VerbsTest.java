package org.switchhook.dialect.twiml.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.module.Directory;
import org.switchhook.api.simulation.Destination;

class VerbsTest extends Calls {
    @Test
    void requestsCarryTheCallItsCookiesAndRelativeUrls() throws Exception {
        configure("web", "status = " + site + "/status");
        page(
                "/shop/one",
                "<Say language='fr-FR'>Un <break/>deux</Say><Redirect method='GET'>two?a=b c</Redirect>",
                "Set-Cookie",
                "visit=1; Max-Age=60; Path=/");
        page("/shop/two", "<Pause length='3'/>");
        assertThat(callAt("/shop/one", "")).containsExactly("say Un deux as fr_fr/default");
        assertThat(sent("/shop/one"))
                .containsAllEntriesOf(Map.of(
                        "From",
                        "555&To=é",
                        "To",
                        "app",
                        "CallerName",
                        "Ann",
                        "CallStatus",
                        "ringing",
                        "Direction",
                        "inbound"));
        assertThat(sent("/shop/two"))
                .containsAllEntriesOf(Map.of(
                        "a",
                        "b c",
                        "CallStatus",
                        "in-progress",
                        "CallSid",
                        sent("/shop/one").get("CallSid")));
        assertThat(sent("/status")).containsAllEntriesOf(Map.of("CallStatus", "completed", "CallDuration", "5"));
        assertThat(to("/shop/two").get(0).headers())
                .containsEntry("Cookie", List.of("visit=1"))
                .doesNotContainKey("X-twilio-signature");
        callAt("/shop/one", "");
        assertThat(to("/shop/one").get(1).headers()).doesNotContainKey("Cookie");
        assertThat(to("/shop/one").get(1).fields().get("CallSid"))
                .matches("CA\\p{XDigit}{32}")
                .isNotEqualTo(to("/shop/one").get(0).fields().get("CallSid"));
    }

    @ParameterizedTest
    @CsvSource({
        "numDigits='3', 4275, 427",
        "'', 12#, 12",
        "finishOnKey='*', 1#*, 1#",
        "finishOnKey='', 1#2, 1#2",
        "timeout='2', 1(3)2, 1",
        "'', 1234567890123456789012345678901234567890#, 1234567890123456789012345678901234567890"
    })
    void gatherEndsByCountKeyOrTime(String attributes, String keys, String digits) throws Exception {
        assertThat(call(
                        "<Gather action='/keys' " + attributes
                                + "><Say loop='0'>menu</Say><Say>more</Say></Gather><Say>none</Say>",
                        "(1)" + keys))
                .containsExactly("say menu");
        assertThat(sent("/keys")).containsEntry("Digits", digits);
    }

    @Test
    void anEmptyGatherFallsThroughUnlessItAsksNotTo() throws Exception {
        assertThat(call("<Gather action='/no'/><Say>none</Say><Gather action='/yes' actionOnEmptyResult='true'/>", ""))
                .containsExactly("say none");
        assertThat(to("/no")).isEmpty();
        assertThat(sent("/yes")).containsEntry("Digits", "");
    }

    @Test
    void speechInterruptsThePromptAndIsTranscribed() throws Exception {
        configure("recognizer", "url = " + site + "/stt\nauthorization = Bearer k");
        pages.put(
                "/stt",
                exchange -> send(
                        exchange,
                        200,
                        "{\"text\":\" Caf\\u00e9 now\",\"segments\":[{\"avg_logprob\":-0.1}]}".getBytes(UTF_8)));
        voice = pattern(1000, 500, 400, 500);
        assertThat(call(
                        "<Gather input='speech dtmf' speechTimeout='auto' timeout='1' language='fr-CA' hints='tea' action='/words'><Say>ask</Say><Say>more</Say></Gather>",
                        ""))
                .containsExactly("say ask");
        assertThat(sent("/words")).containsEntry("SpeechResult", "Café now").containsEntry("Confidence", "0.9048");
        Request upload = to("/stt").get(0);
        assertThat(upload.headers()).containsEntry("Authorization", List.of("Bearer k"));
        assertThat(upload.body()).contains("\"language\"\r\n\r\nfr\r\n", "\"prompt\"\r\n\r\ntea\r\n");
        var wav = AudioSystem.getAudioInputStream(new ByteArrayInputStream(
                upload.body().substring(upload.body().indexOf("RIFF")).getBytes(ISO_8859_1)));
        assertThat(wav.getFrameLength() / wav.getFormat().getFrameRate())
                .as("both words, and little else")
                .isBetween(1.6f, 2.3f);
    }

    @Test
    void listenStoresWordsAndRaisesWhatGoesWrong() throws Exception {
        save("ask.scr", "listen %words timeout=2\nslog %script.error \" \" %words");
        dial("ask", "");
        configure("recognizer", "url = " + site + "/stt");
        save("ask.scr", "listen %words timeout=2\nslog %script.error \" \" %words");
        dial("ask", "");
        voice = pattern(1500, 2000);
        dial("ask", "");
        pages.put("/stt", exchange -> send(exchange, 200, "{\"text\":\"yes\"}".getBytes(UTF_8)));
        assertThat(dial("ask", ""))
                .map(String::strip)
                .containsExactly("asr-missing", "timer-expired", "asr-failed", "none yes");
        assertThat(warnings).anyMatch(warning -> warning.contains(site + "/stt: it is not JSON"));
    }

    @ParameterizedTest
    @CsvSource({"(2.4)#, #, 3", "(2.4)h, hangup, 3", "'', '', 6"})
    void recordReportsHowItEnded(String keys, String digits, String seconds) throws Exception {
        voice = pattern(0, 3200);
        call("<Record action='/done' timeout='3' recordingStatusCallback='/ready'/>", keys);
        assertThat(sent("/done")).containsEntry("Digits", digits).containsEntry("RecordingDuration", seconds);
        assertThat(sent("/ready")).containsEntry("RecordingStatus", "completed");
        assertThat(home.resolve("files/" + sent("/done").get("RecordingUrl").replaceFirst(".*/api/v1/recordings/", "")))
                .isNotEmptyFile();
    }

    @Test
    void aMessageTooQuietToHoldOffTheTimeOutIsKept() throws Exception {
        voice = pattern(0, 3000);
        for (int i = 0; i < voice.length; i++) {
            voice[i] = (short) (voice[i] / 25);
        }
        call("<Record action='/done' playBeep='false'/>", "");
        assertThat(home.resolve("files/twiml/" + sent("/done").get("RecordingSid") + ".wav"))
                .isNotEmptyFile();
    }

    @Test
    void aRecordingThatCannotBeWrittenIsNotPassedOver() throws Exception {
        Files.writeString(Files.createDirectories(home.resolve("files")).resolve("twiml"), "in the folder's place");
        assertThat(call("<Record action='/done'/><Say>thank you</Say>", ""))
                .containsExactly("play beep", "play apology");
    }

    @ParameterizedTest
    @CsvSource({"no-store, 0", "private, 0", "max-age=60, 1"})
    void audioThatMayNotBeSharedEndsWithItsCall(String control, int left) throws Exception {
        pages.put("/pin.au", exchange -> send(exchange, 200, tune(), "Cache-Control", control));
        assertThat(call("<Play>pin.au</Play>", "")).hasSize(1);
        simulation.close();
        try (Stream<Path> files = Files.walk(home)) {
            assertThat(files.filter(file -> file.getParent().endsWith("twiml"))).hasSize(left);
        }
    }

    @Test
    void aSilentRecordingIsDropped() throws Exception {
        assertThat(call("<Record action='/done'/><Say>nothing</Say>", "")).containsExactly("play beep", "say nothing");
        assertThat(home.resolve("files/twiml")).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({
        "answers (3) h, '', completed",
        "busy, '', busy",
        "noanswer, '', no-answer",
        "invalid, '', failed",
        "answers, (9)*, completed",
        "answers, (9)h, completed",
        "noanswer, (1)h, canceled"
    })
    void dialReportsTheOtherPartysFate(String party, String keys, String status) throws Exception {
        simulation.destination("5550101", Destination.parse(party));
        call("<Dial action='/after' timeout='8' hangupOnStar='true'>555-0101</Dial>", keys);
        assertThat(sent("/after"))
                .containsEntry("DialCallStatus", status)
                .containsEntry("DialBridged", String.valueOf(status.equals("completed")));
    }

    @Test
    void theFirstToAnswerGetsTheWhisperAndTheCall() throws Exception {
        simulation.destination("1", Destination.parse("noanswer"));
        simulation.destination("2", Destination.parse("answers"));
        simulation.destination("3", Destination.parse("answers"));
        page("/whisper", "<Say>a customer</Say>");
        call(
                "<Dial action='/after' timeLimit='4' answerOnBridge='true'><Number statusCallback='/one'>1</Number>"
                        + "<Number url='/whisper' sendDigits='w1' statusCallback='/two' statusCallbackEvent='initiated answered completed'>2</Number><Number>3</Number></Dial>",
                "");
        assertThat(heard).containsExactly("say a customer");
        assertThat(sent("/one")).containsEntry("CallStatus", "canceled");
        assertThat(to("/two"))
                .map(request -> request.fields().get("CallStatus"))
                .containsExactly("initiated", "in-progress", "completed");
        assertThat(sent("/after"))
                .containsEntry("DialCallDuration", "4")
                .containsEntry("DialCallSid", sent("/whisper").get("CallSid"));
    }

    @Test
    void aNumberCannotNameADriver() throws Exception {
        call("<Dial action='/after'><Number>rtp:127.0.0.1:9</Number></Dial>", "");
        assertThat(sent("/after")).containsEntry("DialCallStatus", "failed").doesNotContainKey("DialCallSid");
    }

    @Test
    void rejectNeverAnswersAndReferReportsBack() throws Exception {
        configure("web", "status = " + site + "/status");
        call("<Pause/><Reject reason='busy'/>", "");
        assertThat(sent("/status")).containsEntry("CallStatus", "busy").containsEntry("CallDuration", "0");
        simulation.destination("bob", Destination.parse("busy"));
        call("<Refer action='/referred'><Sip>sip:bob@example.com</Sip></Refer>", "");
        assertThat(sent("/referred")).containsEntry("ReferCallStatus", "busy");
    }

    @ParameterizedTest
    @CsvSource({
        "Enable, 600, human",
        "Enable, 5000, machine_start",
        "DetectMessageEnd, 5000, machine_end_silence",
        "Enable, 0, unknown"
    })
    void anOutgoingCallSaysWhoAnswered(String mode, int greeting, String answeredBy) throws Exception {
        save("app.twiml", "<Response><Redirect>" + site + "/voice</Redirect></Response>");
        voice = pattern(300, greeting);
        simulation.destination("7", Destination.answering(party("")));
        simulation.place(
                new CallRequest("7", "app", "", "", Duration.ZERO, Map.of("MachineDetection", mode), Map.of()));
        finish();
        assertThat(sent("/voice")).containsEntry("AnsweredBy", answeredBy).containsEntry("Direction", "outbound-api");
    }

    @ParameterizedTest
    @CsvSource({
        "Cache-Control, max-age=60, 1, 0",
        "ETag, \"a\", 3, 2",
        "Cache-Control, no-store, 3, 0",
        "Expires, 'Fri, 01 Jan 2100 00:00:00 GMT', 1, 0",
        "Cache-Control, 'private, max-age=60', 3, 0"
    })
    void audioIsCachedAsItsHeadersSay(String header, String value, int fetches, int validations) throws Exception {
        pages.put("/tune.au", exchange -> {
            boolean same = exchange.getRequestHeaders().containsKey("If-None-Match");
            send(exchange, same ? 304 : 200, same ? new byte[0] : tune(), header, value);
        });
        for (int i = 0; i < 3; i++) {
            call("<Play>tune.au</Play>", "");
        }
        assertThat(heard).hasSize(3).allMatch(line -> line.matches("play (cache|tmp):twiml"));
        assertThat(to("/tune.au"))
                .hasSize(fetches)
                .filteredOn(request -> request.headers().containsKey("If-none-match"))
                .hasSize(validations);
    }

    @Test
    void filesLeadToEachOtherAndPlayPrompts() throws Exception {
        save("second.twiml", "<response><play LOOP='2'>tune</play></response>");
        assertThat(save(
                        "first.twiml",
                        "\n <?xml version='1.0'?><Response><Gather numDigits='1' action='second.twiml'/></Response>"))
                .isEmpty();
        assertThat(dial("first", "5")).containsExactly("play tune", "play tune");
    }

    @Test
    void aPhoneThatAnotherHasBeatenShowsNoMissedCall() throws Exception {
        List<String> lamps = new ArrayList<>();
        simulation.observe(event -> {
            if (event.is(Directory.LAMP)) {
                lamps.add(event.detail());
            }
        });
        simulation.destination("201", Destination.parse("phone noanswer"));
        simulation.destination("202", Destination.parse("answers (2)h"));
        call("<Dial><Number>201</Number><Number>202</Number></Dial><Dial timeout='5'>201</Dial>", "");
        assertThat(lamps).containsExactly("201 ringing", "201 idle", "201 ringing", "201 missed", "201 idle");
    }
}
