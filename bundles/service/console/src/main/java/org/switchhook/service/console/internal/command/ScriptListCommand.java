package org.switchhook.service.console.internal.command;

import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.api.operations.ScriptStatus;
import org.switchhook.service.console.internal.Listing;

/** {@code script:list}. */
@Service
@Command(scope = "script", name = "list", description = "Lists the script files, and the names in them that take calls")
public final class ScriptListCommand extends ListCommand<ScriptStatus> {
    @Override
    Listing<ScriptStatus> listing() {
        return new Listing<ScriptStatus>()
                .column("name", script -> new ScriptSource(script.path(), "").baseName())
                .column("file", script -> String.valueOf(script.path().getFileName()))
                .column("dialect", ScriptStatus::dialect)
                .column("state", ScriptStatus::state)
                .column(
                        "errors",
                        script -> script.diagnostics().stream()
                                .filter(Diagnostic::isError)
                                .count())
                .column(
                        "warnings",
                        script -> script.diagnostics().stream()
                                .filter(found -> !found.isError())
                                .count())
                .jsonColumn("entries", ScriptStatus::entries)
                .jsonColumn(
                        "messages",
                        script -> script.diagnostics().stream()
                                .map(Diagnostic::headline)
                                .toList());
    }

    @Override
    List<ScriptStatus> rows() {
        return operations.scripts();
    }
}
