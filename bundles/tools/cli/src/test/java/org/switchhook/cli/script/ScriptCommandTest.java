package org.switchhook.cli.script;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.cli.Cli;
import org.switchhook.standalone.Simulation;

class ScriptCommandTest {
    private static final String MENU = """
            answer
            play welcome
            sleep 5
            exit idle
            ^1
                slog "call " %session.id " goes to sales"
                goto sales
            ^hangup
                slog gone
            private sales
                if %session.caller == "5551234" then call greet "#"
            function greet
            """;

    @TempDir
    Path folder;

    private String out = "";
    private String err = "";

    private int script(Object... words) {
        String[] arguments = Stream.concat(Stream.of("script"), Stream.of(words).map(String::valueOf))
                .toArray(String[]::new);
        StringWriter output = new StringWriter();
        StringWriter errors = new StringWriter();
        int status = Cli.commandLine(arguments)
                .setDefaultValueProvider(option -> "DIR".equals(option.paramLabel()) && option.isOption() ? "" : null)
                .setOut(new PrintWriter(output))
                .setErr(new PrintWriter(errors))
                .execute(arguments);
        out = output.toString();
        err = errors.toString();
        return status;
    }

    private Path file(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    /** Writes the menu, and its prompt: a second at a constant level. */
    private Path menu() throws IOException {
        byte[] samples = new byte[16000];
        Arrays.fill(samples, (byte) 0x10);
        Path prompt =
                Files.createDirectories(folder.resolve("prompts/en_us/default")).resolve("welcome.wav");
        AudioSystem.write(
                new AudioInputStream(
                        new ByteArrayInputStream(samples), new AudioFormat(8000, 16, 1, true, false), 8000),
                AudioFileFormat.Type.WAVE,
                prompt.toFile());
        return file("scripts/menu.scr", MENU);
    }

    @Test
    void checkShowsTheLineAndACaret() throws IOException {
        Path bad = file("bad.scr", "slog a\n  slgo b\n");
        assertThat(script("check", menu(), bad)).isEqualTo(1);
        assertThat(err)
                .isEqualToNormalizingNewlines(
                        bad + ":2:3: unknown command 'slgo'; did you mean 'slog'?\n      slgo b\n      ^\n");
    }

    @Test
    void warningsFailOnlyAStrictCheck() throws IOException {
        Path script = file("a.scr", "goto nowhere");
        assertThat(script("check", script)).isZero();
        assertThat(script("check", "--strict", script)).isEqualTo(1);
    }

    @Test
    void whatIsNoScriptIsNamed() throws IOException {
        assertThat(script("check", file("notes.txt", "slog a"))).isEqualTo(1);
        assertThat(err).contains("must end in .conf, .def, .mac, .scr");
        assertThat(script("run", folder.resolve("absent.scr"))).isEqualTo(1);
        assertThat(err).contains("absent.scr: there is no such file");
        assertThat(script("run", menu(), "--section", "sales")).isEqualTo(1);
        assertThat(err).contains("no public section 'menu::sales'");
        assertThat(script("run", menu(), "--keys", "1x")).isEqualTo(2);
        assertThat(err).contains("--keys: 'x' at position 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void runTakesAFileAsEditorsSaveIt(String charset) throws IOException {
        Path script = Files.writeString(
                folder.resolve("Greet.SCR"),
                "\uFEFFslog \\\r\n  \"blåbær\"\r\nslog %ghost .",
                Charset.forName(charset));
        assertThat(script("run", script)).isZero();
        assertThat(out.lines()).containsExactly("blåbær", ".");
        assertThat(err).contains("warning: Greet.SCR:3: %ghost is undefined");
    }

    @Test
    void runCompilesTheScriptsThatItLeadsToAndNoOthers() throws IOException {
        file("next.scr", "import tools\ntools::hello\nslog \"<%global.leak>\"");
        file("tools.mac", "function hello\nslog hello");
        file("stranger.scr", "set %global.leak 1\nprogram main");
        assertThat(script("run", file("first.scr", "goto next"))).isZero();
        assertThat(out.lines()).containsExactly("hello", "<>");
    }

    @Test
    void runTracesAndRecordsWhatTheCallerHears() throws Exception {
        Path heard = folder.resolve("heard.wav");
        assertThat(script("run", menu(), "--keys", "(2)1", "--trace", "--audio", heard))
                .isZero();
        assertThat(err)
                .containsSubsequence(
                        "menu.scr:2: play welcome",
                        "play: welcome",
                        "key: 1",
                        "menu.scr:7: goto sales",
                        "end: script hangs up");
        try (AudioInputStream audio = AudioSystem.getAudioInputStream(heard.toFile())) {
            byte[] bytes = audio.readAllBytes();
            assertThat(IntStream.range(0, bytes.length / 2)
                            .filter(i -> bytes[2 * i + 1] != 0)
                            .count())
                    .isEqualTo(8000);
            assertThat(audio.getFrameLength()).isBetween(15_000L, 18_000L);
        }
    }

    @Test
    void runEndsAnEndlessScriptAtItsLimit() throws IOException {
        assertThat(script(
                        "run",
                        file("a.scr", "answer\ndo\nsleep 60\nloop\n^exit\nslog %session.date \" \" %session.duration"),
                        "--limit",
                        "5m",
                        "--time",
                        "2031-05-06T07:00"))
                .isZero();
        assertThat(out.lines()).containsExactly("2031-05-06 0:05:00");
        assertThat(err).contains("hung up after 5m");
    }

    @Test
    void noHomeKeepsWhatAScriptStores() throws IOException {
        Path script = file("scripts/a.scr", "key %k\nadd %k x\nslog %k");
        List<String> logged = new ArrayList<>();
        for (String home : List.of(folder.toString(), "", "", folder.toString())) {
            assertThat(script("run", script, "--home=" + home)).isZero();
            logged.add(out.strip());
        }
        assertThat(logged).containsExactly("x", "x", "x", "x");
    }

    @Test
    void testPassesScenariosThatHold() throws IOException {
        menu();
        file("scripts/busy.scr", "reject");
        file("tests/menu.scenario", """
                # comment
                caller: 5551234
                Scenario: sales
                keys: 1
                play: welcome
                log: call ... goes to sales
                warning:
                end: script hangs up

                scenario: the caller gives up
                keys: (3)h
                end: caller hangs up

                scenario: no choice
                exit: idle

                scenario: busy
                script: busy
                end: rejected busy
                """);
        assertThat(script("test", folder)).as(out).isZero();
        assertThat(out).endsWith("4 passed, 0 failed" + System.lineSeparator());
        assertThat(folder.resolve("prompts/en_us/default/welcome.wav")).exists();
    }

    @Test
    void testShowsTheDifference() throws IOException {
        menu();
        Path scenario = file(
                "scripts/menu.scenario",
                "scenario: wrong\nplay: welcome\nlog: sales\nscenario: slow\nlimit: 2\nplay: welcome\n");
        assertThat(script("test", folder)).isEqualTo(1);
        assertThat(out.lines().map(String::strip))
                .containsExactly(
                        "FAIL  " + scenario + ":1: wrong",
                        "play: welcome",
                        "- log: sales",
                        "+ log: gone",
                        "FAIL  " + scenario + ":4: slow",
                        "play: welcome",
                        "+ end: time limit",
                        "0 passed, 2 failed");
    }

    @Test
    void testHasRegisteredPhonesWithLamps() throws IOException {
        file("desk.scr", """
        answer
        if -registered 201 and -available 201 then slog "free"
        if -extension 201 and !registered 201 then slog "switched off"
        if %session.identity != "" then slog "from " %session.identity
        connect 201 ::agent timeout=10
        @dial:noanswer
            sleep 1
            mwi 201 1
        @dial:failed
            exit
        program agent
            join
        """);
        file("desk.scenario", """
        scenario: one of two devices answers a colleague
        caller: 202
        destination: 202 phone
        destination: 201 phone answers (5)h
        destination: 201 phone busy
        lamp: 202 busy
        log: free
        log: from 202
        lamp: 201 ringing
        lamp: 201 busy
        lamp: 201 idle
        lamp: 202 idle

        scenario: nobody answers
        destination: 201 phone noanswer
        lamp: 201 ringing
        lamp: 201 missed
        lamp: 201 idle
        lamp: 201 has 1 new, 0 old

        scenario: a colleague picks up
        destination: 201 phone pickup 202 (5)h
        lamp: 201 ringing
        lamp: 201 idle
        lamp: 202 busy
        lamp: 202 idle

        scenario: it is not registered
        destination: 201 phone offline
        log: switched off
        lamp:
        """);
        assertThat(script("test", folder)).as(out).isZero();
        assertThat(out).contains("4 passed");
    }

    @Test
    void testRefusesAScenarioThatCannotFail() throws IOException {
        assertThat(script("test", folder)).isEqualTo(1);
        assertThat(err).contains("there is no .scenario file");
        file("menu.scenario", "log: early\nscenario: empty\nkeys: 1z\nplya: x\n");
        assertThat(script("test", folder)).isEqualTo(1);
        assertThat(out)
                .contains(
                        ":1:1: write 'scenario: name'",
                        ":2:1: a scenario needs",
                        ":3:7: 'z' at position 2",
                        ":4:1: expected 'key: value'");
    }

    @Test
    void graphDrawsSectionsAndTheirTriggers() throws IOException {
        assertThat(script("graph", menu())).isZero();
        assertThat(out.lines().map(String::strip))
                .contains(
                        "n0 [label=\"menu\", style=\"rounded,bold\"];",
                        "n0 -> n1 [label=\"^1\"];",
                        "n1 -> n2 [label=\"if %session.caller == \\\"5551234\\\" call\", style=dashed];");
        assertThat(script("graph", "--format", "mermaid", menu())).isZero();
        assertThat(out.lines().map(String::strip))
                .contains(
                        "n0([\"menu\"])",
                        "n0 -->|\"^1\"| n1",
                        "n1 -.->|\"if %session.caller == #34;5551234#34; call\"| n2");
    }

    @Test
    void checkKnowsTheFilesThatExistOrAreRecorded() throws IOException {
        file("files/shop/open.wav", "");
        assertThat(script(
                        "check",
                        "--strict",
                        file("scripts/a.scr", "play shop/open.wav box/memo tmp:x\nrecord memo.wav prefix=box")))
                .as(err)
                .isZero();
        assertThat(script("check", "--strict", file("scripts/a.scr", "play box/7\nrecord \"box/%n\"")))
                .as(err)
                .isZero();
        assertThat(script("check", "--strict", file("scripts/a.scr", "play shop/closed.wav\nrecord box/memo")))
                .isEqualTo(1);
    }

    private static Map<Path, String> contentOf(Path home) throws IOException {
        Map<Path, String> content = new HashMap<>();
        try (Stream<Path> files = Files.walk(home)) {
            for (Path file : files.toList()) {
                content.put(file, Files.isDirectory(file) ? "" : Files.readString(file, ISO_8859_1));
            }
        }
        return content;
    }

    @Test
    void aTrialReadsSettingsOfTheOldFormAndABadOneCostsOnlyItself() throws IOException {
        String settings = "server.node = edge # ours\nserver.voice = anna\n";
        Path old = file("etc/org.switchhook.script.cfg", settings);
        assertThat(script("run", file("a.scr", "slog %server.node\n"))).isZero();
        assertThat(out.lines()).containsExactly("edge");
        assertThat(err).contains("server.voice: 'anna' is not a voice");
        assertThat(old).hasContent(settings);
    }

    @Test
    void aMistypedHomeIsNamed() throws IOException {
        assertThat(script("run", "--home", folder.resolve("hmoe"), file("a.scr", "exit\n")))
                .isZero();
        assertThat(err).contains("there is no home at " + folder.resolve("hmoe"));
    }

    @Test
    void aTrialSeesAHomeAndChangesNothingInIt() throws IOException {
        Path home = folder.resolve("home");
        file("home/files/box/old.txt", "old");
        file("home/etc/org.switchhook.script.cfg", "shop.name = Corner");
        file("home/etc/org.switchhook.sql.cfg", "shop.url = jdbc:sqlite:" + home.resolve("files/live.db"));
        Path trial = file("trial.scr", """
                use sql database=shop
                use key
                dir made
                key %visits
                if -file box/old.txt then slog $shop.name
                set %visits 1
                sql "create table a (b)"
                write box/old.txt more
                record box/new timeout=1
                erase box/old.txt
                slog done
                """);
        Map<Path, String> before = contentOf(home);

        assertThat(script("check", "--home", home, trial)).as(err).isZero();
        assertThat(script("run", "--home", home, trial)).as(err).isZero();

        assertThat(out.lines()).as(err).containsExactly("Corner", "done");
        assertThat(contentOf(home)).isEqualTo(before);
    }

    @Test
    void theDemoKeepsEachMessage() throws Exception {
        Path home = Files.createDirectories(folder.resolve("home"));
        Path shipped = Path.of("../../../karaf-assembly/base/src/main/resources")
                .toAbsolutePath()
                .normalize();
        try (Simulation simulation =
                new Simulation(Simulation.Setup.of(home).withShippedPrompts(shipped.resolve("prompts")))) {
            simulation.load(List.of(shipped.resolve("home/scripts/demo.scr")));
            for (String keys : List.of("1(12)!#(1)h", "1(14)!#(1)h")) {
                simulation.dial(new CallOffer("demo", "5550100", "", Map.of()), () -> KeyPlan.parse(keys));
                simulation.finish(Duration.ofMinutes(1));
            }
        }
        assertThat(home.resolve("files/demo").toFile().list()).hasSize(2);
    }
}
