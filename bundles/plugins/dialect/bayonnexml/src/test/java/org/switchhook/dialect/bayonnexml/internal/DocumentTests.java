package org.switchhook.dialect.bayonnexml.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallObserver;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.api.speech.Synthesizer;
import org.switchhook.standalone.Simulation;

/** Gives each test a simulated server with one prompt, {@code tune}, which lasts two seconds. */
abstract class DocumentTests {
    final List<String> heard = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    Path home;
    Simulation simulation;

    /** A synthesiser for English alone, which notes what it is asked to say. */
    private final class Reader implements Synthesizer {
        @Override
        public Optional<String> signature(String voice) {
            return Optional.of(voice).filter(name -> name.startsWith("en"));
        }

        @Override
        public void synthesize(String text, String voice, Path target) throws IOException {
            heard.add("say " + text);
            AudioSystem.write(
                    new AudioInputStream(
                            new ByteArrayInputStream(new byte[800]), new AudioFormat(8000, 16, 1, true, false), 400),
                    AudioFileFormat.Type.WAVE,
                    target.toFile());
        }
    }

    /** An AU file. */
    static byte[] tune() {
        return ByteBuffer.allocate(16_024)
                .put(".snd".getBytes(UTF_8))
                .putInt(24)
                .putInt(16_000)
                .putInt(1)
                .putInt(8000)
                .putInt(1)
                .array();
    }

    static String document(String content) {
        return "<bayonnexml>" + content + "</bayonnexml>";
    }

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        home = folder;
        Files.write(
                Files.createDirectories(home.resolve("prompts/en_us/default")).resolve("tune.au"), tune());
        simulation = new Simulation(Simulation.Setup.of(home).with(new Reader()));
        simulation.observe(new CallObserver() {
            @Override
            public void on(CallEvent event) {
                if (event.is(CallEvent.LOG)) {
                    heard.add(event.detail());
                } else if (event.is(CallEvent.PLAYED)) {
                    heard.add("play " + event.get(CallEvent.PROMPT));
                } else if (event.is(CallEvent.WARNING)) {
                    warnings.add(event.detail());
                } else if (event.is(CallEvent.FAILED)) {
                    heard.add("FAILED " + event.detail());
                }
            }
        });
    }

    @AfterEach
    void close() {
        simulation.close();
    }

    /** Saves a file, compiles the scripts and gives their faults. */
    List<Diagnostic> save(String name, String text) throws IOException {
        Files.createDirectories(home.resolve(name).getParent());
        Files.writeString(home.resolve(name), text);
        try (Stream<Path> files = Files.list(Files.createDirectories(home.resolve("scripts")))) {
            return simulation.load(files.toList()).stream()
                    .flatMap(file -> file.diagnostics().stream())
                    .toList();
        }
    }

    /** Saves {@code app.xml} or {@code app.scr}, calls it, and gives what it logged and played. */
    List<String> call(String text, String keys) throws Exception {
        assertThat(save(text.startsWith("<") ? "scripts/app.xml" : "scripts/app.scr", text))
                .noneMatch(Diagnostic::isError);
        heard.clear();
        simulation.dial(new CallOffer("app", "555&x=1/..", "", Map.of()), () -> KeyPlan.parse(keys));
        assertThat(simulation.finish(Duration.ofMinutes(5)))
                .as("the call ends, after %s", heard)
                .isTrue();
        return heard;
    }
}
