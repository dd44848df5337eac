package org.switchhook.service.console.internal.command;

import java.io.IOException;
import java.util.Optional;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.records.RecordQuery;
import org.switchhook.api.records.Records;
import org.switchhook.api.server.ActivePlugins;

/** A command that reads some of the call records. */
abstract class RecordsCommand implements Action {
    @Option(
            name = "--search",
            aliases = "-s",
            description = "An id, caller, dialed number or script; * stands for any characters")
    private String search = "";

    @Option(name = "--since", description = "From this date or time on")
    private String since = "";

    @Option(name = "--until", description = "Before this date or time")
    private String until = "";

    @Reference
    private ActivePlugins plugins;

    abstract void read(Records records) throws IOException;

    /** The version that it begins with stays loaded, so that an export outlasts a replacement. */
    @Override
    public @Nullable Object execute() throws IOException {
        // The second look finds the successor of a version that has just gone.
        ActivePlugins.Offered<Records> records = held().or(this::held)
                .orElseThrow(() -> new IllegalStateException(
                        "there are no records: the feature switchhook-records is not running"));
        try {
            read(records.service());
        } finally {
            records.hold().release();
        }
        return null;
    }

    private Optional<ActivePlugins.Offered<Records>> held() {
        return plugins.offered(Records.class).stream()
                .filter(offered -> offered.hold().tryRetain())
                .findFirst();
    }

    RecordQuery query(int limit) {
        return RecordQuery.of(search, since, until, limit);
    }
}
