package org.switchhook.scriptcases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.standalone.CallNotes;
import org.switchhook.standalone.Simulation;

/** A simulated server in a folder, and a record of what its calls did. Its one prompt is {@code tune}, a second long. */
public final class Bench extends CallNotes implements AutoCloseable {
    public static final ZonedDateTime START = ZonedDateTime.parse("2026-03-02T10:15:30+01:00[Europe/Oslo]");

    public final Simulation simulation;
    private final Path home;

    public Bench(Path home, Object... services) throws IOException {
        this(Simulation.Setup.of(home).with(services));
    }

    public Bench(Simulation.Setup setup) throws IOException {
        this.home = setup.home().root();
        AudioFormat format = new AudioFormat(8000, 16, 1, true, false);
        Path tune =
                Files.createDirectories(home.resolve("prompts/en_us/default")).resolve("tune.wav");
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(new byte[16000]), format, 8000),
                AudioFileFormat.Type.WAVE,
                tune.toFile());
        simulation = new Simulation(setup.startingAt(START));
        simulation.observe(this);
    }

    public static void write(Path home, String name, String text) throws IOException {
        Files.createDirectories(home.resolve(name).getParent());
        Files.writeString(home.resolve(name), text);
    }

    /** Saves a script and compiles all of them. */
    public List<Diagnostic> save(String name, String text) throws IOException {
        write(home, "scripts/" + name, text);
        return compile();
    }

    public List<Diagnostic> compile() throws IOException {
        try (Stream<Path> files = Files.list(home.resolve("scripts"))) {
            return simulation.load(files.sorted().toList()).stream()
                    .flatMap(file -> file.diagnostics().stream())
                    .toList();
        }
    }

    public String dial(String script, String keys) throws CallRefusedException {
        Map<String, String> attributes = Map.of(
                CallOffer.DRIVER_CALL_ID,
                "c1",
                CallOffer.INTERFACE,
                // A caller from the network cannot dial a section.
                script.contains("::") ? "none" : "inet",
                CallOffer.INFO,
                "detail",
                CallOffer.IDENTITY,
                "user");
        KeyPlan plan = KeyPlan.parse(keys);
        return simulation.dial(new CallOffer(script, "+15555550100", "Test Caller", attributes), () -> plan);
    }

    public void pass(int seconds) {
        simulation.loop().advance(Duration.ofSeconds(seconds));
    }

    /** Runs the calls to their end, and gives what they logged. */
    public List<String> finish() {
        assertThat(simulation.finish(Duration.ofMinutes(10)))
                .as("the calls end by themselves, after %s", logs)
                .isTrue();
        assertThat(failures).isEmpty();
        return logs;
    }

    /** Saves a script that must have no errors as {@code app.scr}, calls it and gives what it logged. */
    public List<String> run(String script, String keys) throws IOException, CallRefusedException {
        assertThat(save("app.scr", script)).noneMatch(Diagnostic::isError);
        dial("app", keys);
        return finish();
    }

    @Override
    public void close() {
        simulation.close();
    }
}
