package org.switchhook.service.http.internal.web;

import java.util.ArrayList;
import java.util.List;
import org.switchhook.api.http.Access;
import org.switchhook.api.http.WebRoute;

/** The port's own routes, which {@code openapi.json} describes. */
public final class Routes {
    private final List<WebRoute> routes = new ArrayList<>();

    /** Adds a route for the administrator. */
    public void add(String method, String address, WebRoute.Handler handler) {
        add(method, address, Access.ADMINISTRATOR, handler);
    }

    public void add(String method, String address, Access callers, WebRoute.Handler handler) {
        routes.add(WebRoute.of(method + " " + address, "", handler).openTo(callers));
    }

    public List<WebRoute> all() {
        return List.copyOf(routes);
    }
}
