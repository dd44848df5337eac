package org.switchhook.service.http.internal.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchhook.api.http.HttpError;
import org.switchhook.api.http.JsonBody;

class JsonMembersTest {
    @Test
    void membersAreReadByTheirTypes() {
        JsonBody body = parse("{'n': 7, 'o': {'n': 1.50, 'b': true, 's': 'x'}, 's': null}");
        assertThat(body.integer("n", 1, 7)).isEqualTo(7);
        assertThat(body.texts("o")).isEqualTo(Map.of("n", "1.50", "b", "true", "s", "x"));
        assertThat(body.text("s")).isEmpty();
        assertThat(parse(" ").integer("n", 3, 7)).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {n: 1}                 | at line 1, column 3
            {'n': 1} {}            | one JSON object
            []                     | one JSON object
            {'n': 1, 'n': 2}       | 'n' is given twice
            {'o': {'a': 1, 'a': 2}} | 'a' is given twice
            {'s': 'é'}             | UTF-8
            {'n': '1'}             | whole number
            {'n': 1.5}             | whole number
            {'n': 9999999999}      | whole number
            """)
    void aBadBodyIsToldWhy(String body, String reason) {
        assertThatThrownBy(() -> parse(body).integer("n", 1, 7))
                .isInstanceOf(HttpError.class)
                .hasMessageContaining(reason);
    }

    private static JsonBody parse(String text) {
        return JsonMembers.parse(text.replace('\'', '"').getBytes(ISO_8859_1), List.of("n", "o", "s"));
    }
}
