package org.switchhook.itest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.testkit.OutsidePrograms;

/** Builds the example plug-ins outside the reactor, with their own tests, and drops each into a running server. */
class PluginExamplesIT {
    private static final int DVI4 = 5;
    private static final int DVI4_HEADER = 4;
    private static final int DVI4_PACKET = DVI4_HEADER + 80;

    @TempDir
    static Path home;

    private static Path examples;
    private static RunningServer server;

    @BeforeAll
    static void build() throws IOException {
        examples = OutsideMaven.buildExamples(
                "codec-dvi4",
                "module-totp",
                "driver-audiosocket",
                "device-c2pipe",
                "module-beep",
                "audio-library",
                "kar-door");
        server = new RunningServer(home).start();
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
        }
    }

    private static Path jarOf(String kind, String name) {
        return examples.resolve(kind + "-" + name + "/target/com.example." + name + "-1.0.0.jar");
    }

    private static void deploy(String kind, String name) throws IOException {
        Path jar = jarOf(kind, name);
        assertThat(Jar.copyOf(jar).header("Import-Package")).doesNotContainPattern("org\\.switchhook\\.(?!api\\.)");
        server.write("deploy/" + jar.getFileName(), Files.readAllBytes(jar));
        server.awaitVersions("com.example." + name, "1.0.0 active");
    }

    private static void addScript(String name, String text) throws IOException {
        server.write("scripts/" + name + ".scr", text);
        server.ctl("script:compile");
    }

    @Test
    void theCodecCarriesACallThatSoxCanDecode(@TempDir Path folder) throws Exception {
        Path sox = OutsidePrograms.require("sox", "sox");
        Path keys = Files.createDirectories(home.resolve("files/dvi4")).resolve("keys.wav");
        Distribution.switchhook("audio", "tone", "--dtmf", "159", keys).output();
        addScript("keys", "answer\nplay dvi4/keys.wav\nsleep 1\nhangup\n");
        try (Phone early = new Phone(server).offering(DVI4)) {
            assertThat(early.invite("keys")).isEqualTo(488);
        }
        deploy("codec", "dvi4");
        try (Phone phone = new Phone(server).offering(DVI4)) {
            assertThat(phone.invite("keys")).isEqualTo(200);
            Await.until("the script hangs up", phone::wasHungUp);
            String codes = phone.heard()
                    .replaceAll("(?s).{%d}(.{%d})".formatted(DVI4_HEADER, DVI4_PACKET - DVI4_HEADER), "$1");
            Path heard = Files.writeString(folder.resolve("heard.ima"), codes, ISO_8859_1);
            Programs.run(sox, "-r", 8000, heard, "-e", "signed", "-b", 16, folder.resolve("heard.wav"))
                    .output();
        }
        assertThat(Distribution.switchhook("audio", "detect", folder.resolve("heard.wav"))
                        .output())
                .isEqualTo("159\n");
    }

    @Test
    void theModuleAddsACommand() throws Exception {
        deploy("module", "totp");
        addScript(
                "door", Files.readString(examples.resolve("module-totp/scripts/door.scr")) + "slog \"code \" %code\n");
        try (Phone phone = Phone.call(server, "door")) {
            phone.press("12345#");
            Await.until("the script ends", phone::wasHungUp);
        }
        server.awaitLog("code ");
        assertThat(server.log()).contains("turned away").containsPattern("code \\d{6}");
    }

    @Test
    void theDriverTakesACallAndKeepsItWhileItIsReplaced() throws Exception {
        int port = RunningServer.freePort();
        server.write("etc/com.example.audiosocket.cfg", "port = " + port + "\nscript = socket\n");
        Await.until("the settings are read", () -> server.ctl("config:list").contains("com.example.audiosocket"));
        addScript("socket", "answer\ninput %key count=1 timeout=120s\nslog \"the socket pressed \" %key\nhangup\n");
        deploy("driver", "audiosocket");
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(60_000);
            socket.getOutputStream().write(Arrays.copyOf(new byte[] {1, 0, 16}, 3 + 16));
            DataInputStream in = new DataInputStream(socket.getInputStream());
            assertThat(in.readNBytes(3)).as("the header of 320 bytes of audio").containsExactly(0x10, 1, 0x40);
            server.write(
                    "deploy/audiosocket-2.jar",
                    Jar.copyOf(jarOf("driver", "audiosocket"))
                            .header("Bundle-Version", "2.0.0")
                            .bytes());
            server.awaitVersions("com.example.audiosocket", "2.0.0 active", "1.0.0 draining");
            socket.getOutputStream().write(new byte[] {3, 0, 1, '7'});
            server.awaitLog("the socket pressed 7");
            assertThat(in.readAllBytes()).as("audio, and then the hang-up").endsWith(0, 0, 0);
        }
    }

    @Test
    void theDeviceRecordsACallerInACodecOfItsOwn(@TempDir Path folder) throws Exception {
        Path decoder = OutsidePrograms.require("c2dec", "codec2");
        deploy("device", "c2pipe");
        server.write("etc/devices.conf", "[device:pipe]\ndriver=c2pipe\nfolder=" + decoder.getParent() + "\n");
        Await.until("the device is ready", () -> server.ctl("device:list").matches("(?s).*pipe.*ready.*"));
        addScript(
                "memo",
                "answer\nplay beep\nrecord memos/one.c2pipe timeout=30s exit=\"#\"\nslog \"the memo is kept\"\n");
        try (Phone phone = Phone.call(server, "memo")) {
            phone.awaitPrompt("beep");
            phone.say(Distribution.prompt("demo/welcome").getBytes(ISO_8859_1));
            phone.press("#");
            server.awaitLog("the memo is kept");
        }
        Path decoded = folder.resolve("memo.raw");
        Programs.run(decoder, 3200, home.resolve("files/memos/one.c2pipe"), decoded)
                .output();
        assertThat(levelOf(decoded))
                .isCloseTo(
                        levelOf(Distribution.ROOT.resolve("prompts/en_us/default/demo/welcome.au")),
                        Offset.offset(6.0));
    }

    @Test
    void theBeepJoinsALiveCallAndGoesOnWhileItIsReplaced() throws Exception {
        Api api = new Api(server);
        server.write("etc/com.example.beep.cfg", "seconds = 1\n");
        addScript("quiet", "answer\nsleep 120\n");
        String id;
        try (Phone phone = Phone.call(server, "quiet")) {
            id = server.table("call:list").stream()
                    .filter(call -> call.get("script").asText().equals("quiet"))
                    .findFirst()
                    .orElseThrow()
                    .get("id")
                    .asText();
            deploy("module", "beep");
            Await.until(
                    "the command is there",
                    () -> server.tryCtl("beep:start", id).status() == 0);
            Await.until("two beeps are heard", () -> beepsIn(phone) >= 2);
            assertThat(api.send("GET", "/metrics", "").body()).contains("switchhook_beeping_calls 1");

            server.write(
                    "deploy/beep-2.jar",
                    Jar.copyOf(jarOf("module", "beep"))
                            .header("Bundle-Version", "2.0.0")
                            .bytes());
            server.awaitVersions("com.example.beep", "2.0.0 active", "1.0.0 draining");
            long before = beepsIn(phone);
            assertThat(api.send("POST", "/api/v1/calls/" + id + "/beep", "").statusCode())
                    .as("it beeps already")
                    .isEqualTo(409);
            Await.until("the beeps go on", () -> beepsIn(phone) >= before + 2);
            assertThat(phone.packetsLost()).isZero();
        }
        server.awaitVersions("com.example.beep", "2.0.0 active", "1.0.0 standby");
        assertThat(api.awaitRecord(id).get("events").findValuesAsText("type"))
                .hasSizeGreaterThanOrEqualTo(4)
                .containsOnly("beep");
        assertThat(api.send("POST", "/api/v1/calls/" + id + "/beep", "").statusCode())
                .isEqualTo(404);
        assertThat(api.get("/api/v1/openapi.json").get("paths").has("/api/v1/calls/{id}/beep"))
                .isTrue();

        server.write("etc/com.example.beep.cfg", "seconds = soon\n");
        Await.until(
                "the health check says so",
                () -> api.get("/health").at("/parts/beep").asText().equals("degraded"));
    }

    /** The stretches of sound in what has otherwise been the silence of mu-law. */
    private static long beepsIn(Phone phone) {
        return Pattern.compile("\u00ff{800}[^\u00ff]")
                .matcher(phone.heard())
                .results()
                .count();
    }

    @Test
    void theKarBringsItsModuleAndItsScript(@TempDir Path ownHome) throws Exception {
        try (RunningServer own = new RunningServer(ownHome)) {
            own.write("deploy/door.kar", Files.readAllBytes(examples.resolve("kar-door/target/door-1.0.0.kar")));
            own.start();
            assertThat(own.versions("door")).containsExactly("1.0.0 active");
            assertThat(own.versions("com.example.totp")).containsExactly("1.0.0 active");
            Phone.call(own, "gate").close();
        }
    }

    @Test
    void aBundleWithoutTheLineOfBndIsToldToAddIt() throws Exception {
        Jar forgetful = Jar.copyOf(jarOf("module", "totp"))
                .header("Bundle-SymbolicName", "com.example.forgetful")
                .header("Service-Component", "OSGI-INF/com.example.totp.TotpModule.xml");
        server.write("deploy/forgetful.jar", forgetful.bytes());
        server.awaitVersions("com.example.forgetful", "1.0.0 failed");
        assertThat(server.ctl("plugin:list", "forgetful")).contains("add the line '-removeheaders: Service-Component'");
        server.awaitLog("-removeheaders: Service-Component");
    }

    @Test
    void theAudioLibraryWorksWithoutOsgi(@TempDir Path folder) throws Exception {
        Path sox = OutsidePrograms.require("sox", "sox");
        Path studio = folder.resolve("studio.wav");
        Path prompt = folder.resolve("prompt.wav");
        Programs.run(sox, "-n", "-r", 44_100, "-c", 2, "-b", 16, studio, "synth", 2, "sine", 440, "vol", 0.5)
                .output();
        Path target = examples.resolve("audio-library/target");
        Path java = Path.of(System.getProperty("java.home"), "bin/java");
        assertThat(Programs.run(java, "-jar", target.resolve("make-prompt-1.0.0.jar"), studio, prompt)
                        .output())
                .endsWith(": 2000 ms\n");
        assertThat(Programs.run(sox, "--info", prompt).output()).contains("8000", "u-law");
        assertThat(target.resolve("dependency")).isDirectoryNotContaining("regex:.*/[^/]*(osgi|felix)[^/]*");
    }

    private static double levelOf(Path audio) throws IOException {
        return new ObjectMapper()
                .readTree(Distribution.switchhook("audio", "info", "--json", "--levels", audio)
                        .output())
                .get("dbm0")
                .asDouble();
    }
}
