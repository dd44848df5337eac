package org.switchhook.module.routing.internal.command;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.module.Strings;
import org.switchhook.api.routing.RouteTable;
import org.switchhook.api.routing.Routes;
import org.switchhook.api.routing.ServiceLevel;
import org.switchhook.api.server.Server;
import org.switchhook.api.text.Texts;

/** {@code route:level}. */
@Service
@Command(scope = "route", name = "level", description = "Shows or sets the service level")
public final class LevelCommand implements Action {
    @Argument(name = "level", description = "up for normal service, or a section of runlevel.conf, such as down")
    private String level = "";

    @Reference
    private Routes routes;

    @Reference
    private Server server;

    @Override
    public @Nullable Object execute() {
        if (!level.isEmpty()) {
            List<String> levels = routes.withRoutes(RouteTable::levels);
            String name = Strings.lower(level);
            if (!name.equals(ServiceLevel.UP) && !name.equals("default") && !levels.contains(name)) {
                throw new IllegalArgumentException(
                        "there is no public section runlevel::" + Texts.printable(name) + "; the levels are "
                                + Stream.concat(Stream.of(ServiceLevel.UP), levels.stream())
                                        .collect(Collectors.joining(", ")));
            }
            ServiceLevel.set(server, name);
        }
        System.out.println(ServiceLevel.of(server));
        return null;
    }
}
