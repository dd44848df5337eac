package org.switchhook.service.console.internal.command;

import java.util.List;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.console.Session;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.operations.Operations;
import org.switchhook.service.console.internal.Listing;

/** A command that prints rows. */
abstract class ListCommand<T> implements Action {
    @Option(name = "--json", description = "Print one JSON array")
    boolean json;

    @Reference
    Operations operations;

    @Reference
    Session session;

    abstract Listing<T> listing();

    abstract List<T> rows();

    @Override
    public @Nullable Object execute() {
        listing().print(rows(), json, session);
        return null;
    }
}
