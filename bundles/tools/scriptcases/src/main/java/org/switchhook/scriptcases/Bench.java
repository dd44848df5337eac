package org.switchhook.scriptcases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.simulation.Destination;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.standalone.CallNotes;
import org.switchhook.standalone.Hummer;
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
        tone("prompts/en_us/default/tune.wav", 0, 1);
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

    /** Has somebody who hums call a script, and lets two seconds pass. */
    public Hummer hum(String script, int hertz, String keys) throws CallRefusedException {
        Hummer caller = new Hummer(hertz, 4000, keys).dial(simulation, script);
        pass(2);
        return caller;
    }

    /** Has somebody who hums answer the calls to the number that is its pitch. */
    public Hummer answering(int hertz, String keys) {
        Hummer party = new Hummer(hertz, 4000, keys);
        simulation.destination(Integer.toString(hertz), Destination.answering(party));
        return party;
    }

    /** The result of a request, a second later. */
    public <T> T resultOf(CompletionStage<T> request) {
        pass(1);
        assertThat(request.toCompletableFuture()).isDone();
        return request.toCompletableFuture().join();
    }

    /** One channel of a recording under {@code files/}. */
    public List<Short> recorded(String file, int channel) throws IOException, UnsupportedAudioFileException {
        try (AudioInputStream in = AudioSystem.getAudioInputStream(
                home.resolve("files").resolve(file).toFile())) {
            int channels = in.getFormat().getChannels();
            ShortBuffer pcm = ByteBuffer.wrap(in.readAllBytes())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer();
            return IntStream.range(0, pcm.limit() / channels)
                    .mapToObj(n -> pcm.get(n * channels + channel))
                    .toList();
        }
    }

    /** Writes a WAV file of one pitch. */
    public void tone(String path, int hertz, int seconds) throws IOException {
        short[] samples = new short[8000 * seconds];
        new Hummer(hertz, 4000).speak(samples, samples.length);
        ByteBuffer pcm = ByteBuffer.allocate(2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        pcm.asShortBuffer().put(samples);
        Files.createDirectories(home.resolve(path).getParent());
        AudioSystem.write(
                new AudioInputStream(
                        new ByteArrayInputStream(pcm.array()),
                        new AudioFormat(8000, 16, 1, true, false),
                        samples.length),
                AudioFileFormat.Type.WAVE,
                home.resolve(path).toFile());
    }

    public void hangUp(Hummer caller) {
        simulation.calls().withCall(caller.id, call -> {
            call.cancel();
            return true;
        });
        pass(2);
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
