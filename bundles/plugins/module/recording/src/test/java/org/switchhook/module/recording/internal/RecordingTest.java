package org.switchhook.module.recording.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchhook.api.call.Recorder;
import org.switchhook.api.server.Home;
import org.switchhook.core.files.PartialRecording;
import org.switchhook.scriptcases.Bench;
import org.switchhook.standalone.Hummer;

class RecordingTest {
    private static final int SECOND = 8000;

    @TempDir
    Path home;

    private Bench bench;

    @BeforeEach
    void open() throws IOException {
        bench = new Bench(home);
    }

    @AfterEach
    void close() {
        bench.close();
        assertThat(bench.failures).isEmpty();
    }

    private void save(String name, String script) throws IOException {
        assertThat(bench.save(name + ".scr", script)).isEmpty();
    }

    private double level(String file, int channel, int second, int pitch) throws Exception {
        return Hummer.amplitudeIn(bench.recorded(file, channel).subList(second * SECOND, (second + 1) * SECOND), pitch);
    }

    @Test
    void aBridgeIsRecordedMixedAndWithOnePartyOnEachChannel() throws Exception {
        bench.answering(700, "(6)h");
        save("app", """
                use recording
                recording.start calls/both channels=dual
                recording.start calls/mixed
                slog %recording.file
                connect 700 ::agent tone=none
                program agent
                    join
                """);
        bench.hum("app", 400, "");
        assertThat(bench.finish()).containsExactly("calls/mixed.wav");
        assertThat(level("calls/both.wav", 0, 4, 400)).isCloseTo(4000, within(200.0));
        assertThat(level("calls/both.wav", 0, 4, 700)).isLessThan(50);
        assertThat(level("calls/both.wav", 1, 4, 700)).isCloseTo(4000, within(200.0));
        assertThat(level("calls/both.wav", 1, 4, 400)).isLessThan(50);
        assertThat(level("calls/mixed.wav", 0, 4, 400)).isCloseTo(4000, within(200.0));
        assertThat(level("calls/mixed.wav", 0, 4, 700)).isCloseTo(4000, within(200.0));
    }

    @Test
    void aPauseOnEitherSideLeavesSilenceOfItsLength() throws Exception {
        bench.answering(700, "");
        save("app", "use recording\nrecording.start calls/card\nconnect 700 ::agent tone=none\nprogram agent\njoin\n");
        Hummer caller = bench.hum("app", 400, "");
        bench.pass(1);
        String agent = bench.resultOf(bench.simulation
                .calls()
                .withCall(caller.id, call -> call.line().peer().orElseThrow()));
        assertThat(order(agent, CallRecordings.Order.PAUSE))
                .containsExactly(new CallRecordings.Listed("calls/card.wav", true));
        bench.pass(2);
        order(agent, CallRecordings.Order.RESUME);
        bench.pass(2);
        assertThat(order(agent, CallRecordings.Order.STOP))
                .as("it is the caller's")
                .isEmpty();
        assertThat(order(caller.id, CallRecordings.Order.STOP)).hasSize(1);

        List<Short> samples = bench.recorded("calls/card.wav", 0);
        assertThat(samples.subList(4 * SECOND + 400, 7 * SECOND - 400)).containsOnly((short) 0);
        assertThat(level("calls/card.wav", 0, 8, 400)).isGreaterThan(3800);
        assertThat(samples.size()).isCloseTo(11 * SECOND, within(SECOND / 10));
    }

    @Test
    void aPauseReachesTheOtherMembersOfAMix() throws Exception {
        save("taped", "use recording\nrecording.start calls/card\nsleep 60\n");
        save("plain", "answer\nsleep 60\n");
        Hummer taped = bench.hum("taped", 400, "");
        Hummer payer = bench.hum("plain", 700, "");
        Hummer outsider = bench.hum("plain", 900, "");
        for (Hummer member : List.of(taped, payer)) {
            bench.resultOf(bench.simulation
                    .calls()
                    .withCall(member.id, call -> call.line().joinMix("both")));
        }

        assertThat(order(outsider.id, CallRecordings.Order.PAUSE)).isEmpty();
        assertThat(order(payer.id, CallRecordings.Order.PAUSE))
                .containsExactly(new CallRecordings.Listed("calls/card.wav", true));
        bench.pass(2);
        order(taped.id, CallRecordings.Order.STOP);

        List<Short> samples = bench.recorded("calls/card.wav", 0);
        assertThat(samples.subList(samples.size() - 2 * SECOND, samples.size())).containsOnly((short) 0);
    }

    @Test
    void itPlaysWhileItGrowsAndIsDeliveredAfterACrash() throws Exception {
        save("app", "use recording\nrecording.start calls/cut channels=dual\nsleep 60\n");
        bench.hum("app", 400, "");
        bench.pass(3);
        assertThat(bench.recorded("calls/cut.wav", 0).size()).isGreaterThanOrEqualTo(4 * SECOND);

        Files.delete(home.resolve("files/calls/cut.wav"));
        PartialRecording.recoverAll(new Home(home));
        assertThat(level("calls/cut.wav", 0, 3, 400)).isGreaterThan(3800);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "recording.start \"../out\"",
                "recording.start bare",
                "recording.start calls/a\nrecording.start calls/a",
                "repeat 5\nrecording.start\nloop"
            })
    void aBadNameOrAFifthRecordingIsAnError(String statements) throws Exception {
        assertThat(bench.run("use recording\n" + statements + "\n^error\nslog %script.error\n", ""))
                .containsExactly("recording-invalid");
    }

    private List<CallRecordings.Listed> order(String call, CallRecordings.Order order) {
        return bench.resultOf(CallRecordings.order(bench.simulation.calls(), call, order, "", Recorder.Channels.MIXED));
    }
}
