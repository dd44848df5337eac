package org.switchhook.itest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The example application and agent, and answering machines, over SIP in the distribution. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class WebApplicationIT {
    private static final String TOKEN = "a secret of the test's";

    private static RunningServer server;
    private static NodeExample agent;
    private static NodeExample application;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        agent = new NodeExample("echo-agent", "agent.js", home, Map.of());
        server = new RunningServer(home);
        server.write("etc/admin.token", "a-token-that-only-this-test-uses-0123456789");
        application = new NodeExample(
                "web-app",
                "app.js",
                home,
                Map.of(
                        "TOKEN",
                        TOKEN,
                        "ADMIN_TOKEN",
                        new Api(server).token("admin"),
                        "AGENT",
                        "ws://127.0.0.1:" + agent.port + "/",
                        "MESSAGES",
                        Files.createDirectories(home.resolve("kept")).toString()));
        String shop =
                Files.readString(application.folder.resolve("shop.twiml")).replace(":3000", ":" + application.port);
        server.write("scripts/shop.twiml", shop);
        server.write("scripts/forged.twiml", shop);
        server.write(
                "scripts/echo.scr",
                Files.readString(agent.folder.resolve("echo.scr")).replace(":3001", ":" + agent.port));
        server.write(
                "etc/org.switchhook.web.cfg",
                "token = " + TOKEN + "\ntoken.forged = another\nstatus.shop = http://127.0.0.1:" + application.port
                        + "/status\n");
        server.write(
                "scripts/desk.twiml",
                "<Response><Connect><Stream url='ws://127.0.0.1:" + agent.port
                        + "/'><Parameter name='desk' value='1'/></Stream></Connect></Response>");
        server.write("etc/sip.conf", "[pbx]\nhost = 127.0.0.9\nallow = 1XX\n");
        server.write(
                "scripts/onward.twiml",
                "<Response><Dial><Number>900555</Number></Dial><Dial><Sip>" + own("desk") + "</Sip></Dial></Response>");
        server.write(
                "scripts/voicemail.twiml",
                "<Response><Play>apology</Play><Play>beep</Play><Pause length='30'/></Response>");
        server.write("scripts/person.twiml", "<Response><Play>yes</Play><Pause length='30'/></Response>");
        server.write(
                "scripts/remind.scr",
                "slog \"answered by \" %session.answeredby\nexit\n@call:machine\nwaitbeep\nslog \"left after \" %session.answeredby\n");
        String url = "ws://127.0.0.1:" + agent.port + "/";
        server.write(
                "scripts/fork.twiml",
                "<Response><Start><Stream name='a' track='both_tracks' url='" + url
                        + "'/></Start><Gather numDigits='1' timeout='60' action='unfork'/></Response>");
        server.write(
                "scripts/unfork.twiml", "<Response><Stop><Stream name='a'/></Stop><Pause length='60'/></Response>");
        server.write(
                "scripts/overhear.scr",
                "answer\nstream.start \"" + url + "\" track=outbound\nplay yes\nstream.stop\n"
                        + "stream \"ws://127.0.0.1:" + application.port + "/\"\nslog \"no agent: \" %script.error\n");
        server.write("scripts/lobby.twiml", "<Response><Connect><Stream url='" + url + "'/></Connect></Response>");
        server.start();
        agent.await("listening", 1);
        application.await("listening", 1);
    }

    @AfterAll
    static void stop() {
        Stream.ofNullable(server).forEach(RunningServer::close);
        Stream.of(agent, application).filter(Objects::nonNull).forEach(NodeExample::close);
    }

    @Test
    void audioPlaysWhileItArrivesAndThenGoesOnFromWhereItWas() throws Exception {
        byte[] audio = new byte[5 * 8000];
        new Random(1).nextBytes(audio);
        String sound = new String(audio, StandardCharsets.ISO_8859_1);
        int first = 3 * 8000;
        byte[] header = ByteBuffer.allocate(24)
                .put(".snd".getBytes(StandardCharsets.ISO_8859_1))
                .putInt(24)
                .putInt(audio.length)
                .putInt(1)
                .putInt(8000)
                .putInt(1)
                .array();
        try (ServerSocket site = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            site.setSoTimeout(60_000);
            server.write(
                    "scripts/slow.twiml",
                    "<Response><Play>http://127.0.0.1:" + site.getLocalPort() + "/a.au</Play></Response>");
            server.ctl("script:compile");
            try (Phone phone = Phone.call(server, "slow");
                    Socket download = site.accept()) {
                OutputStream out = download.getOutputStream();
                out.write("HTTP/1.1 200 OK\r\nContent-Length: %d\r\n\r\n"
                        .formatted(header.length + audio.length)
                        .getBytes(StandardCharsets.ISO_8859_1));
                out.write(header);
                out.write(audio, 0, first);
                Await.until("the beginning is heard", () -> phone.heard().contains(sound.substring(0, 8000)));
                out.write(audio, first, audio.length - first);
                Await.until("the document ends", phone::wasHungUp);
                assertThat(phone.heard())
                        .containsOnlyOnce(sound.substring(0, first))
                        .containsOnlyOnce(sound.substring(first));
                assertThat(server.log()).doesNotContain("cut short");
            }
        }
    }

    @Test
    void documentsWaitForSpeechInItsOwnLane() throws Exception {
        server.write("scripts/saying.twiml", "<Response><Say>one</Say></Response>");
        server.write("scripts/reading.xml", "<bayonnexml><answer/><block><text>two</text></block></bayonnexml>");
        server.ctl("script:compile");
        for (String script : List.of("saying", "reading")) {
            long before = textsSpoken();
            try (Phone phone = Phone.call(server, script)) {
                Await.until(script + " ends", phone::wasHungUp);
            }
            assertThat(textsSpoken()).as(script).isGreaterThan(before);
        }
    }

    private static long textsSpoken() throws IOException {
        return server.table("lane:list").stream()
                .filter(lane -> lane.get("name").asText().equals("speech"))
                .mapToLong(lane -> lane.get("done").asLong())
                .sum();
    }

    private static String own(String script) {
        return "sip:" + script + "@127.0.0.1:" + server.sipPort;
    }

    /** Noise in mu-law, without the second code for zero. */
    private static byte[] speech(int seed) {
        byte[] audio = new byte[4800];
        Random random = new Random(seed);
        for (int i = 0; i < audio.length; i++) {
            audio[i] = (byte) (0x30 + random.nextInt(0x40) + 0x80 * random.nextInt(2));
        }
        return audio;
    }

    /** A busy machine may put silence between frames, but their bytes and order must be the same. */
    private static void awaitHearing(Phone phone, byte[] audio) {
        String middle = new String(audio, 1600, 1600, ISO_8859_1);
        Await.until(
                "the caller hears the speech again",
                () -> phone.heard().replace("\u00FF", "").contains(middle));
    }

    /** Through another rate or codec, only the loudness of the noise comes back. */
    private static void assertEchoed(Phone phone) {
        int before = phone.heard().length();
        phone.say(speech(3));
        Await.until(
                "the echo comes",
                () -> phone.heard()
                                .chars()
                                .skip(before)
                                .filter(code -> (code & 0x7F) < 0x60)
                                .count()
                        > 2000);
    }

    private static void awaitState(String state) {
        Await.until(
                "a call is in " + state,
                () -> new Api(server)
                        .get("/api/v1/calls")
                        .findValuesAsText("state")
                        .contains(state));
    }

    @Test
    void anApplicationOfTheTwilioPackageCompletesAMenuARecordingAndAStream() throws Exception {
        try (Phone phone = Phone.call(server, "shop")) {
            Await.until("the menu is under way", () -> phone.heard().length() > 1600);
            phone.press("1");
            awaitState("record");
            phone.say(speech(1));
            phone.press("#");
            application.await("kept RE", 1);
            awaitHearing(phone, speech(1));
            application.await("served /voice", 2);
            Await.until("the choice is taken", () -> {
                phone.press("2");
                Thread.sleep(300);
                return agent.output().contains("start 8000 {\"caller\":\"5550100\"}");
            });
            phone.say(speech(2));
            awaitHearing(phone, speech(2));
            phone.press("#");
            Await.until("the application hangs up", phone::wasHungUp);
        }
        application.await("call completed after", 1);
        assertThat(agent.output()).contains("mark goodbye");
        try (Stream<Path> kept = Files.list(server.home.resolve("kept"))) {
            assertThat(Distribution.switchhook(
                                    "audio", "info", "--json", kept.findFirst().orElseThrow())
                            .output())
                    .contains("pcm16", "8000");
        }
    }

    @Test
    void aRequestSignedWithAnotherTokenIsRefusedAndTheCallerHearsAnApology() throws Exception {
        try (Phone phone = Phone.call(server, "forged")) {
            server.awaitLog("http://127.0.0.1:" + application.port + "/voice failed: the status is 403");
            Await.until(
                    "the apology begins",
                    () -> phone.heard().replace("\u00FF", "").length() > 1600);
        }
        assertThat(server.log()).doesNotContain(TOKEN);
    }

    @Test
    void dialObeysTheAllowListAndBridgesOverSip() throws Exception {
        try (Phone phone = Phone.call(server, "onward")) {
            agent.await("\"desk\"", 1);
            awaitState("join");
            Await.until(
                    "the ringing has died away",
                    () -> phone.heard()
                            .chars()
                            .skip(Math.max(0, phone.heard().length() - 1600))
                            .allMatch(code -> (code & 0x7F) >= 0x60));
            assertEchoed(phone);
            assertThat(server.log()).containsPattern("no call is placed: .*900555");
        }
        Await.until(
                "all three calls have ended",
                () -> new Api(server).get("/api/v1/calls").isEmpty());
    }

    @Test
    void oneWayStreamsCarryTheirTracksWhileTheScriptGoesOn() throws Exception {
        long started =
                agent.output().lines().filter(line -> line.startsWith("start")).count();
        try (Phone phone = Phone.call(server, "fork")) {
            agent.await("start", (int) started + 1);
            phone.say(speech(4));
            phone.press("1");
            agent.await("stop after inbound and outbound audio", 1);
            phone.assertStillHearing();
            assertThat(phone.heard().replace("\u00FF", ""))
                    .as("the agent's echo is not played")
                    .isEmpty();
        }
        try (Phone phone = Phone.call(server, "overhear")) {
            agent.await("stop after outbound audio", 1);
            server.awaitLog("no agent: stream-failed");
            Await.until("the script ends", phone::wasHungUp);
        }
    }

    @Test
    void outgoingCallsTellMachinesFromPeople() {
        server.ctl("call:dial", own("voicemail"), "remind");
        server.ctl("call:dial", own("person"), "remind");
        server.awaitLog("answered by human");
        server.awaitLog("left after machine_end_beep");
    }

    /** It comes first, as the calls of the other tests delay the collection by half a minute. */
    @Test
    @Order(1)
    void aStreamOutlivesItsBundlesWhichThenLeaveNothingBehind() throws Exception {
        try (Phone phone = Phone.call(server, "echo");
                Phone other = Phone.call(server, "lobby")) {
            agent.await("start 8000", 1);
            agent.await("start 16000", 1);
            for (String bundle : List.of("web", "module.stream", "dialect.twiml")) {
                server.write(
                        "deploy/" + bundle + ".jar",
                        Jar.copyOf(Distribution.bundle("org.switchhook." + bundle))
                                .header("Bundle-Version", "99.0.0")
                                .bytes());
            }
            Await.until(
                    "the stream's module is replaced",
                    () -> server.versions("org.switchhook.module.stream")
                            .containsAll(List.of("99.0.0 active", "0.2.0 draining")));
            assertEchoed(phone);
            phone.press("#");
            server.awaitLog("the stream has ended: none");
            other.say(speech(5));
            awaitHearing(other, speech(5));
            assertThat(server.versions("org.switchhook.dialect.twiml")).contains("0.2.0 draining");
        }
        Await.until("only the new copies are loaded", () -> {
            server.jcmd("GC.run");
            return server.jcmd("VM.class_hierarchy")
                            .lines()
                            .filter(line -> line.matches(".*\\.(StreamModule|TwimlDialect)/.*"))
                            .count()
                    == 2;
        });
    }
}
