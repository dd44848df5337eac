package org.switchhook.service.records.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.records.CallRecord;
import org.switchhook.api.text.Texts;
import org.switchhook.config.TextFiles;

/** A file of records that is only added to. A line that a crash cut short is not part of it. */
final class RecordFile {
    private static final Logger LOG = LoggerFactory.getLogger(RecordFile.class);

    private RecordFile() {}

    /** Adds all the records or, if the disk is full, none. */
    static void append(Path file, Collection<CallRecord> records) throws IOException {
        TextFiles.append(file, records.stream().map(RecordLines::write).collect(Collectors.joining()));
    }

    /** Its records. Damaged lines are reported, and kept in a file beside it. */
    static List<CallRecord> read(Path file) throws IOException {
        String text;
        try (InputStream in = new FileInputStream(file.toFile())) {
            text = new String(in.readAllBytes(), ISO_8859_1);
        }
        List<String> lines =
                text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
        List<CallRecord> records = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            try {
                records.add(RecordLines.read(lines.get(i)));
            } catch (IllegalArgumentException e) {
                Path kept = file.resolveSibling("damaged");
                Files.writeString(
                        kept, lines.get(i) + "\n", ISO_8859_1, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
                LOG.error(
                        "{}:{} is not a record, and is kept in {}: {}",
                        file,
                        i + 1,
                        kept,
                        Texts.printable(e.toString()));
            }
        }
        return records;
    }
}
