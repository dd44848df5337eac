package org.switchhook.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.server.FileName;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.api.simulation.SimulatedCaller;

/** A simulation with one listening caller, for tests of the core through the api that dialects use. */
abstract class SimulatedCalls extends CallNotes {
    static final int RATE = SimulatedCaller.RATE;

    @TempDir
    Path home;

    final JavaDialect dialect = new JavaDialect();
    final List<Outcome> outcomes = new ArrayList<>();
    final List<Short> heard = new ArrayList<>();
    Simulation simulation;
    Duration speaksFor = Duration.ZERO;

    @BeforeEach
    void startSimulation() {
        simulation = new Simulation(Simulation.Setup.of(home).with(dialect));
        simulation.observe(this);
    }

    @AfterEach
    void stopSimulation() {
        simulation.close();
    }

    /** Runs a script on one call to its end. */
    void call(String keys, Consumer<JavaDialect.Script> script) throws Exception {
        dial(keys, script);
        assertThat(simulation.finish(Duration.ofMinutes(30)))
                .as("the call ends by itself")
                .isTrue();
    }

    String dial(String keys, Consumer<JavaDialect.Script> script) throws Exception {
        load(script);
        return dialLoaded("test", keys);
    }

    /** Makes this the script {@code test}. */
    void load(Consumer<JavaDialect.Script> script) throws IOException {
        dialect.scripts.put("body", script);
        simulation.load(List.of(Files.writeString(home.resolve("test.lambda"), "body")));
    }

    String dialLoaded(String name, String keys) throws CallRefusedException {
        return simulation.dial(new CallOffer(name, "5550100", "", Map.of()), new SimulatedCaller() {
            private int spoken;

            @Override
            public KeyPlan keys() {
                return KeyPlan.parse(keys);
            }

            @Override
            public void hear(short[] samples, int count) {
                IntStream.range(0, count).forEach(i -> heard.add(samples[i]));
            }

            @Override
            public void speak(short[] samples, int count) {
                for (int i = 0; i < count && spoken < speaksFor.toMillis() * RATE / 1000; i++) {
                    samples[i] = (short) (8000 * Math.sin(2 * Math.PI * 300 * spoken++ / RATE));
                }
            }
        });
    }

    /** Keeps the outcome and ends the script. */
    Consumer<Outcome> last(JavaDialect.Script script) {
        return outcome -> {
            outcomes.add(outcome);
            script.finish();
        };
    }

    Duration elapsed() {
        return Duration.ofNanos(simulation.loop().nanoTime());
    }

    /** Writes a WAV file of one constant level, by the JDK's own writer. */
    void prompt(String path, int level, int millis) throws IOException {
        int frames = millis * (RATE / 1000);
        ByteBuffer pcm = ByteBuffer.allocate(2 * frames).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, frames).forEach(i -> pcm.putShort((short) level));
        Path file = home.resolve(path);
        Files.createDirectories(file.getParent());
        AudioFormat format = new AudioFormat(RATE, 16, 1, true, false);
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(pcm.array()), format, frames),
                AudioFileFormat.Type.WAVE,
                file.toFile());
    }

    /** What the caller heard, as "level for milliseconds", with levels rounded to thousands and outer silence left out. */
    List<String> heardRuns() {
        List<String> runs = new ArrayList<>();
        for (int start = 0, end; start < heard.size(); start = end) {
            long level = Math.round(heard.get(start) / 1000.0);
            end = start;
            while (end < heard.size() && Math.round(heard.get(end) / 1000.0) == level) {
                end++;
            }
            if (level != 0 || (start > 0 && end < heard.size())) {
                runs.add(level * 1000 + " for " + (end - start) * 1000L / RATE);
            }
        }
        return runs;
    }

    static List<FileName> names(String... names) {
        return Stream.of(names).map(FileName::of).toList();
    }
}
