package org.switchhook.module.music.internal.command;

import java.io.IOException;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.server.Server;
import org.switchhook.meetings.Rows;
import org.switchhook.module.music.internal.MusicClasses;

/** {@code music:list}. */
@Service
@Command(scope = "music", name = "list", description = "Lists the classes of music on hold")
public final class MusicListCommand implements Action {
    @Option(name = "--json", description = "Print one JSON array")
    private boolean json;

    @Reference
    private Server server;

    @Override
    public @Nullable Object execute() throws IOException {
        Rows.print(MusicClasses.list(server), json, "name", "files");
        return null;
    }
}
