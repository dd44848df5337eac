package org.switchhook.service.records.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchhook.api.records.CallRecord;

class RecordTextTest {
    @Test
    void anyTextSurvivesTheJournal() {
        Random random = new Random(9);
        for (int i = 0; i < 2000; i++) {
            String text = random.ints(random.nextInt(12), 0, i % 2 == 0 ? 0x80 : 0xD000)
                    .mapToObj(Character::toString)
                    .collect(Collectors.joining());
            CallRecord record = Calls.call(i, Calls.NOON, text, "normal");
            String line = RecordLines.write(record);
            assertThat(line.lines()).hasSize(1);
            assertThat(RecordLines.read(line.lines().findFirst().orElseThrow())).isEqualTo(record);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+15550100", "-2", "@SUM(A1)", "  =1", "\t1", "\u200B=1", "\uFF1D1"})
    void noCellBeginsAFormula(String caller) {
        assertThat(Csv.row(Calls.call(1, Calls.NOON, caller, "normal"))).contains(",\"'" + caller + "\",");
    }

    @Test
    void separatorsAndQuotesStayInTheirCell() {
        assertThat(Csv.row(Calls.call(1, Calls.NOON, "a\",b;=c", "normal"))).contains(",\"a\"\",b;'=c\",");
        assertThat(Csv.header()).startsWith("id,node,started,").endsWith(",recordings,details\r\n");
    }
}
