package org.switchhook.service.console.internal.command;

import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.switchhook.api.server.MemoryBudget;
import org.switchhook.api.server.MemoryBudget.Holding;
import org.switchhook.api.server.Server;
import org.switchhook.service.console.internal.Listing;

/** {@code memory:list}. */
@Service
@Command(
        scope = "memory",
        name = "list",
        description = "Shows the memory budget, how much is used, and its twenty largest consumers")
public class MemoryListCommand extends ListCommand<Holding> {
    private static final int SHOWN = 20;

    @Reference
    Server server;

    @Override
    Listing<Holding> listing() {
        return new Listing<Holding>()
                .column("consumer", Holding::consumer)
                .column("kibibytes", holding -> holding.bytes() / 1024)
                .column(
                        "percent",
                        holding -> 100 * holding.bytes() / server.memory().limit());
    }

    @Override
    List<Holding> rows() {
        MemoryBudget budget = server.memory();
        return Stream.concat(
                        Stream.of(new Holding("the budget", budget.limit()), new Holding("in use", budget.used())),
                        budget.holdings().stream().limit(SHOWN))
                .toList();
    }
}
