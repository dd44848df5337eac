package org.switchhook.service.console.internal.command;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.operations.Deployments;

/** {@code plugin:rollback}. */
@Service
@Command(scope = "plugin", name = "rollback", description = "Ends a trial, or goes back to the version before")
public final class PluginRollbackCommand implements Action {
    @Argument(
            name = "plugin",
            description = "Its name or that of its KAR, or the end of it such as g711",
            required = true)
    @Completion(PluginCompleter.class)
    private String name = "";

    @Reference
    private Deployments deployments;

    @Override
    public @Nullable Object execute() {
        System.out.println(deployments.rollback(name));
        return null;
    }
}
