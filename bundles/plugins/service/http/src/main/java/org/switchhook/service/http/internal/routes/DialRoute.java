package org.switchhook.service.http.internal.routes;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.http.Access;
import org.switchhook.api.http.HttpError;
import org.switchhook.api.http.JsonBody;
import org.switchhook.api.http.Visit;
import org.switchhook.api.operations.CallControl;
import org.switchhook.service.http.internal.web.Routes;
import org.switchhook.text.json.AsciiJson;

/** Places a call: click-to-dial. */
public final class DialRoute {
    private static final int USUAL_SECONDS = 60;
    private static final int MAX_SECONDS = 3600;

    private final CallControl control;
    private final Supplier<DialRights> rights;
    private final IdempotencyKeys keys;

    public DialRoute(Backend backend, Supplier<DialRights> rights) {
        this.control = backend.calls();
        this.rights = rights;
        this.keys = new IdempotencyKeys(
                backend.home().db().resolve("idempotency"),
                backend.clock(),
                () -> backend.lanes().nanoTime(),
                backend.dialLock());
    }

    public void addTo(Routes routes) {
        routes.add("POST", "/api/v1/calls", Access.DIALER, this::dial);
    }

    private void dial(Visit visit) throws IOException {
        Access role = visit.caller();
        CallRequest request =
                read(visit.json("destination", "script", "connect", "caller", "display", "timeout", "symbols"), role);
        if (role == Access.DIALER) {
            rights.get().require(request);
        }
        String key = visit.header("Idempotency-Key");
        IdempotencyKeys.Result result = key.isEmpty()
                ? new IdempotencyKeys.Result(control.dial(request), false)
                : keys.once(role + " " + key, fingerprint(request), () -> control.dial(request));
        if (result.replayed()) {
            visit.with("Idempotent-Replayed", true);
        }
        visit.with("Location", "/api/v1/calls/" + result.id()).reply(201, Map.of("id", result.id()));
    }

    private static CallRequest read(JsonBody body, Access role) {
        String connect = body.text("connect");
        if (connect.isEmpty() == body.text("script").isEmpty()) {
            throw new HttpError(
                    400, "give either script, to run on the call, or connect, a second party to join to it");
        }
        if (!connect.isEmpty() && !body.text("caller").isEmpty()) {
            throw new HttpError(400, "connect presents the second party's number, so it takes no caller");
        }
        CallRequest request = new CallRequest(
                body.required("destination"),
                body.text("script"),
                body.text("caller"),
                body.text("display"),
                Duration.ofSeconds(body.integer("timeout", USUAL_SECONDS, MAX_SECONDS)),
                body.texts("symbols"),
                role == Access.DIALER ? Map.of(CallOffer.OUTWARD, "true") : Map.of());
        return connect.isEmpty() ? request : request.connectingTo(connect);
    }

    private static String fingerprint(CallRequest request) {
        return AsciiJson.of(List.of(
                request.destination(),
                request.script(),
                request.caller(),
                request.display(),
                request.timeout(),
                new TreeMap<>(request.constants())));
    }
}
