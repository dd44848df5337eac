package com.example.beep;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentMap;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Calls;
import org.switchhook.api.call.LineState;
import org.switchhook.api.event.EventType;
import org.switchhook.api.event.Fact;
import org.switchhook.api.event.Facts;
import org.switchhook.api.http.WebRoute;
import org.switchhook.api.http.WebRoutes;
import org.switchhook.api.module.ScriptModule;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.api.monitoring.Health;
import org.switchhook.api.monitoring.HealthCheck;
import org.switchhook.api.monitoring.Meter;
import org.switchhook.api.monitoring.Metrics;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.server.Server;

/** Tells a caller that the call is recorded, by a beep every few seconds over whatever the line says. */
@Component(
        configurationPid = "com.example.beep",
        service = {Beeper.class, ScriptModule.class, WebRoutes.class, Metrics.class, HealthCheck.class})
public final class Beeper implements ScriptModule, WebRoutes, Metrics, HealthCheck {
    private static final EventType BEEP = EventType.kept("beep");
    private static final Fact<Long> NUMBER = Fact.count("number");

    private final Calls calls;

    /** The ids of the calls that beep, under whichever version of this bundle. */
    private final ConcurrentMap<String, Object> beeping;

    private volatile Duration interval = Duration.ofSeconds(15);
    private volatile Health health = Health.up("beep");

    @Activate
    public Beeper(@Reference Calls calls, @Reference Server server, Map<String, Object> settings) {
        this.calls = calls;
        this.beeping = server.shared("com.example.beep");
        configure(settings);
    }

    /** A bad value is reported, and the beeps go on as they were. */
    @Modified
    void configure(Map<String, Object> settings) {
        String seconds = settings.getOrDefault("seconds", 15).toString().strip();
        if (seconds.matches("[1-9][0-9]?")) {
            interval = Duration.ofSeconds(Integer.parseInt(seconds));
            health = Health.up("beep");
        } else {
            health = Health.degraded("beep", "etc/com.example.beep.cfg: seconds: '" + seconds + "' is not 1 to 99");
        }
    }

    /** Makes a live call beep, even one that began before this bundle was deployed. It blocks. */
    void start(String call) {
        try {
            if (!calls.attach(call, this::start).toCompletableFuture().join()) {
                throw new OperationException(OperationException.Kind.WRONG_STATE, "call " + call + " beeps already");
            }
        } catch (CompletionException gone) {
            throw OperationException.noSuchCall(call);
        }
    }

    private boolean start(Call call) {
        String id = call.details().id();
        if (beeping.putIfAbsent(id, true) != null) {
            return false;
        }
        call.onEnd(() -> beeping.remove(id));
        beep(call, 1);
        return true;
    }

    /** The record must tell of no beep that the caller could not hear. */
    private void beep(Call call, long number) {
        if (!call.line().answered()) {
            call.after(Duration.ofMillis(100), () -> beep(call, number));
        } else if (call.line().state() != LineState.HANGUP) {
            call.line().addSource(Tone::new);
            call.publish(BEEP, "", Facts.of(NUMBER, number));
            call.after(interval, () -> beep(call, number + 1));
        }
    }

    @Override
    public String name() {
        return "beep";
    }

    @Override
    public void define(Vocabulary words) {
        words.command("beeping", statement -> context -> start(context.call())).arguments(0, 0);
    }

    @Override
    public List<WebRoute> routes() {
        return List.of(WebRoute.of("POST /api/v1/calls/{id}/beep", "Makes a call beep until it ends", visit -> {
            start(visit.value("id"));
            visit.replyEmpty(204);
        }));
    }

    @Override
    public void report(Meter meter) {
        meter.gauge("beeping_calls", "Calls that have a compliance beep", beeping.size());
    }

    @Override
    public Health health() {
        return health;
    }
}
