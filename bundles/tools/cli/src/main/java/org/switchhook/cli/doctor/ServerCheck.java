package org.switchhook.cli.doctor;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.List;
import org.switchhook.api.doctor.Check;
import org.switchhook.api.doctor.Examination;
import org.switchhook.api.doctor.Finding;
import org.switchhook.api.operations.PluginStatus;
import org.switchhook.core.deploy.Ledger;
import org.switchhook.core.deploy.Store;
import org.switchhook.launcher.HomeServer;

/** What a running server says of its own health, or else which versions it had found to fail. */
final class ServerCheck implements Check {
    private static final String FAULT = "Fault";
    private static final String CURE =
            "deploy a mended version, or delete that one; plugin:list --trace shows where it failed";

    @Override
    public String subject() {
        return "server";
    }

    @Override
    public List<Finding> examine(Examination examination) throws IOException {
        String status = HomeServer.of(examination.home().root())
                .filter(HomeServer::isReady)
                .flatMap(server -> server.ask("server:status --json"))
                .orElse(null);
        if (status == null) {
            return Ledger.open(new Store(examination.home())).statuses().stream()
                    .filter(row -> row.state() == PluginStatus.State.FAILED)
                    .map(row -> Finding.fault(row.name() + " " + row.version() + ": " + row.reason(), CURE))
                    .toList();
        }
        List<Finding> faults = JsonParser.parseString(status).getAsJsonObject().entrySet().stream()
                .filter(field -> field.getKey().endsWith(FAULT))
                .map(field -> {
                    String part = field.getKey().replaceFirst(FAULT + "$", "");
                    return Finding.fault(
                            part + ": " + field.getValue().getAsString(), part.equals("plugins") ? CURE : "");
                })
                .toList();
        return faults.isEmpty() ? List.of(Finding.ok("it runs, and every part is up")) : faults;
    }
}
