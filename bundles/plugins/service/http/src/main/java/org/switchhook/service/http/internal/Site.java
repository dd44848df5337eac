package org.switchhook.service.http.internal;

import java.util.function.Supplier;
import org.switchhook.service.http.internal.access.Guard;
import org.switchhook.service.http.internal.routes.Backend;
import org.switchhook.service.http.internal.routes.CallRoutes;
import org.switchhook.service.http.internal.routes.DialRights;
import org.switchhook.service.http.internal.routes.DialRoute;
import org.switchhook.service.http.internal.routes.History;
import org.switchhook.service.http.internal.routes.Pages;
import org.switchhook.service.http.internal.routes.RecordingRoutes;
import org.switchhook.service.http.internal.routes.ServerRoutes;
import org.switchhook.service.http.internal.routes.StreamRoutes;
import org.switchhook.service.http.internal.web.RouteTable;
import org.switchhook.service.http.internal.web.Routes;

/** Puts all the routes together. */
final class Site {
    private Site() {}

    static Routes routes(
            Backend backend, Guard guard, RouteTable table, History history, Supplier<DialRights> dialRights) {
        Routes routes = new Routes();
        new Pages(guard, table).addTo(routes);
        new ServerRoutes(backend, history).addTo(routes);
        new CallRoutes(backend).addTo(routes);
        new DialRoute(backend, dialRights).addTo(routes);

        new RecordingRoutes(backend).addTo(routes);
        new StreamRoutes(backend).addTo(routes);
        return routes;
    }
}
