package org.switchhook.shell.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HelpPageTest {
    @Test
    void everyCommandIsShownUnderItsTaskWithinEightyColumns() {
        List<String> page = HelpPage.of(Stream.concat(
                        IntStream.range(10, 40).mapToObj(i -> "call:c" + i), Stream.of("plugin:list", "acme:frob"))
                .toList());
        assertThat(page).allMatch(line -> line.length() <= 80).contains("Plug-ins  plugin:list", "Other     acme:frob");
        assertThat(String.join("", page))
                .contains(IntStream.range(10, 40).mapToObj(i -> "c" + i).toList());
    }
}
