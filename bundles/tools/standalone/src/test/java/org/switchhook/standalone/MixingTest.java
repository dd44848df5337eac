package org.switchhook.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.MixMember;
import org.switchhook.api.call.Tap;
import org.switchhook.api.codec.SampleSource;
import org.switchhook.api.loop.Cancellable;

/** Sounds that are added to a line, and lines in a mix. */
class MixingTest extends SimulatedCalls {
    private static final Duration MOMENT = Duration.ofSeconds(1);

    private static IntFunction<SampleSource> level(int level, int millis) {
        return rate -> {
            int[] left = {rate * millis / 1000};
            return (samples, offset, count) -> {
                int part = Math.min(count, left[0]);
                Arrays.fill(samples, offset, offset + part, (short) level);
                left[0] -= part;
                return part;
            };
        };
    }

    private Hummer enter(Hummer member, Consumer<JavaDialect.Script> first) throws Exception {
        load(script -> script.line().answer(0, Duration.ZERO, answered -> {
            script.line().joinMix("room");
            first.accept(script);
        }));
        member.id = simulation.dial(new CallOffer("test", "", "", Map.of()), member);
        simulation.loop().advance(Duration.ofMillis(105));
        return member;
    }

    private Hummer enter(int hertz, int amplitude) throws Exception {
        return enter(new Hummer(hertz, amplitude), script -> {});
    }

    private MixMember seatOf(Hummer member) {
        return simulation.calls().membersOf("room").stream()
                .filter(seat -> seat.callId().equals(member.id))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aSourceIsAddedToAPromptWhichThenGoesOnAlone() throws Exception {
        prompt("prompts/en_us/default/long.wav", 4000, 1000);
        List<Short> said = new ArrayList<>();
        call(
                "",
                script -> script.line().answer(0, Duration.ZERO, answered -> {
                    script.line().tap(new Tap() {
                        @Override
                        public void heard(short[] samples, int count, int rate) {}

                        @Override
                        public boolean hearsBothWays() {
                            return true;
                        }

                        @Override
                        public void said(short[] samples, int count, int rate) {
                            said.add(samples[0]);
                        }
                    });
                    script.line().play(names("long"), last(script));
                    script.call.after(Duration.ofMillis(390), () -> {
                        script.line().addSource(level(2000, 200));
                        script.line().addSource(level(1000, 100));
                    });
                }));
        assertThat(heardRuns()).hasSize(4).containsSequence("7000 for 100", "6000 for 100");
        assertThat(heard.stream().filter(sample -> sample > 3000)).hasSize(RATE);
        assertThat(said).as("a tap hears the sum").anyMatch(sample -> sample > 6500);
    }

    @Test
    void aSourceSoundsOnAnIdleLineUntilItIsCancelledAndTheSumIsClipped() throws Exception {
        call(
                "",
                script -> script.line().answer(0, Duration.ZERO, answered -> {
                    Cancellable one = script.line().addSource(level(30_000, 60_000));
                    Cancellable other = script.line().addSource(level(30_000, 60_000));
                    script.call.after(Duration.ofMillis(290), one::cancel);
                    script.call.after(Duration.ofMillis(290), other::cancel);
                    script.line().sleep(MOMENT, last(script));
                }));
        assertThat(heardRuns()).containsExactly("32000 for 300");
    }

    @Test
    void aSourceThatThrowsFailsItsCallOnce() throws Exception {
        call(
                "",
                script -> script.line()
                        .answer(
                                0,
                                Duration.ZERO,
                                answered -> script.line().addSource(rate -> (samples, offset, count) -> {
                                    throw new IllegalStateException("a bug");
                                })));
        assertThat(failures).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 20, 30, 60})
    void membersHearTheOthersAndNeverThemselves(int frameMillis) throws Exception {
        Hummer listener = enter(100, 0);
        Hummer ann = enter(new Hummer(400, 4000), script -> script.line().reconnect("pcma", frameMillis, done -> {}));
        Hummer bob = enter(700, 2000);
        Hummer late = enter(100, 0);
        simulation.loop().advance(MOMENT);

        for (Hummer silent : List.of(listener, late)) {
            assertThat(silent.hears(400)).isCloseTo(4000, within(200.0));
            assertThat(silent.hears(700)).isCloseTo(2000, within(200.0));
        }
        assertThat(ann.hears(700)).isCloseTo(2000, within(200.0));
        assertThat(bob.hears(400)).isCloseTo(4000, within(200.0));
        for (Hummer speaker : List.of(ann, bob)) {
            for (int at = 0; at + 160 <= speaker.heard.size(); at += 160) {
                assertThat(Hummer.amplitudeIn(speaker.heard.subList(at, at + 160), speaker.hertz))
                        .as("its own voice at sample %d", at)
                        .isLessThan(speaker.amplitude / 4.0);
            }
        }
        assertThat(simulation.calls().membersOf("room"))
                .extracting(MixMember::isTalking)
                .containsExactly(false, true, true, false);
        assertThat(failures).isEmpty();
    }

    @Test
    void theLoudestFourAreMixedAndASpeakerKeepsItsPlaceAgainstItsLike() throws Exception {
        Hummer listener = enter(100, 0);
        for (int n = 0; n < 4; n++) {
            enter(300 + 100 * n, 2000 + 200 * n);
        }
        Hummer fifth = enter(900, 2500);
        simulation.loop().advance(MOMENT);
        assertThat(listener.hears(900)).isLessThan(50);

        fifth.amplitude = 8000;
        simulation.loop().advance(MOMENT);
        assertThat(listener.hears(900)).isCloseTo(8000, within(400.0));
        assertThat(listener.hears(300)).isLessThan(50);
    }

    @Test
    void aMemberWhoHasLongBeenQuietIsHeardFromItsFirstFrame() throws Exception {
        Hummer listener = enter(100, 0);
        Hummer speaker = enter(400, 20);
        simulation.loop().advance(MOMENT);
        speaker.amplitude = 8000;
        simulation.loop().advance(Duration.ofMillis(20));
        speaker.amplitude = 20;
        simulation.loop().advance(MOMENT);
        assertThat(listener.heard.stream()
                        .filter(sample -> Math.abs(sample) > 1000)
                        .count())
                .isBetween(130L, 160L);
    }

    @Test
    void aMixAddsAtMostFortyMilliseconds() throws Exception {
        Hummer listener = enter(100, 0);
        Hummer speaker = enter(400, 0);
        int before = listener.heard.size();
        speaker.amplitude = 8000;
        simulation.loop().advance(MOMENT);
        int first = IntStream.range(before, listener.heard.size())
                .filter(i -> listener.heard.get(i) > 1000)
                .findFirst()
                .orElseThrow();
        assertThat((first - before) * 1000 / RATE).isLessThanOrEqualTo(40);
    }

    @Test
    void aMemberIsMutedMadeDeafAndTakenOutFromOutside() throws Exception {
        Hummer ann = enter(400, 4000);
        Hummer bob = enter(700, 4000);
        seatOf(ann).setSpeaks(false);
        simulation.loop().advance(MOMENT);
        assertThat(bob.hears(400)).isLessThan(50);
        assertThat(ann.hears(700)).isGreaterThan(3800);

        seatOf(ann).setSpeaks(true);
        seatOf(ann).setHears(false);
        simulation.loop().advance(MOMENT);
        assertThat(bob.hears(400)).isGreaterThan(3800);
        assertThat(ann.hears(700)).isLessThan(50);

        seatOf(ann).cancel();
        assertThat(simulation.calls().membersOf("room"))
                .extracting(MixMember::callId)
                .containsExactly(bob.id);
        simulation.loop().advance(MOMENT);
        assertThat(bob.hears(400)).isLessThan(50);

        simulation.finish(Duration.ZERO);
        assertThat(simulation.calls().mixes()).isEmpty();
    }

    @Test
    void aMemberHearsItsOwnPromptOverTheMixAndNobodyElseDoes() throws Exception {
        prompt("prompts/en_us/default/notice.wav", 3000, 5000);
        Hummer ann = enter(400, 4000);
        Hummer bob = enter(new Hummer(100, 0), script -> script.line().play(names("notice"), outcome -> {}));
        simulation.loop().advance(MOMENT);
        assertThat(bob.hears(400)).isCloseTo(4000, within(200.0));
        assertThat(bob.hears(0) / 2).isCloseTo(3000, within(200.0));
        assertThat(ann.hears(0)).isLessThan(50);
    }
}
