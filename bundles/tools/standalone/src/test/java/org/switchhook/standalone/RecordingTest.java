package org.switchhook.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.time.Duration;
import java.util.Optional;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.call.RecordMode;
import org.switchhook.api.call.Recording;
import org.switchhook.api.server.FileName;

class RecordingTest extends SimulatedCalls {
    private static Recording to(String name, int limit, int initialSilence, int finalSilence) {
        return new Recording(
                FileName.of(name),
                Duration.ofSeconds(limit),
                Duration.ofSeconds(initialSilence),
                Duration.ofSeconds(finalSilence),
                "");
    }

    private double secondsIn(String name) throws Exception {
        return AudioSystem.getAudioFileFormat(
                                home.resolve("files").resolve(name).toFile())
                        .getFrameLength()
                / (double) RATE;
    }

    @ParameterizedTest
    @CsvSource({"60, COMPLETE, 10", "0, TIMEOUT, 4", "3, TIMEOUT, 5"})
    void timeOrSilenceEndsARecording(int speech, Outcome.Status status, double seconds) throws Exception {
        speaksFor = Duration.ofSeconds(speech);
        call("", script -> script.line().record(to("new/folder/memo.wav", 10, 4, 2), last(script)));
        assertThat(outcomes.get(0).status()).isEqualTo(status);
        assertThat(secondsIn("new/folder/memo.wav")).isBetween(seconds - 0.05, seconds + 0.05);
        assertThat(outcomes.get(0).position().toMillis() / 1000.0).isEqualTo(secondsIn("new/folder/memo.wav"));
    }

    @Test
    void aHangUpClosesTheFileEvenIfTheScriptEndsAtOnce() throws Exception {
        speaksFor = Duration.ofSeconds(1);
        call("(2.3)h", script -> script.line().record(to("a/memo.wav", 60, 0, 0), outcomes::add));
        assertThat(secondsIn("a/memo.wav")).isBetween(2.4, 2.6);
    }

    @Test
    void f28TheFileIsPlayableWhileItIsBeingRecorded() throws Exception {
        dial("", script -> script.line().record(to("a/memo.wav", 60, 0, 0), last(script)));
        simulation.loop().advance(Duration.ofMillis(5500));
        assertThat(secondsIn("a/memo.wav")).isEqualTo(5.0);
    }

    @Test
    void aFileThatCannotBeWrittenIsTheScriptsError() throws Exception {
        Files.createDirectories(home.resolve("files"));
        Files.writeString(home.resolve("files/a"), "not a folder");
        call("", script -> script.line().record(to("a/memo.wav", 60, 0, 0), last(script)));
        assertThat(outcomes.get(0).status()).isEqualTo(Outcome.Status.NO_FILES);
        assertThat(warnings).singleElement().asString().contains("a/memo.wav");
        assertThat(elapsed()).isLessThan(Duration.ofSeconds(1));
    }

    @Test
    void promptsCannotBeRecordedOver() throws Exception {
        call("", script -> script.line().record(to("welcome", 60, 0, 0), last(script)));
        assertThat(outcomes.get(0).status()).isEqualTo(Outcome.Status.INVALID_PATH);
    }

    @Test
    void aFullDiskEndsTheRecordingAtOnceAndCostsNeitherFile() throws Exception {
        simulation.close();
        simulation = new Simulation(Simulation.Setup.of(home).with(dialect, new NearlyFullDisk()));
        simulation.observe(this);
        speaksFor = Duration.ofSeconds(60);
        Files.writeString(Files.createDirectories(home.resolve("files/box")).resolve("memo.full"), "old");
        call("", script -> script.line().record(to("box/memo.full", 60, 0, 0), last(script)));
        assertThat(outcomes.get(0).status()).isEqualTo(Outcome.Status.NO_FILES);
        assertThat(elapsed()).isLessThan(Duration.ofSeconds(4));
        assertThat(outcomes.get(0).position())
                .as("only what reached the disk counts")
                .hasSeconds(2);
        assertThat(home.resolve("files/box/memo.full")).hasContent("old");
        assertThat(home.resolve("files/box/memo-recovered-1.full")).hasSize(2 * RATE);
        assertThat(warnings).singleElement().asString().contains("No space", "box/memo-recovered-1.full");
    }

    @Test
    void droppingSilenceKeepsTheSpeech() throws Exception {
        speaksFor = Duration.ofSeconds(2);
        call(
                "",
                script -> script.line()
                        .record(to("box/memo.wav", 10, 0, 0), new RecordMode(Optional.empty(), true), last(script)));
        assertThat(secondsIn("box/memo.wav")).isBetween(2.0, 2.3);
    }

    @Test
    void audioThatWouldTakeTooMuchOfTheHeapEndsTheRecording() throws Exception {
        simulation.close();
        simulation = new Simulation(Simulation.Setup.of(home).with(dialect).withHeap(100_000));
        simulation.observe(this);
        call("", script -> script.line().record(to("a/memo.wav", 60, 0, 0), last(script)));

        assertThat(outcomes.get(0).status()).isEqualTo(Outcome.Status.NO_FILES);
        assertThat(warnings).singleElement().asString().contains("no more audio can wait");
    }
}
