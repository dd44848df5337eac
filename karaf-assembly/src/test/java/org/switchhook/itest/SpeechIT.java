package org.switchhook.itest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.testkit.OutsidePrograms;

/** Voices and synthesis in the distribution. */
class SpeechIT {
    private static final Path PACKS = Path.of("/usr/share/asterisk/sounds");

    @Test
    void debiansPacksBecomeVoicesWhoseGapsAreSynthesised(@TempDir Path home) throws IOException {
        OutsidePrograms.require("espeak-ng", "espeak-ng");
        List<String> languages = List.of("en", "fr", "ru");
        languages.forEach(language -> OutsidePrograms.requireThat(
                Files.isDirectory(PACKS.resolve(language)),
                "a sound pack",
                "asterisk-core-sounds-" + language + "-wav"));
        try (RunningServer server = new RunningServer(home)) {
            server.write(
                    "scripts/amount.scr",
                    "answer\nvoicelib fr/human\nplay &cy 2\nsay merci\nslog \"error=\" %script.error\n");
            server.start();
            assertThat(server.table("voice:list"))
                    .hasSize(4)
                    .allMatch(row ->
                            row.get("missing").asInt() == 0 && row.get("words").asInt() > 100);
            for (String language : languages) {
                assertThat(server.ctl("voice:install", PACKS.resolve(language), language + "/human"))
                        .containsPattern("recordings for (9\\d|1\\d\\d) of");
            }
            Programs.Result check = server.tryCtl("voice:check", "fr/human");
            assertThat(check.status()).isNotZero();
            assertThat(check.out().lines()).contains("euros").doesNotContain("deux");
            assertThat(server.ctl("sim:call", "amount")).contains("digits::2", "tmp:speech/", "error=none");
        }
    }
}
