package org.switchhook.service.console.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.switchhook.api.records.RecordQuery;
import org.switchhook.api.records.Records;

/** {@code record:export}. */
@Service
@Command(scope = "record", name = "export", description = "Prints the records of past calls as CSV, newest first")
public final class RecordExportCommand extends RecordsCommand {
    @Override
    void read(Records records) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(System.out, UTF_8));
        records.export(query(RecordQuery.MAX_LIMIT), out);
        out.flush();
    }
}
