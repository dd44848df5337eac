package org.switchhook.operations;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.api.driver.TrunkStatus;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallReport;
import org.switchhook.api.operations.CallStatus;
import org.switchhook.api.operations.PluginStatus;
import org.switchhook.api.operations.ScriptStatus;
import org.switchhook.api.operations.ServerStatus;
import org.switchhook.api.records.CallRecord;

/** The named fields of what an operator looks at, stated once so that the console and the HTTP API agree. */
public final class Views {
    private Views() {}

    /** A constant as operators see it. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** A live call. */
    public static Map<String, Object> call(CallStatus call) {
        CallDetails details = call.details();
        return new Fields()
                .with("id", details.id())
                .with("caller", details.offer().caller())
                .with("display", details.offer().display())
                .with("dialed", details.offer().dialed())
                .with("script", call.script())
                .with("state", call.state())
                .with("seconds", call.seconds())
                .with("driver", details.driver())
                .with("started", details.started())
                .with("node", call.node())
                .map;
    }

    /** A live call with its facts, and under {@code plugins} the versions that it holds, those in use first. */
    public static Map<String, Object> report(CallReport report) {
        Map<String, Object> fields = call(report.status());
        report.facts().forEach(fields::putIfAbsent);
        fields.put(
                "plugins", report.pluginsByUse().stream().map(Views::heldPlugin).toList());
        return fields;
    }

    /** A version that a call holds. */
    public static Map<String, Object> heldPlugin(CallReport.HeldPlugin plugin) {
        return new Fields()
                .with("name", plugin.name())
                .with("kind", plugin.kind())
                .with("version", plugin.version())
                .with("generation", plugin.generation())
                .with("use", plugin.inUse() ? "in use" : "held")
                .map;
    }

    /** A version of a plug-in. */
    public static Map<String, Object> plugin(PluginStatus plugin) {
        return new Fields()
                .with("name", plugin.name())
                .with("kind", plugin.kind())
                .with("version", plugin.version())
                .with("state", plugin.state())
                .with("calls", plugin.calls().size())
                .with("generation", plugin.generation())
                .with("served", plugin.figures().served())
                .with("faults", plugin.figures().faults())
                .with("cpuMillis", Math.round(plugin.figures().cpuPerCall().toNanos() / 1e4) / 100.0)
                .with("reason", plugin.reason())
                .with("trace", plugin.figures().trace())
                .map;
    }

    /** A script file. */
    public static Map<String, Object> script(ScriptStatus script) {
        long errors = script.diagnostics().stream().filter(Diagnostic::isError).count();
        return new Fields()
                .with("name", new ScriptSource(script.path(), "").baseName())
                .with("file", String.valueOf(script.path().getFileName()))
                .with("dialect", script.dialect())
                .with("state", script.state())
                .with("errors", errors)
                .with("warnings", script.diagnostics().size() - errors)
                .with("entries", script.entries())
                .with(
                        "messages",
                        script.diagnostics().stream().map(Diagnostic::headline).toList())
                .map;
    }

    /** A trunk of a driver. */
    public static Map<String, Object> trunk(String driver, TrunkStatus trunk) {
        return new Fields()
                .with("driver", driver)
                .with("name", trunk.name())
                .with("type", trunk.type())
                .with("remote", trunk.remote())
                .with("state", trunk.state())
                .with("calls", trunk.calls())
                .with("limit", trunk.limit())
                .with("detail", trunk.detail())
                .map;
    }

    /** The server. */
    public static Map<String, Object> server(ServerStatus server) {
        return new Fields()
                .with("node", server.node())
                .with("version", server.version())
                .with("state", server.state())
                .with("level", server.level())
                .with("schedule", server.schedule())
                .with("started", server.started())
                .with("calls", server.calls())
                .with("timeslots", server.timeslots())
                .with(
                        "ended",
                        server.ended().values().stream()
                                .mapToLong(Long::longValue)
                                .sum())
                .with("refused", server.refused())
                .with("suspended", List.copyOf(new TreeSet<>(server.suspendedDrivers())))
                .with("packetsReceived", server.packetsReceived())
                .with("packetsLost", server.packetsLost())
                .with("loopLagMillis", server.loopLagMillis())
                .map;
    }

    /** An event of a call. */
    public static Map<String, Object> event(CallEvent event) {
        return new Fields()
                .with("time", event.time())
                .with("id", event.call().id())
                .with("type", event.type().name())
                .with("detail", event.detail())
                .with("caller", event.call().offer().caller())
                .with("dialed", event.call().offer().dialed())
                .with("facts", event.facts().shown())
                .map;
    }

    /** The record of a call; {@code answered} is empty text if it never was. */
    public static Map<String, Object> record(CallRecord record) {
        Fields fields = new Fields()
                .with("id", record.id())
                .with("node", record.node())
                .with("started", record.started())
                .with("answered", record.answered().map(Instant::toString).orElse(""))
                .with("ended", record.ended())
                .with("seconds", record.talkTime().toMillis() / 1000.0);
        CallRecord.STANDARD.forEach(fact -> fields.with(fact.name(), record.get(fact)));
        record.facts().shown().forEach(fields.map::putIfAbsent);
        return fields.with(
                        "events", record.events().stream().map(Views::keptEvent).toList())
                .map;
    }

    private static Map<String, Object> keptEvent(CallRecord.Event event) {
        return new Fields()
                .with("time", event.time())
                .with("type", event.type())
                .with("detail", event.detail())
                .with("facts", event.facts().shown())
                .map;
    }

    private static final class Fields {
        final Map<String, Object> map = new LinkedHashMap<>();

        Fields with(String name, Object value) {
            map.put(name, value instanceof Enum<?> constant ? word(constant) : value);
            return this;
        }
    }
}
