package org.switchhook.api.module;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NumbersTest {
    @Test
    void agreesWithBigDecimal() {
        Random random = new Random(5);
        for (int round = 0; round < 5000; round++) {
            BigDecimal number =
                    BigDecimal.valueOf(random.nextLong(-999_999_999_999L, 999_999_999_999L), random.nextInt(15));
            int places = random.nextInt(Numbers.MAX_PLACES + 1);
            String text = number.toPlainString();
            assertThat(Numbers.format(Numbers.truncated(text, places), places))
                    .isEqualTo(number.setScale(places, RoundingMode.DOWN).toPlainString());
            assertThat(Numbers.format(Numbers.rounded(text, places), places))
                    .isEqualTo(number.setScale(places, RoundingMode.HALF_UP).toPlainString());
            assertThat(Numbers.integer(text)).isEqualTo(number.longValue());
        }
    }

    @Test
    void knowsTheEndsOfTheRange() {
        assertThat(Numbers.truncated("-9223372036854775808", 0)).isEqualTo(Long.MIN_VALUE);
        assertThat(Numbers.integer("99999999999999999999")).isEqualTo(Long.MAX_VALUE);
        assertThatThrownBy(() -> Numbers.truncated("9223372036854775808", 0)).isInstanceOf(ArithmeticException.class);
    }
}
