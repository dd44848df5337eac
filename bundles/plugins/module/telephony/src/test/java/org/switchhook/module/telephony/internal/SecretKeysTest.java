package org.switchhook.module.telephony.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallObserver;
import org.switchhook.scriptcases.Bench;

class SecretKeysTest implements CallObserver {
    @TempDir
    Path home;

    private final StringBuilder keys = new StringBuilder();
    private final List<String> readBack = new ArrayList<>();

    @Override
    public void on(CallEvent event) {
        if (event.is(CallEvent.KEY)) {
            keys.append(event.detail());
        } else if (event.is(CallEvent.PLAYED) && !event.detail().equals(event.get(CallEvent.PROMPT))) {
            readBack.add(event.get(CallEvent.PROMPT));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "input %pin count=4;^7;^9 | 7968# | xxxxx",
                "collect 4 | 7968 | xxxx",
                "answer;play tune;collect %pin count=4 | (0.2)!7968 | xxxx",
                "answer;sleep 1;read %pin count=2 | (0.2)!7(0.1)!9 | xx",
                "repeat 2;keyinput %k timeout=5;loop | 79 | xx",
                "answer;sleep 9;^dtmf;collect 4 | 7968 | xxxx",
                "answer;sleep 9;^2;cleardigits;input %pin count=2 | 279 | 2xx",
                "answer;play tune;keyinput %k menu=12 timeout=5 | (0.2)!2 | 2",
                "collect 1;cleardigits;collect 2 | 379 | 3xx",
                "replay tune menu=5 | 5 | 5",
                "set %mask.keys on;collect 1 | 3 | x"
            })
    void onlyTheChoiceOfAMenuShows(String script, String pressed, String shown) throws Exception {
        try (Bench bench = new Bench(home)) {
            bench.simulation.observe(this);
            bench.run(script.replace(';', '\n'), pressed);
        }
        assertThat(keys).hasToString(shown);
    }

    @Test
    void noWarningOrPromptRepeatsThem() throws Exception {
        try (Bench bench = new Bench(home)) {
            bench.simulation.observe(this);
            Files.copy(home.resolve("prompts/en_us/default/tune.wav"), home.resolve("prompts/en_us/default/7.wav"));
            bench.run("input %pin count=4\nplay tune %pin 7\nset.date %day %pin \"-\"", "7968#");
            assertThat(bench.warnings)
                    .anyMatch(warning -> warning.contains("'xxxx-' is not a day"))
                    .noneMatch(warning -> warning.contains("7968"));
        }
        assertThat(readBack).containsExactly("7");
    }
}
