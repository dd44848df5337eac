package org.switchhook.service.console.internal.command;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.driver.Driver;
import org.switchhook.service.console.internal.Listing;

/** {@code driver:list}. */
@Service
@Command(scope = "driver", name = "list", description = "Lists the active drivers, with their addresses and counters")
public final class DriverListCommand extends ServiceListCommand<Driver> {
    public DriverListCommand() {
        super(Driver.class);
    }

    /** The counters have a table of their own, since a driver may have dozens. */
    @Override
    public @Nullable Object execute() {
        super.execute();
        List<List<Object>> counters = new ArrayList<>();
        operations.withPlugins(plugins -> {
            plugins.all(Driver.class)
                    .forEach(driver -> new TreeMap<>(driver.counters())
                            .forEach((name, count) -> counters.add(List.of(driver.name(), name, count))));
            return true;
        });
        if (!json && !counters.isEmpty()) {
            System.out.println();
            new Listing<List<Object>>()
                    .column("driver", row -> row.get(0))
                    .column("counter", row -> row.get(1))
                    .column("count", row -> row.get(2))
                    .print(counters, false, session);
        }
        return null;
    }

    @Override
    Listing<Driver> listing() {
        return new Listing<Driver>()
                .column("name", Driver::name)
                .column(
                        "addresses",
                        driver -> driver.addresses().stream()
                                .map(address -> address.replace("%s", "SCRIPT"))
                                .toList())
                .jsonColumn("counters", driver -> new TreeMap<>(driver.counters()));
    }
}
