package org.switchhook.service.console.internal.command;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.monitoring.Health;
import org.switchhook.api.server.ActivePlugins;
import org.switchhook.operations.HealthInquiry;
import org.switchhook.operations.Views;
import org.switchhook.service.console.internal.Listing;
import org.switchhook.text.json.AsciiJson;

/** {@code server:status}. */
@Service
@Command(scope = "server", name = "status", description = "Shows the server's state, health and totals")
public final class ServerStatusCommand extends ServerCommand {
    @Option(name = "--json", description = "Print one JSON object")
    private boolean json;

    @Reference
    private ActivePlugins plugins;

    @Reference
    private Lanes lanes;

    @Override
    void act() throws InterruptedException {
        Map<String, Object> fields = Views.server(server.status());
        List<Health> parts = new HealthInquiry(plugins, lanes).parts();
        fields.put(
                "health",
                Views.word(parts.stream()
                        .map(Health::status)
                        .max(Comparator.naturalOrder())
                        .orElse(Health.Status.UP)));
        parts.stream()
                .filter(part -> part.status() != Health.Status.UP)
                .forEach(part -> fields.put(part.part() + "Fault", part.reason()));
        if (json) {
            System.out.println(AsciiJson.of(fields));
        } else {
            Listing.printFields(fields, System.out);
        }
    }
}
