package org.switchhook.module.routing.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.dialect.ScriptImage;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.routing.Dialing;
import org.switchhook.api.routing.Route;
import org.switchhook.api.routing.RouteStep;
import org.switchhook.api.routing.RouteTable;
import org.switchhook.api.server.Server;
import org.switchhook.operations.ScheduleChoice;

/** The routes of one set of scripts. */
final class Table implements RouteTable {
    private final Sections sections;
    private final TrunkGroups groups;
    private final IncomingRules incoming;
    private final OutgoingRules outgoing;
    private final List<Diagnostic> diagnostics = new ArrayList<>();

    Table(List<ScriptImage> images, Server server) {
        Path etc = server.home().etc();
        sections = new Sections(images, diagnostics);
        groups = new TrunkGroups(
                new ConfigFile(etc.resolve(GroupKeys.FILE.file()), server, diagnostics), sections, server.timeslots());
        Schedule schedule =
                new Schedule(new ConfigFile(ScheduleChoice.of(server), server, diagnostics), groups, sections);
        incoming = new IncomingRules(
                server,
                sections,
                new Claims(sections, new Seniority(server, sections, diagnostics), diagnostics),
                groups,
                schedule);
        outgoing = new OutgoingRules(server, sections, groups, diagnostics);
    }

    @Override
    public Optional<Route> incoming(CallDetails call) {
        return incoming.route(call, new Search(sections, null));
    }

    @Override
    public List<RouteStep> explain(CallDetails call) {
        List<RouteStep> steps = new ArrayList<>();
        incoming.route(call, new Search(sections, steps));
        return steps;
    }

    @Override
    public Dialing outgoing(String destination, String entry, List<String> drivers) throws CallRefusedException {
        return outgoing.dialing(destination, entry, drivers);
    }

    @Override
    public List<String> levels() {
        return sections.namesIn("runlevel")
                .filter(level -> !level.equals("default"))
                .sorted()
                .toList();
    }

    @Override
    public Optional<List<Integer>> timeslotsOf(String group) {
        return groups.named(group).map(named -> List.copyOf(named.timeslots));
    }

    @Override
    public List<Diagnostic> diagnostics() {
        return List.copyOf(diagnostics);
    }
}
