package org.switchhook.service.console.internal.command;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.Session;
import org.switchhook.api.records.Records;
import org.switchhook.operations.Views;
import org.switchhook.service.console.internal.Listing;

/** {@code record:list}. */
@Service
@Command(scope = "record", name = "list", description = "Lists the records of past calls, newest first")
public final class RecordListCommand extends RecordsCommand {
    @Option(name = "--limit", aliases = "-n", description = "How many, up to 1000")
    private int limit = 20;

    @Option(name = "--json", description = "Print one JSON array")
    private boolean json;

    @Reference
    private Session session;

    @Override
    void read(Records records) {
        new Listing<>(Views::record, "id", "started", "caller", "dialed", "script", "seconds", "ending")
                .print(records.find(query(limit)).records(), json, session);
    }
}
