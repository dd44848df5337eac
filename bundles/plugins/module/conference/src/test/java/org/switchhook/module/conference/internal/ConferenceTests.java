package org.switchhook.module.conference.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.meeting.Rooms;
import org.switchhook.scriptcases.Bench;

/** Gives each test a simulated server with rooms, whose music is one tone. */
abstract class ConferenceTests {
    static final int MUSIC = 1500;

    @TempDir
    Path home;

    Bench bench;
    Rooms rooms;

    @BeforeEach
    void open() throws IOException {
        bench = new Bench(home);
        bench.tone("prompts/music/default/hum.wav", MUSIC, 2);
        rooms = bench.simulation.plugins().all(Rooms.class).get(0);
    }

    @AfterEach
    void close() {
        bench.close();
        assertThat(bench.failures).isEmpty();
    }

    void save(String name, String script) throws IOException {
        assertThat(bench.save(name + ".scr", script)).isEmpty();
    }
}
