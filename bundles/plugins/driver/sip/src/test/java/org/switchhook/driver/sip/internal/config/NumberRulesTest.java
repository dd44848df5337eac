package org.switchhook.driver.sip.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberRulesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "e164|US|2125550123|+12125550123",
                "e164|US|12125550123|+12125550123",
                "e164|US|011442079460000|+442079460000",
                "e164|US|5550123|5550123",
                "e164|US|911|911",
                "e164|GB|02079460000|+442079460000",
                "e164|GB|0012125550123|+12125550123",
                "e164|DE|030123456|+4930123456",
                "e164|DE|20001|20001",
                "e164|DE|3012345678|3012345678",
                "e164|IT|0236618300|+390236618300",
                "e164|DE|helpdesk|helpdesk",
                "e164|''|02079460000|02079460000",
                "e164|GB|*97|*97",
                "digits|DE|0211123456|49211123456",
                "digits|''|+4930123456|4930123456",
                "national|GB|+442079460000|02079460000",
                "national|GB|+12125550123|0012125550123",
                "national|US|+12125550123|12125550123",
                "national|US|+442079460000|011442079460000",
                "9(X.)=|''|90207|0207",
                "0(Z.)=+44|''|00207|00207",
                "00(Z.)=+, 0(Z.)=+44|''|0033123|+33123",
                "2XX=+15550100|''|201|+15550100",
                "2XX=+15550100|''|2011|2011",
                "(2xx)=+15550, DIGITS|''|201|15550201",
                "e164 (+Z.)=12345678*|US|2125550123|12345678*+12125550123"
            })
    void aNumberIsRewritten(String rules, String country, String number, String result) {
        assertThat(NumberRules.TYPE.parse(rules).apply(number, country)).isEqualTo(result);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "called.out = =",
                "called.out = 9(X.",
                "caller.in = 1=",
                "called.in = ()=1",
                "caller.out = 1=a@b",
                "country = UK",
                "failover = 200",
                "identity = from"
            })
    void aFaultNamesItsLineAndKey(String line) {
        assertThat(TrunkFile.parse("[a]\nhost = a.invalid\n" + line + "\n", Map.of())
                        .faults()
                        .get(0))
                .startsWith("sip.conf:3: " + line.split(" ", 2)[0])
                .contains("is not");
    }
}
