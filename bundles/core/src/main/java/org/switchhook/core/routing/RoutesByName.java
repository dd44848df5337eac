package org.switchhook.core.routing;

import java.util.List;
import java.util.Optional;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.routing.Dialing;
import org.switchhook.api.routing.Route;
import org.switchhook.api.routing.RouteTable;
import org.switchhook.core.script.ScriptSet;

/** The routes of a server that has no router: a call runs the script that it dialed. */
final class RoutesByName implements RouteTable {
    private final ScriptSet scripts;

    RoutesByName(ScriptSet scripts) {
        this.scripts = scripts;
    }

    @Override
    public Optional<Route> incoming(CallDetails call) {
        return scripts.find(call.offer().dialed()).map(entry -> new Route(entry.name(), 1, ""));
    }

    @Override
    public Dialing outgoing(String destination, String entry, List<String> drivers) throws CallRefusedException {
        return Dialing.parse(destination, drivers);
    }
}
