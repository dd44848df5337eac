package org.switchhook.service.records.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.StringWriter;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchhook.api.event.Fact;
import org.switchhook.api.records.CallRecord;
import org.switchhook.api.text.Texts;
import org.switchhook.operations.Views;

/** Records as CSV (RFC 4180), with the fields that every record has, and then what plug-ins have added. */
final class Csv {

    private static final List<String> COLUMNS = Stream.concat(
                    Stream.of("id", "node", "started", "answered", "ended", "seconds"),
                    CallRecord.STANDARD.stream().map(Fact::name))
            .toList();

    private Csv() {}

    static String header() {
        return line(Stream.concat(COLUMNS.stream(), Stream.of("details")).toList(), QuoteStrategies.REQUIRED);
    }

    static String row(CallRecord record) {
        List<Object> values = Stream.concat(
                        COLUMNS.stream().map(Views.record(record)::get), Stream.of(RecordDetails.of(record)))
                .toList();
        return line(values.stream().map(Csv::cell).toList(), new QuoteStrategy() {
            @Override
            public boolean quoteEmpty(int line, int field) {
                return true;
            }

            @Override
            public boolean quoteValue(int line, int field, String value) {
                return isText(values.get(field));
            }
        });
    }

    private static String line(Iterable<String> cells, QuoteStrategy quoting) {
        StringWriter line = new StringWriter();
        CsvWriter.builder().quoteStrategy(quoting).bufferSize(0).build(line).writeRecord(cells);
        return line.toString();
    }

    private static boolean isText(Object value) {
        return !(value instanceof Number || value instanceof Boolean || value instanceof Instant);
    }

    private static String cell(Object value) {
        if (!isText(value)) {
            return value.toString();
        }
        String text = value instanceof List<?> items
                ? items.stream().map(String::valueOf).collect(Collectors.joining("\n"))
                : value.toString();
        return Texts.csvCell(text);
    }
}
