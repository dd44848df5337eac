package org.switchhook.itest.probe;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.switchhook.itest.library.Library;

/** Tells which version of the probe serves the console. */
@Service
@Command(scope = "probe", name = "mark")
public final class MarkCommand implements Action {
    @Override
    public Object execute() {
        return Library.resource(MarkCommand.class, "mark");
    }
}
