package org.switchhook.cli.audio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.provider.MethodSource;
import org.switchhook.api.codec.StreamFormat;
import org.switchhook.api.dialect.Dialect;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.api.format.AudioException;
import org.switchhook.audio.AudioFile;
import org.switchhook.audio.AudioSpec;
import org.switchhook.audio.AudioWriter;
import org.switchhook.audio.tone.TonePlan;
import org.switchhook.config.CfgFiles;
import org.switchhook.config.DeviceFiles;
import org.switchhook.config.IniFile;
import org.switchhook.standalone.Simulation;

/** The build runs the seeds. To fuzz, set {@code JAZZER_FUZZ=1} and name one method. */
class FilesFuzzTest {
    @TempDir
    static Path home;

    private static Simulation simulation;

    @BeforeAll
    static void open() throws IOException {
        Files.createDirectories(home.resolve("etc"));
        simulation = new Simulation(Simulation.Setup.of(home));
    }

    @AfterAll
    static void close() {
        simulation.close();
    }

    static List<byte[]> sounds() throws IOException {
        List<byte[]> files = new ArrayList<>();
        for (String extension : List.of("wav", "au", "aiff", "aifc", "mp3", "opus", "spx")) {
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            try (AudioWriter writer = AudioFixture.LIBRARY.create(
                    file, "a." + extension, AudioSpec.ANY, new StreamFormat("pcm16", 8000, 1))) {
                writer.write(AudioFixture.voice(8000, 1), 0, 400);
            }
            files.add(file.toByteArray());
        }
        return files;
    }

    static Stream<byte[]> scripts() {
        return Stream.of(
                        "use time\nset %a \"x%b\" 'y'\nif %a -eq 1 and %b .ne. 2 then goto ::b\n^hangup\nexit\nprogram b\nslog %a\n",
                        "array.3 %l\nforeach %i %l\nexpr %n = (1 + %i) * 2.5\nloop\ncase %n < 3\nbreak\notherwise\nendcase\n",
                        "function f\nreturn x=1\nprivate p\ncall ::f a=&b\nplay a \\\n b\ncollect %d count=3 timeout=2s\n@x:y\n")
                .map(text -> text.getBytes(UTF_8));
    }

    static Stream<byte[]> settings() {
        return Stream.of(
                        "a = \"b\\u0041\" # c\nd: e\\\n f\n",
                        "[server]\nservers = unix\n[device:a]\ndriver = software ; b\n",
                        "[us ca]\ndialtone = 350 440 0\nbusy = 480 620 500 500\n")
                .map(text -> text.getBytes(UTF_8));
    }

    @MethodSource("sounds")
    @FuzzTest(maxDuration = "2m")
    void audioIsReadOrRefusedByName(byte[] bytes) throws IOException {
        try (AudioFile file = AudioFixture.LIBRARY.open(new ByteArrayInputStream(bytes), "a.wav", AudioSpec.ANY)) {
            assertThat(file.rate()).isPositive();
            assertThat(file.read(new short[100 * file.channels()], 0, 100)).isLessThanOrEqualTo(100);
        } catch (AudioException refused) {
            assertThat(refused).hasMessageContaining("a.wav");
        }
    }

    @MethodSource("scripts")
    @FuzzTest(maxDuration = "2m")
    void aScriptCompilesOrItsFaultsHavePlaces(byte[] text) {
        Dialect ccScript = simulation.plugins().all(Dialect.class).get(0);
        List<ScriptSource> sources = List.of(new ScriptSource(home.resolve("a.scr"), new String(text, UTF_8)));
        assertThat(ccScript.compile(sources, simulation.plugins(), simulation.server())
                        .diagnostics())
                .allSatisfy(fault -> {
                    assertThat(fault.line()).isPositive();
                    assertThat(fault.render()).startsWith(fault.headline());
                    assertThat(fault.message()).doesNotContain("java.lang.");
                });
    }

    @MethodSource("settings")
    @FuzzTest(maxDuration = "2m")
    void settingsAreReadOrRefusedByName(byte[] text) throws IOException {
        Path file = Files.write(home.resolve("etc/devices.conf"), text);
        for (IniFile.Syntax syntax : IniFile.Syntax.values()) {
            assertThat(IniFile.read(file, syntax).sections()).allMatch(section -> section.line() > 0);
        }
        assertThat(CfgFiles.configuration(file)).doesNotContainValue(null);
        try {
            TonePlan.load(file);
        } catch (IOException refused) {
            assertThat(refused).hasMessageContaining("devices.conf");
        }
        try {
            DeviceFiles.read(home.resolve("etc"));
        } catch (IOException refused) {
            assertThat(refused).hasMessageContaining("devices.conf");
        }
    }
}
