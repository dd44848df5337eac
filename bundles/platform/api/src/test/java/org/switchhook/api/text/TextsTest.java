package org.switchhook.api.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TextsTest {
    @Test
    void aCallerCannotForgeALineOrMoveTheCursor() {
        assertThat(Texts.printable("a\r\nb\u001b[2J\u2028é")).isEqualTo("a\\r\\nb\\u001b[2J\\u2028é");
    }

    @Test
    void nothingThatSteersATerminalIsPrintable() {
        assertThat(Texts.printable("a" + (char) 0x1B + (char) 0x9B + (char) 0x202E + (char) 0x2066 + "é"))
                .isEqualTo("a\\u001b\\u009b\\u202e\\u2066é");
    }
}
