package org.switchhook.service.records.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchhook.api.records.CallRecord;

/** A record as one line of the journal: a format number, then its columns, form-encoded and separated by blanks. */
final class RecordLines {
    private static final String FORMAT = "2";
    private static final int USUAL_LENGTH = 192;

    private RecordLines() {}

    static String write(CallRecord record) {
        StringBuilder line = new StringBuilder(USUAL_LENGTH).append(FORMAT);
        for (Object field : RecordColumns.of(record)) {
            line.append(' ')
                    .append(
                            field instanceof String text
                                    ? URLEncoder.encode(text, UTF_8)
                                    : Objects.toString(field, ""));
        }
        return line.append('\n').toString();
    }

    /** @throws IllegalArgumentException if it is damaged, or of a later format */
    static CallRecord read(String line) {
        List<String> fields = Stream.of(line.split(" ", -1))
                .map(field -> URLDecoder.decode(field, UTF_8))
                .collect(Collectors.toCollection(ArrayList::new));
        String format = fields.remove(0);
        if (format.equals("1") && fields.size() >= RecordColumns.DETAILS) {
            // It has no details, and a field for each recording.
            List<String> rest = fields.subList(RecordColumns.DETAILS, fields.size());
            String recordings = String.join("\n", rest);
            rest.clear();
            fields.addAll(List.of("", recordings));
        } else if (!format.equals("1") && !format.equals(FORMAT)) {
            throw new IllegalArgumentException("it is not in format 1 or " + FORMAT);
        }
        if (fields.size() != RecordColumns.COUNT) {
            throw new IllegalArgumentException("it has too few fields, or too many");
        }
        return RecordColumns.read(fields);
    }
}
