package org.switchhook.service.http.internal.routes;

import java.util.Map;
import org.switchhook.api.dialect.SymbolChange;
import org.switchhook.api.http.HttpError;
import org.switchhook.api.http.WebRoute;
import org.switchhook.api.operations.CallControl;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.Operations;
import org.switchhook.operations.Views;
import org.switchhook.service.http.internal.web.Routes;

/** The calls in progress. */
public final class CallRoutes {
    private static final String CALL = "/api/v1/calls/{id}";
    private static final int ALL_CALLS = 1_000_000;

    private final Operations operations;
    private final CallControl control;

    public CallRoutes(Backend backend) {
        this.operations = backend.operations();
        this.control = backend.calls();
    }

    public void addTo(Routes routes) {
        routes.add(
                "GET",
                "/api/v1/calls?cluster&limit",
                visit -> visit.reply((visit.flag("cluster") ? operations.clusterCalls() : operations.calls())
                        .stream()
                                .limit(visit.limit(ALL_CALLS, ALL_CALLS))
                                .map(Views::call)
                                .toList()));
        routes.add(
                "GET",
                CALL,
                visit -> visit.reply(Views.report(operations
                        .call(visit.value("id"))
                        .orElseThrow(() -> OperationException.noSuchCall(visit.value("id"))))));
        act(routes, "DELETE", "", visit -> {
            visit.json();
            if (!operations.hangUp(visit.value("id"))) {
                throw OperationException.noSuchCall(visit.value("id"));
            }
        });
        act(
                routes,
                "POST",
                "/transfer",
                visit -> control.transfer(
                        visit.value("id"), visit.json("destination").required("destination")));
        act(routes, "POST", "/hold", visit -> {
            visit.json();
            control.hold(visit.value("id"));
        });
        act(routes, "POST", "/resume", visit -> {
            visit.json();
            control.resume(visit.value("id"));
        });
        act(
                routes,
                "POST",
                "/keys",
                visit -> control.press(visit.value("id"), visit.json("keys").required("keys")));
        routes.add(
                "GET",
                CALL + "/symbols/{name}",
                visit -> visit.reply(Map.of(
                        "value",
                        control.symbol(visit.value("id"), visit.value("name"))
                                .orElseThrow(
                                        () -> new HttpError(404, "the call has no symbol " + visit.value("name"))))));
        act(routes, "PUT", "/symbols/{name}", visit -> {
            SymbolChange change = SymbolChange.set(visit.json("value").required("value"));
            if (!control.changeSymbol(visit.value("id"), visit.value("name"), change)) {
                throw new HttpError(409, visit.value("name") + " is constant, or does not take that value");
            }
        });
    }

    /** Adds a route that does something to a call, and has nothing to say if that works. */
    private static void act(Routes routes, String method, String suffix, WebRoute.Handler action) {
        routes.add(method, CALL + suffix, visit -> {
            action.handle(visit);
            visit.replyEmpty(204);
        });
    }
}
