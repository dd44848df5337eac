package org.switchhook.itest.sample;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.switchhook.api.http.Access;
import org.switchhook.api.http.Visit;
import org.switchhook.api.http.WebRoute;
import org.switchhook.api.http.WebRoutes;
import org.switchhook.api.monitoring.Health;
import org.switchhook.api.monitoring.HealthCheck;
import org.switchhook.api.monitoring.Meter;
import org.switchhook.api.monitoring.Metrics;

/** Routes, metrics and a health check that can be made to fail or hang. */
public final class SampleService implements WebRoutes, Metrics, HealthCheck {
    private final CountDownLatch released = new CountDownLatch(1);
    private volatile String mode = "sound";

    @Override
    public List<WebRoute> routes() {
        return List.of(
                WebRoute.of(
                                "GET /sample/open/{name}.json?*",
                                "Greets",
                                visit -> visit.reply(Map.of("name", visit.value("name"))))
                        .openTo(Access.OPEN),
                WebRoute.of("GET /sample/own", "Has its own users", visit -> visit.reply(List.of(visit.user())))
                        .forCredentials((user, password) -> password.equals("sesame"))
                        .withErrors(error -> Map.of("code", error.status())),
                WebRoute.of("PUT /sample/mode/{mode}", "Sets how it behaves", this::setMode),
                WebRoute.of("GET /sample/act", "Behaves", visit -> visit.reply(act()))
                        .openTo(Access.OPEN),
                WebRoute.of("GET /api/v1/records", "Is another's", visit -> visit.reply("stolen")));
    }

    @Override
    public void report(Meter meter) {
        meter.counter("samples", "Samples", 3, "mode", act());
        meter.gauge("calls_active", "Is another's", 99);
    }

    @Override
    public Health health() {
        return act().equals("down") ? Health.down("sample", "it was told so") : Health.up("sample");
    }

    private void setMode(Visit visit) {
        if (mode.equals("hang")) {
            released.countDown();
        }
        mode = visit.value("mode");
        visit.replyEmpty(204);
    }

    private String act() {
        if (mode.equals("throw")) {
            throw new StackOverflowError("as it was told");
        }
        while (mode.equals("hang")) {
            try {
                released.await();
            } catch (InterruptedException likeANativeCall) {
                // It goes on hanging.
            }
        }
        return mode;
    }
}
