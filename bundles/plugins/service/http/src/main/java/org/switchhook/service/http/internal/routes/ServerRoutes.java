package org.switchhook.service.http.internal.routes;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.http.Access;
import org.switchhook.api.http.JsonBody;
import org.switchhook.api.http.Visit;
import org.switchhook.api.monitoring.Health;
import org.switchhook.api.operations.Operations;
import org.switchhook.api.operations.ServerControl;
import org.switchhook.operations.Views;
import org.switchhook.service.http.internal.web.Routes;

/** The server's health, state, metrics, scripts, plug-ins and trunks. */
public final class ServerRoutes {
    private final Backend backend;
    private final History history;
    private final HealthReport health;
    private @Nullable Scrape metrics;

    public ServerRoutes(Backend backend, History history) {
        this.backend = backend;
        this.history = history;
        this.health = new HealthReport(backend);
    }

    public void addTo(Routes routes) {
        Operations operations = backend.operations();
        ServerControl server = backend.server();
        routes.add("GET", "/health", Access.OPEN, health::write);
        routes.add("GET", "/metrics", visit -> metrics().write(visit));
        routes.add("GET", "/api/v1/server", visit -> replyStatus(visit));
        routes.add("POST", "/api/v1/server/drain", visit -> {
            visit.json();
            server.drain();
            replyStatus(visit);
        });
        routes.add("POST", "/api/v1/server/resume", visit -> {
            visit.json();
            server.resume();
            replyStatus(visit);
        });
        routes.add("GET", "/api/v1/server/history", visit -> visit.reply(history.samples()));
        routes.add("GET", "/api/v1/scripts", visit -> replyScripts(visit));
        routes.add("POST", "/api/v1/scripts/compile", visit -> {
            visit.json();
            operations.compileScripts();
            replyScripts(visit);
        });
        routes.add(
                "GET",
                "/api/v1/plugins",
                visit -> visit.reply(
                        operations.plugins().stream().map(Views::plugin).toList()));
        routes.add("POST", "/api/v1/plugins/trial", visit -> {
            JsonBody body = visit.json("jar", "share", "numbers");
            List<String> numbers = Stream.of(body.text("numbers").split(","))
                    .filter(number -> !number.isBlank())
                    .toList();
            replyResult(
                    visit,
                    backend.deployments()
                            .trial(
                                    backend.home().underFiles(body.required("jar")),
                                    body.integer("share", 0, 100),
                                    numbers));
        });
        routes.add("POST", "/api/v1/plugins/{name}/promote", visit -> {
            visit.json();
            replyResult(visit, backend.deployments().promote(visit.value("name")));
        });
        routes.add("POST", "/api/v1/plugins/{name}/rollback", visit -> {
            visit.json();
            replyResult(visit, backend.deployments().rollback(visit.value("name")));
        });
        routes.add(
                "GET",
                "/api/v1/trunks",
                visit -> visit.reply(server.trunks().entrySet().stream()
                        .flatMap(driver -> driver.getValue().stream().map(trunk -> Views.trunk(driver.getKey(), trunk)))
                        .toList()));
    }

    /** Made at the first scrape, so that a server which nobody scrapes never loads the client. */
    private synchronized Scrape metrics() {
        if (metrics == null) {
            metrics = new Scrape(backend);
        }
        return metrics;
    }

    private void replyStatus(Visit visit) throws IOException, InterruptedException {
        Map<String, Object> fields = Views.server(backend.server().status());
        // Of two parts with one name, one that is up must not hide the other's fault.
        for (Health part : health.parts()) {
            if (part.status() == Health.Status.UP) {
                fields.putIfAbsent(part.part() + "Fault", "");
            } else {
                fields.put(part.part() + "Fault", part.reason());
            }
        }
        visit.reply(fields);
    }

    private static void replyResult(Visit visit, String result) throws IOException {
        visit.reply(Map.of("result", result));
    }

    private void replyScripts(Visit visit) throws IOException {
        visit.reply(backend.operations().scripts().stream().map(Views::script).toList());
    }
}
