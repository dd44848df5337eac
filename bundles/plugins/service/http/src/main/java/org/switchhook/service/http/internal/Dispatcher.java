package org.switchhook.service.http.internal;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.http.Access;
import org.switchhook.api.http.HttpError;
import org.switchhook.api.http.Visit;
import org.switchhook.api.http.WebRoute;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.server.InvalidFileNameException;
import org.switchhook.api.text.Texts;
import org.switchhook.service.http.internal.access.Guard;
import org.switchhook.service.http.internal.web.JettyVisit;
import org.switchhook.service.http.internal.web.RouteTable;
import org.switchhook.text.Failures;

/** Takes every request past the guard to its route, and turns failures into answers. */
final class Dispatcher extends Handler.Abstract {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    private static final Map<String, String> ALWAYS = Map.of(
            "Cache-Control", "no-store",
            "Content-Security-Policy",
                    "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
            "Cross-Origin-Resource-Policy", "same-origin",
            "Referrer-Policy", "same-origin",
            "X-Content-Type-Options", "nosniff");

    /** Guards a path that has no route, so that strangers cannot tell which there are. */
    private static final WebRoute NOTHING = WebRoute.of("GET /", "", visit -> {});

    private final RouteTable routes;
    private final Guard guard;
    private final Connections connections;

    Dispatcher(RouteTable routes, Guard guard, Connections connections) {
        this.routes = routes;
        this.guard = guard;
        this.connections = connections;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        JettyVisit visit = new JettyVisit(request, response);
        ALWAYS.forEach(visit::with);
        if (connections.isRetired()) {
            visit.with("Connection", "close");
        }
        connections.renew(request);
        try {
            dispatch(visit, request);
            connections.renew(request);
            callback.succeeded();
        } catch (IOException | InterruptedException | RuntimeException | Error e) {
            LOG.debug("An answer was cut short: {}", e.toString());
            callback.failed(e instanceof HttpException ? e : new EofException(e.toString()));
        }
        return true;
    }

    private void dispatch(JettyVisit visit, Request request) throws IOException, InterruptedException {
        String method = visit.method().equals("HEAD") && visit.path().equals("/health") ? "GET" : visit.method();
        for (int tries = 0; tries < 2; tries++) {
            List<RouteTable.Entry> candidates = routes.at(visit.path());
            Optional<RouteTable.Entry> found = candidates.stream()
                    .filter(each -> each.route().method().equals(method))
                    .findFirst();
            if (candidates.isEmpty()) {
                answer(visit, NOTHING, same -> {
                    identify(visit, NOTHING, Access.ADMINISTRATOR);
                    throw new HttpError(404, "there is nothing at this path; /api/v1/openapi.json lists what there is");
                });
                return;
            }
            RouteTable.Entry entry = found.orElse(candidates.get(0));
            // It fails if the plug-in has just been replaced, and the table then has its successor.
            if (entry.hold().tryRetain()) {
                try {
                    answer(
                            visit,
                            entry.route(),
                            found.isPresent()
                                    ? same -> serve(visit, request, entry)
                                    : same -> refuseMethod(visit, candidates));
                } finally {
                    entry.hold().release();
                }
                return;
            }
        }
        refuse(visit, NOTHING, new HttpError(503, "the server is stopping"));
    }

    private void serve(JettyVisit visit, Request request, RouteTable.Entry entry)
            throws IOException, InterruptedException {
        WebRoute route = entry.route();
        if (!entry.places().tryAcquire()) {
            throw new HttpError(503, "this route's plug-in has " + RouteTable.PLACES + " requests in progress");
        }
        try {
            Guard.Identity who = identify(visit, route, route.access());
            if (route.access() != Access.OPEN) {
                connections.protect(request);
                if (!route.parameters().contains("*")) {
                    visit.requireOnly(route.parameters());
                }
            }
            visit.admit(who.access(), who.user(), entry.valuesIn(visit.path()));
            route.handler().handle(visit);
        } finally {
            entry.places().release();
        }
    }

    private void refuseMethod(JettyVisit visit, List<RouteTable.Entry> candidates) throws InterruptedException {
        WebRoute route = candidates.get(0).route();
        identify(visit, route, offersBasic(route.access()) ? route.access() : Access.ADMINISTRATOR);
        String allowed = candidates.stream()
                .map(each -> each.route().method())
                .distinct()
                .collect(Collectors.joining(", "));
        visit.with("Allow", allowed);
        throw new HttpError(405, "this path takes " + allowed);
    }

    private Guard.Identity identify(JettyVisit visit, WebRoute route, Access needed) throws InterruptedException {
        Guard.requireOwnOrigin(visit);
        Guard.Identity who = switch (needed) {
            case OPEN -> Guard.Identity.NOBODY;
            case OWN_CREDENTIALS -> guard.identify(visit, route.credentials());
            case USER, DIALER, ADMINISTRATOR -> guard.identify(visit);
        };
        if (who.access() == needed || who.access() == Access.ADMINISTRATOR) {
            return who;
        }
        throw who.access() == Access.DIALER
                ? new HttpError(403, "this token only places calls")
                : challenge(visit, needed);
    }

    private static HttpError challenge(Visit visit, Access needed) {
        if (visit.path().equals("/")
                && visit.header("Authorization").isEmpty()
                && visit.header("Accept").contains("text/html")) {
            visit.with("Location", "login");
            return new HttpError(303, "log in first");
        }
        visit.with("WWW-Authenticate", (offersBasic(needed) ? "Basic" : "Bearer") + " realm=\"Switchhook\"");
        return new HttpError(
                401,
                needed == Access.OWN_CREDENTIALS
                        ? "give this route's own user and password"
                        : "give the secret of etc/admin.token as a Bearer token, or as the password of admin");
    }

    /** Basic is offered only where clients need it: a browser would ask for it with a dialog, and then remember it. */
    private static boolean offersBasic(Access needed) {
        return needed == Access.USER || needed == Access.OWN_CREDENTIALS;
    }

    private static void answer(JettyVisit visit, WebRoute route, WebRoute.Handler handler)
            throws IOException, InterruptedException {
        try {
            handler.handle(visit);
        } catch (IOException | RuntimeException | Error e) {
            if (visit.isCutShort()) {
                if (!(e instanceof IOException || e instanceof HttpException)) {
                    log(visit, e);
                }
                throw e;
            }
            refuse(visit, route, errorFor(visit, e));
        }
    }

    private static HttpError errorFor(JettyVisit visit, Throwable failure) {
        if (failure instanceof HttpError error) {
            return error;
        }
        if (failure instanceof OperationException refusal) {
            return new HttpError(statusOf(refusal.kind()), String.valueOf(refusal.getMessage()));
        }
        if (failure instanceof InvalidFileNameException) {
            return new HttpError(400, String.valueOf(failure.getMessage()));
        }
        if (failure instanceof HttpException malformed) {
            return new HttpError(malformed.getCode(), "the request is malformed");
        }
        log(visit, failure);
        return new HttpError(500, "the server failed; its log has the cause");
    }

    private static int statusOf(OperationException.Kind kind) {
        return switch (kind) {
            case UNKNOWN -> 404;
            case INVALID -> 400;
            case WRONG_STATE -> 409;
            case NOT_DIALABLE -> 422;
            case UNAVAILABLE -> 503;
        };
    }

    private static void log(JettyVisit visit, Throwable failure) {
        LOG.error("{} {} failed: {}", visit.method(), Texts.printable(visit.path()), Failures.trace(failure));
    }

    private static void refuse(Visit visit, WebRoute route, HttpError error) throws IOException {
        if (error.status() == 429 || error.status() == 503) {
            visit.with("Retry-After", 5);
        }
        visit.reply(error.status(), route.errors().apply(error));
    }
}
