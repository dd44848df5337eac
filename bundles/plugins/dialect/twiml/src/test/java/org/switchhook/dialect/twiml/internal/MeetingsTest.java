package org.switchhook.dialect.twiml.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchhook.api.meeting.Queues;
import org.switchhook.api.meeting.Rooms;
import org.switchhook.api.simulation.Destination;
import org.switchhook.standalone.Hummer;

/** Conferences, queues and recordings in the background. */
class MeetingsTest extends Calls {
    private Hummer dial(int hertz, String keys, String verbs) throws Exception {
        page("/" + hertz, verbs);
        assertThat(save("s" + hertz + ".twiml", "<Response><Redirect>" + site + "/" + hertz + "</Redirect></Response>"))
                .isEmpty();
        Hummer caller = new Hummer(hertz, 4000, keys).dial(simulation, "s" + hertz);
        pass(2);
        return caller;
    }

    private void pass(int seconds) {
        simulation.loop().advance(Duration.ofSeconds(seconds));
    }

    private List<String> values(String path, String field) {
        return to(path).stream().map(request -> request.fields().get(field)).toList();
    }

    private String sidOf(int hertz) {
        return sent("/" + hertz).get("CallSid");
    }

    @Test
    void aConferenceWaitsForItsStartTellsItsEventsAndIsRecorded() throws Exception {
        page("/wait", "<Say>wait</Say><Pause length='60'/>");
        Hummer guest = dial(400, "", """
                <Dial action="/guest"><Conference startConferenceOnEnter="false" waitUrl="/wait" participantLabel="guest" statusCallback="/status"
                  statusCallbackEvent="start end join leave mute" record="record-from-start" recordingStatusCallback="/recorded">board</Conference></Dial>""");
        Hummer host = dial(
                700,
                "(6)*",
                "<Dial hangupOnStar='true' action='/host'><Conference endConferenceOnExit='true' statusCallback='/ignored'>board</Conference></Dial>");
        assertThat(heard).containsExactly("say wait");
        assertThat(guest.hearsOf(guest, host)).containsExactly(host);
        simulation.plugins().all(Rooms.class).get(0).order("board", Rooms.Order.MUTE, "guest");
        finish();

        assertThat(values("/status", "StatusCallbackEvent"))
                .containsExactly(
                        "participant-join",
                        "participant-join",
                        "conference-start",
                        "participant-mute",
                        "participant-leave",
                        "participant-leave",
                        "conference-end");
        assertThat(values("/status", "SequenceNumber")).containsExactly("1", "2", "3", "4", "5", "6", "7");
        assertThat(to("/status").get(3).fields())
                .containsEntry("ParticipantLabel", "guest")
                .containsEntry("Muted", "true")
                .containsEntry("FriendlyName", "board");
        assertThat(to("/status").get(6).fields())
                .containsEntry("CallSidEndingConference", sidOf(700))
                .containsEntry("ReasonConferenceEnded", "participant-with-end-conference-on-exit-left");
        String sid = sent("/guest").get("ConferenceSid");
        assertThat(sid).matches("CF\\p{XDigit}{32}");
        assertThat(sent("/host")).containsEntry("DialCallStatus", "answered");
        assertThat(sent("/recorded"))
                .containsEntry("RecordingStatus", "completed")
                .containsEntry("RecordingSource", "Conference")
                .containsEntry("ConferenceSid", sid);
        assertThat(home.resolve("files/twiml/" + sent("/recorded").get("RecordingSid") + ".wav"))
                .isNotEmptyFile();
        assertThat(to("/ignored")).isEmpty();
        assertThat(warnings).isEmpty();
    }

    @Test
    void theEndOrTheFailureOfAnAnnouncementIsToldOnce() throws Exception {
        dial(300, "", "<Dial><Conference>board</Conference></Dial>");
        dial(
                400,
                "",
                "<Dial><Conference statusCallback='/status' statusCallbackEvent='announcement'>board</Conference></Dial>");
        dial(700, "", "<Dial><Conference>board</Conference></Dial>");
        AudioSystem.write(
                new AudioInputStream(
                        new ByteArrayInputStream(new byte[3 * 16_000]),
                        new AudioFormat(8000, 16, 1, true, false),
                        3 * 8000),
                AudioFileFormat.Type.WAVE,
                Files.createDirectories(home.resolve("files/board"))
                        .resolve("notice.wav")
                        .toFile());
        Rooms rooms = simulation.plugins().all(Rooms.class).get(0);

        rooms.order("board", Rooms.Order.ANNOUNCE, "board/notice");
        rooms.order("board", Rooms.Order.ANNOUNCE, "absent");
        pass(2);
        assertThat(values("/status", "StatusCallbackEvent")).containsExactly("announcement-fail");
        pass(2);
        assertThat(values("/status", "StatusCallbackEvent")).containsExactly("announcement-fail", "announcement-end");
    }

    @Test
    void aCoachIsHeardByOneParticipantAndAFullConferenceIsBusy() throws Exception {
        Hummer agent = dial(
                400,
                "",
                "<Dial><Conference maxParticipants='3' statusCallback='/status' statusCallbackEvent='speaker'>call</Conference></Dial>");
        Hummer customer = dial(700, "", "<Dial><Conference>call</Conference></Dial>");
        Hummer coach =
                dial(1000, "", "<Dial><Conference beep='false' coach='" + sidOf(400) + "'>call</Conference></Dial>");
        dial(1200, "", "<Dial action='/full'><Conference>call</Conference></Dial>");
        assertThat(agent.hearsOf(agent, customer, coach)).containsExactly(customer, coach);
        assertThat(customer.hearsOf(agent, customer, coach)).containsExactly(agent);
        assertThat(coach.hearsOf(agent, customer, coach)).containsExactly(agent, customer);
        assertThat(sent("/full")).containsEntry("DialCallStatus", "busy");
        assertThat(values("/status", "StatusCallbackEvent"))
                .containsExactly("participant-speech-start", "participant-speech-start");
    }

    @Test
    void aWaitUrlRepeatsUntilAnAgentsDocumentAndTheBridge() throws Exception {
        page("/wait", "<Say>hold</Say><Gather numDigits='1' timeout='1'/>");
        page("/greet", "<Say>connecting</Say>");
        Hummer caller = dial(400, "", "<Enqueue action='/left' waitUrl='/wait'>desk</Enqueue>");
        pass(2);
        Hummer agent = dial(
                700,
                "(8)h",
                "<Dial action='/done' record='record-from-answer-dual' recordingStatusCallback='/recorded'><Queue url='/greet'>desk</Queue></Dial>");
        pass(2);
        assertThat(heard).containsExactly("say hold", "say connecting");
        assertThat(to("/wait")).hasSize(2);
        assertThat(to("/wait").get(1).fields())
                .containsEntry("QueuePosition", "1")
                .containsEntry("CurrentQueueSize", "1")
                .containsEntry("QueueTime", "3");
        assertThat(caller.hearsOf(agent)).containsExactly(agent);
        finish();
        assertThat(sent("/greet")).containsEntry("DequeingCallSid", sidOf(700)).containsEntry("CallSid", sidOf(400));
        assertThat(sent("/left")).containsEntry("QueueResult", "bridged").containsKey("QueueSid");
        assertThat(sent("/done"))
                .containsEntry("DialCallStatus", "completed")
                .containsEntry("DequeuedCallSid", sidOf(400))
                .containsEntry("RecordingUrl", sent("/recorded").get("RecordingUrl"));
        assertThat(sent("/recorded"))
                .containsEntry("RecordingChannels", "2")
                .containsEntry("RecordingSource", "DialVerb");
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<Gather numDigits='1' action='/leave'><Play loop='0'>/tune</Play></Gather> | (3)1 | leave",
                "<Pause/><Hangup/> | '' | hangup",
                "<Pause length='60'/> | (3)h | hangup",
                "<Sing/> | (3)h | hangup",
                "<Dial>200</Dial><Leave/> | '' | leave"
            })
    void theActionSaysHowTheCallerHasLeft(String verbs, String keys, String result) throws Exception {
        pages.put("/tune", exchange -> send(exchange, 200, tune()));
        page("/wait", verbs);
        page("/leave", "<Leave/>");
        call("<Enqueue action='/left' waitUrl='/wait'>desk</Enqueue>", keys);
        assertThat(sent("/left")).containsEntry("QueueResult", result);
        assertThat(simulation.plugins().all(Queues.class).get(0).list().get(0).size())
                .isZero();
    }

    @Test
    void aFullAnEmptyAndAnUnknownQueueAreToldApart() throws Exception {
        dial(400, "(3)h", "<Enqueue maxQueueSize='1'>desk</Enqueue>");
        dial(500, "", "<Enqueue maxQueueSize='1' action='/full'>desk</Enqueue>");
        dial(600, "", "<Dial timeout='5' action='/empty'><Queue>desk</Queue></Dial>");
        dial(700, "", "<Dial action='/unknown'><Queue>other</Queue></Dial>");
        finish();
        assertThat(sent("/full")).containsEntry("QueueResult", "queue-full").doesNotContainKey("QueueSid");
        assertThat(sent("/empty"))
                .containsEntry("DialCallStatus", "no-answer")
                .containsEntry("DequeueResult", "queue-empty");
        assertThat(sent("/unknown"))
                .containsEntry("DialCallStatus", "failed")
                .containsEntry("DequeueResult", "queue-not-found");
    }

    @Test
    void aRecordingRunsBesideOtherVerbsUntilItIsStoppedOrTheCallEnds() throws Exception {
        dial(400, "", """
                <Start><Recording name="first" channels="mono" recordingStatusCallback="/first" recordingStatusCallbackEvent="in-progress completed"/></Start>
                <Start><Recording recordingStatusCallback="/second"/></Start>
                <Pause length="3"/><Stop><Recording name="first"/></Stop><Pause length="2"/>""");
        finish();
        assertThat(values("/first", "RecordingStatus")).containsExactly("in-progress", "completed");
        assertThat(Integer.parseInt(to("/first").get(1).fields().get("RecordingDuration")))
                .isBetween(3, 4);
        assertThat(sent("/second"))
                .containsEntry("RecordingChannels", "2")
                .containsEntry("RecordingSource", "StartCallRecordingTwiML");
        assertThat(Integer.parseInt(sent("/second").get("RecordingDuration"))).isBetween(5, 6);
    }

    @Test
    void aDialledNumberIsRecordedFromTheAnswerOrTheRinging() throws Exception {
        simulation.destination("200", Destination.parse("answers (4)h"));
        dial(400, "", "<Dial record='record-from-answer' action='/answer'>200</Dial>");
        dial(500, "", "<Dial record='record-from-ringing' action='/ringing'>200</Dial>");
        finish();
        assertThat(Integer.parseInt(sent("/answer").get("RecordingDuration"))).isBetween(4, 5);
        assertThat(Integer.parseInt(sent("/ringing").get("RecordingDuration"))).isBetween(6, 7);
    }
}
