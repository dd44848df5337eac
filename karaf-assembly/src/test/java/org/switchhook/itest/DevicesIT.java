package org.switchhook.itest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.switchhook.testkit.devices.AmbeEmulator.decoded;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.testkit.devices.AmbeEmulator;
import org.switchhook.testkit.devices.CodecClient;
import org.switchhook.testkit.devices.ModemEmulator;

/** Emulated sticks, modems and sound cards on the built distribution. */
@Timeout(300)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DevicesIT {
    private static final byte[] FRAME = "123456789".getBytes(UTF_8);
    private static final List<String> BUNDLES = Stream.of(
                    "service.codecserver", "device.ambe3k", "device.software", "driver.modem", "driver.soundcard")
            .map("org.switchhook."::concat)
            .toList();

    @TempDir
    static Path folder;

    private static RunningServer server;
    private static FileSoundCard card;
    private static AmbeEmulator stick;
    private static ModemEmulator modem;

    @BeforeAll
    static void startServer() throws IOException {
        card = new FileSoundCard(folder);
        server = new RunningServer(folder.resolve("home"));
        server.write(
                "scripts/keys.scr",
                "answer\nslog \"call from \" %session.caller\ndo\nplay 1\nloop\n^dtmf\nslog %session.caller \" pressed \" %session.digits\ncleardigits\nrestart\n");
        server.write(
                "scripts/coded.scr",
                "answer\nreconnect encoding=ambe\nplay 1\nrecord memo/coded.wav timeout=1s\nslog \"recorded through the stick\"\n");
        server.withEnvironment(card.environment()).start();
    }

    @AfterAll
    static void stopServer() {
        server.close();
        Optional.ofNullable(stick).ifPresent(AmbeEmulator::close);
        Optional.ofNullable(modem).ifPresent(ModemEmulator::close);
    }

    @Test
    @Order(1)
    void withNothingConfiguredNothingRunsOrIsLoaded() throws IOException {
        awaitDevice("software", "ready", 0);

        assertThat(server.jcmd("Thread.print"))
                .doesNotContainPattern("switchhook-(codecserver|serial|modem|soundcard|device-)");
        assertThat(Files.readString(Path.of("/proc/" + server.pid() + "/maps")))
                .doesNotContain("libjSerialComm", "libjsound");
        assertThat(server.log()).doesNotContain("ERROR", "codec server");
    }

    @Test
    @Order(2)
    void aMissingPortIsNamedAndWorksOncePluggedIn() throws Exception {
        server.write("etc/codecserver.conf", """
                [server:unixdomainsockets]
                socket=%1$s/sock
                [driver:ambe3k]
                ports=%1$s
                [device:stick]
                driver=ambe3k
                tty=%1$s/stick
                baudrate=921600
                """.formatted(folder));
        server.write("etc/devices.conf", "[device:line]\ndriver=modem\nscript=demo\ntty=" + folder.resolve("modem"));
        awaitDevice("stick", "failed", 0);
        assertThat(server.ctl("device:list")).contains(folder + "/stick does not exist: plug the device in");

        stick = new AmbeEmulator(folder.resolve("stick"), "AMBE3003F");
        modem = new ModemEmulator(folder.resolve("modem"), ModemEmulator.Model.CONEXANT);
        awaitDevice("stick", "ready", 0);
        awaitDevice("line", "ready", 0);
        assertThat(Files.readAllLines(Path.of("/proc/" + server.pid() + "/maps")))
                .filteredOn(line -> line.contains("libjSerialComm"))
                .isNotEmpty()
                .allMatch(line -> line.contains(server.home.toString()));
        assertThat(server.ctl("service:list", "org.switchhook.api.device.Device"))
                .contains("device.name = stick");
    }

    @Test
    @Order(3)
    void theDemoRunsUnchangedOnAModem() throws Exception {
        modem.line().splitWrites();
        modem.ring("NMBR=5550100");
        Await.until(
                "the welcome is heard",
                () -> new String(modem.heard(), ISO_8859_1)
                                .replace("\u00ff", "")
                                .length()
                        > 2000);
        assertThat(server.table("call:list"))
                .singleElement()
                .satisfies(call -> assertThat(call.get("caller").asText()).isEqualTo("5550100"));
        awaitDevice("line", "ready", 1);

        pressInMenu('3');
        Await.until("the script asks for a number", () -> state().equals("collect"));
        "42#".chars().forEach(key -> modem.press((char) key));
        server.awaitLog("the caller entered 42");
        pressInMenu('9');
        Await.until("the modem awaits the next call", modem::awaitsCalls);
    }

    @Test
    @Order(4)
    void aCallAndACommandUseTheCodecThatOnlyTheStickHas() throws Exception {
        Path coded = Files.write(folder.resolve("in.ambe"), FRAME);
        Distribution.switchhook(
                        "audio",
                        "convert",
                        "--home",
                        server.home,
                        coded,
                        folder.resolve("out.raw"),
                        "--encoding",
                        "pcm16")
                .output();
        short[] samples = new short[160];
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve("out.raw")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer()
                .get(samples);
        assertThat(samples).isEqualTo(decoded(FRAME, 33));

        server.ctl("sim:call", "coded");
        server.awaitLog("recorded through the stick");
        Distribution.switchhook(
                        "audio", "convert", server.home.resolve("files/memo/coded.wav"), folder.resolve("coded.raw"))
                .output();
        ByteBuffer recorded =
                ByteBuffer.wrap(Files.readAllBytes(folder.resolve("coded.raw"))).order(ByteOrder.LITTLE_ENDIAN);
        short[] callersSilence = decoded(HexFormat.of().parseHex("b9e881526173002a6b"), 33);
        assertThat(IntStream.range(0, recorded.limit() / 2)
                        .map(i -> recorded.getShort(2 * i))
                        .toArray())
                .containsSequence(callersSilence[0], callersSilence[1], callersSilence[2]);
        awaitDevice("stick", "ready", 0);
    }

    @Test
    @Order(5)
    void withoutAServerACommandOpensTheStickItself() throws IOException {
        Path home = Files.createDirectories(folder.resolve("other/etc")).getParent();
        Path speech =
                Files.write(folder.resolve("speech.sln"), "\0A".repeat(320).getBytes(UTF_8));
        Object[] convert = {"audio", "convert", "--home", home, speech, folder.resolve("speech.ambe-dstar")};
        assertThat(Distribution.switchhook(convert).err()).contains("no device has the codec ambe");

        try (AmbeEmulator other = new AmbeEmulator(home.resolve("stick"), "AMBE3000R")) {
            Files.writeString(
                    home.resolve("etc/codecserver.conf"),
                    "[device:s]\ndriver=ambe3k\nbaudrate=460800\ntty="
                            + other.line().path());
            Distribution.switchhook(convert).output();
        }
        assertThat(folder.resolve("speech.ambe-dstar")).hasContent("A".repeat(18));
    }

    @Test
    @Order(6)
    void replacingEveryBundleKeepsSessionsAndCallsAndThenHandsThePortsOver() throws Exception {
        server.write(
                "etc/devices.conf",
                "[device:line]\ndriver=modem\nscript=keys\ninit=AT+VSD=128,0\ntty=" + folder.resolve("modem"));
        Await.until(
                "the modem is set up anew",
                () -> modem.commands()
                        .subList(modem.commands().size() - 2, modem.commands().size())
                        .equals(List.of("AT+VCID=1", "AT+VSD=128,0")));
        modem.ring("NMBR=5550101");
        server.awaitLog("call from 5550101");
        String headset = server.ctl("soundcard:call", "--detach", "keys").strip();
        try (CodecClient onStick = client("ambe");
                CodecClient inSoftware = client("pcmu")) {
            int commands = modem.commands().size();
            for (String name : BUNDLES) {
                server.write(
                        "deploy/" + name + ".jar",
                        Jar.copyOf(Distribution.bundle(name))
                                .header("Bundle-Version", "2.0.0")
                                .bytes());
            }
            Await.until("all have taken over", () -> {
                assertThat(onStick.decode(FRAME)).isEqualTo(decoded(FRAME, 33));
                assertThat(inSoftware.decode(new byte[160])).hasSize(160);
                client("pcmu").close();
                return BUNDLES.stream()
                        .allMatch(name -> server.log()
                                .contains(name + " 2.0.0 "
                                        + (name.contains(".service.") ? "is in charge" : "takes new calls")));
            });
            awaitDevice("stick", "draining", 1);
            awaitDevice("line", "draining", 1);
            assertThat(draining()).containsExactlyInAnyOrderElementsOf(BUNDLES);

            client("ambe").close();
            assertThat(onStick.decode(FRAME)).isEqualTo(decoded(FRAME, 33));
            modem.press('7');
            server.awaitLog("5550101 pressed 7");
            server.ctl("call:press", headset, "8");
            server.awaitLog("soundcard pressed 8");
            long played = card.played().length;
            Await.until("the headset still plays", () -> card.played().length > played);
            assertThat(modem.commands()).hasSize(commands);
        }
        modem.codes("b");
        server.ctl("call:hangup", headset);

        Await.until("the old versions are gone", () -> draining().isEmpty());
        awaitDevice("line", "ready", 0);
        try (CodecClient next = client("ambe")) {
            assertThat(next.decode(FRAME)).isEqualTo(decoded(FRAME, 33));
        }

        Await.until("the old classes are collected", () -> {
            server.jcmd("GC.run");
            String classes = server.jcmd("VM.class_hierarchy");
            return Stream.of("Ambe3kDriver/", "ModemDriver/", "SoftwareDriver/", "CodecServer/", "SoundCardDriver/")
                    .allMatch(name -> classes.split(name, -1).length == 2);
        });
    }

    @Test
    @Order(7)
    void aScanFindsAStickByItsName() throws IOException {
        try (AmbeEmulator found = new AmbeEmulator(folder.resolve("usb-FTDI_ThumbDV_X1-if00-port0"), "AMBE3000R")) {
            assertThat(found.resets()).isZero();
            assertThat(server.ctl("device:scan")).containsPattern("FTDI_ThumbDV_X1 .*ambe3k .*ready .*AMBE3000R");
        }
    }

    @Test
    @Order(8)
    void audioIsPlayedAndRecordedAndWithoutACardTheCommandsSaySo() throws IOException {
        FileSoundCard own = new FileSoundCard(Files.createDirectory(folder.resolve("card")));
        Path recording = folder.resolve("recorded.wav");
        Programs.run(own.environment(), Distribution.LAUNCHER, "audio", "record", recording, "--length", "1.5")
                .output();
        Programs.run(own.environment(), Distribution.LAUNCHER, "audio", "play", recording)
                .output();
        assertThat(own.played()).isEqualTo(Arrays.copyOf(FileSoundCard.SPOKEN, 24_000));

        for (String verb : List.of("play", "record")) {
            Programs.Result result = Programs.run(own.unplugged(), Distribution.LAUNCHER, "audio", verb, recording);
            assertThat(result.status()).isEqualTo(1);
            assertThat(result.err()).contains("there is no sound card");
        }
    }

    @Test
    @Order(9)
    void stoppingTheServerPutsTheModemOnHookAndRemovesTheSocket() throws Exception {
        modem.ring("NMBR=5550102");
        server.awaitLog("call from 5550102");

        assertThat(server.terminate()).isZero();
        Await.until("the modem is on hook", () -> !modem.isOffHook());
        assertThat(folder.resolve("sock")).doesNotExist();
        assertThat(server.log().lines())
                .filteredOn(line -> line.contains("ERROR"))
                .allMatch(line -> line.contains("plug the device in"));
    }

    private static CodecClient client(String codec) throws IOException {
        CodecClient client = new CodecClient(UnixDomainSocketAddress.of(folder.resolve("sock")));
        assertThat(client.request(codec, "index=33")).startsWith("OK");
        return client;
    }

    private static void pressInMenu(char key) {
        Await.until("the menu is reached", () -> server.ctl("call:show", "0").contains("menu"));
        modem.press(key);
    }

    private static String state() throws IOException {
        return server.table("call:list").stream()
                .map(call -> call.get("state").asText())
                .findFirst()
                .orElse("");
    }

    private static List<String> draining() throws IOException {
        return server.table("plugin:list").stream()
                .filter(row -> row.get("state").asText().equals("draining"))
                .map(row -> row.get("name").asText())
                .toList();
    }

    private static void awaitDevice(String name, String state, int used) {
        try {
            Await.until(
                    name + " is " + state + " with " + used + " in use",
                    () -> server.table("device:list").stream()
                            .anyMatch(row -> row.get("name").asText().equals(name)
                                    && row.get("state").asText().equals(state)
                                    && row.get("used").asInt() == used));
        } catch (AssertionError e) {
            throw new AssertionError(e.getMessage() + "\n" + server.ctl("device:list") + server.log(), e);
        }
    }
}
