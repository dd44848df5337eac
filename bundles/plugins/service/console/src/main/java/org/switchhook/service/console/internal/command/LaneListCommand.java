package org.switchhook.service.console.internal.command;

import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.switchhook.api.loop.LaneStatus;
import org.switchhook.api.server.Server;
import org.switchhook.service.console.internal.Listing;

/** {@code lane:list}. */
@Service
@Command(
        scope = "lane",
        name = "list",
        description = "Lists the lanes of blocking work, with their limits and what they run")
public class LaneListCommand extends ListCommand<LaneStatus> {
    @Reference
    Server server;

    @Override
    Listing<LaneStatus> listing() {
        return new Listing<LaneStatus>()
                .column("name", status -> status.lane().name())
                .column("running", LaneStatus::running)
                .column("threads", status -> status.lane().threads())
                .column("waiting", LaneStatus::waiting)
                .column("done", LaneStatus::done)
                .column("refused", LaneStatus::refused)
                .column("late", LaneStatus::late)
                .column(
                        "deadline",
                        status -> status.lane().deadline().isZero()
                                ? ""
                                : status.lane().deadline().toSeconds() + " s");
    }

    @Override
    List<LaneStatus> rows() {
        return server.lanes().statuses();
    }
}
