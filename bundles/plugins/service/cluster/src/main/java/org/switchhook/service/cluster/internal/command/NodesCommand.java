package org.switchhook.service.cluster.internal.command;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.table.ShellTable;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.cluster.Cluster;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.server.Server;
import org.switchhook.service.cluster.internal.ClusterComponent;
import org.switchhook.service.cluster.internal.NodeStatus;

/** {@code cluster:nodes}. */
@Service
@Command(scope = "cluster", name = "nodes", description = "Lists the nodes of the cluster, or says why this is not one")
public final class NodesCommand implements Action {
    @Option(name = "--json", description = "Print one JSON array")
    private boolean json;

    @Reference
    private Server server;

    @Override
    public @Nullable Object execute() throws InterruptedException {
        List<NodeStatus> nodes;
        try {
            nodes = List.of(new Gson()
                    .fromJson(
                            Cluster.of(server)
                                    .ask("", ClusterComponent.NODES, "[]")
                                    .get(),
                            NodeStatus[].class));
        } catch (ExecutionException e) {
            throw (OperationException) requireNonNull(e.getCause());
        }
        if (json) {
            System.out.println(new Gson().toJson(nodes));
            return null;
        }
        ShellTable table = new ShellTable();
        List.of("Node", "State", "Calls", "Timeslots", "Version", "Started").forEach(table::column);
        nodes.forEach(node -> table.addRow()
                .addContent(node.node(), node.state(), node.calls(), node.timeslots(), node.version(), node.started()));
        table.print(System.out);
        return null;
    }
}
