package org.switchhook.module.music.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.scriptcases.Bench;
import org.switchhook.standalone.Hummer;

class MusicTest {
    private static final int MUSIC = 1500;

    @TempDir
    Path home;

    private Bench bench;

    @BeforeEach
    void open() throws IOException {
        bench = new Bench(home);
        bench.tone("prompts/music/default/hum.wav", MUSIC, 2);
    }

    @AfterEach
    void close() {
        bench.close();
        assertThat(bench.failures).isEmpty();
    }

    private void save(String name, String script) throws IOException {
        assertThat(bench.save(name + ".scr", script)).isEmpty();
    }

    @Test
    void theFilesOfAClassArePlayedByNameInACircle() throws Exception {
        bench.tone("prompts/music/jazz/1.wav", 600, 2);
        bench.tone("prompts/music/jazz/2.wav", 900, 2);
        Bench.write(home, "prompts/music/jazz/notes.txt", "not audio");
        save("app", "use music\nmusic jazz duration=7\nslog over\nsleep 5\n");
        Hummer caller = bench.hum("app", 400, "");
        for (int pitch : List.of(600, 900, 600)) {
            assertThat(caller.hears(pitch)).isGreaterThan(3500);
            bench.pass(2);
        }
        assertThat(bench.logs).containsExactly("over");
        assertThat(caller.peak()).isLessThan(50);
        assertThat(bench.warnings).isEmpty();
    }

    @Test
    void aHeldPartyHearsTheCallsClassAndNothingOfTheScript() throws Exception {
        bench.tone("prompts/music/jazz/1.wav", 600, 2);
        bench.tone("prompts/en_us/default/secret.wav", 900, 3);
        save("app", "use music\nanswer\nmusic.class jazz\nhold\nplay secret\nrecall\nsleep 5\n");
        Hummer caller = bench.hum("app", 400, "");
        assertThat(caller.hears(600)).isGreaterThan(3500);
        assertThat(caller.hears(900)).isLessThan(50);
        bench.pass(3);
        assertThat(caller.peak()).isLessThan(50);
    }

    @Test
    void anUnknownClassIsWarnedOfAndTheDefaultIsPlayed() throws Exception {
        save("app", "use music\nmusic \"../en_us\"\n");
        assertThat(bench.hum("app", 400, "").hears(MUSIC)).isGreaterThan(3500);
        assertThat(bench.warnings).first().asString().contains("has no audio files");
    }

    @Test
    void aDamagedFileIsSkipped() throws Exception {
        Bench.write(home, "prompts/music/default/a.wav", "RIFF");
        save("app", "use music\nmusic\n");
        assertThat(bench.hum("app", 400, "").hears(MUSIC)).isGreaterThan(3500);
        assertThat(bench.warnings).first().asString().contains("cannot be played");
    }

    @Test
    void aClassOfDamagedFilesGivesWayToTheDefault() throws Exception {
        Bench.write(home, "prompts/music/jazz/a.wav", "RIFF");
        Bench.write(home, "prompts/music/jazz/b.wav", "RIFF");
        save("app", "use music\nmusic jazz\n");

        assertThat(bench.hum("app", 400, "").hears(MUSIC)).isGreaterThan(3500);
        assertThat(bench.warnings).hasSize(2);
    }

    @Test
    void withNoFilesTheComposedTunePlaysOnAndIsQuieterThanSpeech() throws Exception {
        Files.delete(home.resolve("prompts/music/default/hum.wav"));
        save("app", "use music\nmusic\n");
        Hummer caller = bench.hum("app", 400, "");
        for (int second = 0; second < 45; second++) {
            assertThat(caller.peak()).as("at %d s", second).isBetween(800, 6500);
            bench.pass(1);
        }
    }
}
