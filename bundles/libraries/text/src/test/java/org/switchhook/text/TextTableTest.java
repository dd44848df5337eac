package org.switchhook.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TextTableTest {
    private static final List<String> HEADINGS = List.of("Name", "Calls", "Reason");
    private static final List<List<String>> ROWS =
            List.of(List.of("org.switchhook.driver.sip", "12", "it was taken back at noon"));

    @Test
    void withoutATerminalARowIsOneLine() {
        assertThat(TextTable.lines(HEADINGS, ROWS, 0))
                .hasSize(3)
                .endsWith("org.switchhook.driver.sip | 12    | it was taken back at noon");
    }

    @Test
    void theWidestColumnsAreBrokenAtBlanksAndDots() {
        assertThat(TextTable.lines(HEADINGS, ROWS, 60))
                .endsWith(
                        "org.switchhook.driver.sip | 12    | it was taken back at",
                        "                          |       | noon");
        assertThat(TextTable.lines(HEADINGS, ROWS, 28))
                .containsExactly(
                        "Name                 | Calls",
                        "---------------------+------",
                        "org.switchhook.      | 12",
                        "driver.sip           |",
                        "  it was taken back at noon");
    }
}
