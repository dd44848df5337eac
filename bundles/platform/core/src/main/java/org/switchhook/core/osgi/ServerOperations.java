package org.switchhook.core.osgi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.switchhook.api.call.Cause;
import org.switchhook.api.dialect.Declaration;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallObserver;
import org.switchhook.api.operations.CallReport;
import org.switchhook.api.operations.CallStatus;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.Operations;
import org.switchhook.api.operations.PluginStatus;
import org.switchhook.api.operations.ScriptStatus;
import org.switchhook.api.server.Plugins;
import org.switchhook.core.Engine;
import org.switchhook.core.Lineup;
import org.switchhook.core.call.CallSession;
import org.switchhook.core.call.CallTable;
import org.switchhook.core.call.Switchboard;
import org.switchhook.core.operations.CallLocator;
import org.switchhook.core.operations.LoopQueries;
import org.switchhook.core.plugin.Generation;
import org.switchhook.core.plugin.PluginKinds;
import org.switchhook.core.script.ScriptWatcher;
import org.switchhook.operations.EventObserver;

/** The operator's view of a running server. */
final class ServerOperations implements Operations {

    private final Switchboard switchboard;
    private final Engine engine;
    private final CallLocator locator;
    private final ScriptWatcher scripts;
    private final Supplier<List<PluginStatus>> versions;

    ServerOperations(Switchboard switchboard, ScriptWatcher scripts, Supplier<List<PluginStatus>> versions) {
        this.switchboard = switchboard;
        this.engine = switchboard.engine();
        this.locator = new CallLocator(engine);
        this.scripts = scripts;
        this.versions = versions;
    }

    @Override
    public List<CallStatus> calls() {
        return table().all().stream().map(CallSession::status).toList();
    }

    @Override
    public List<CallStatus> clusterCalls() {
        List<CallStatus> calls = new ArrayList<>(calls());
        calls.addAll(locator.callsElsewhere());
        calls.sort(Comparator.comparing(CallStatus::node));
        return calls;
    }

    @Override
    public Cancellable follow(CallStatus call, boolean statements, Consumer<CallEvent> sink) {
        String id = call.details().id();
        return locator.isHere(call.node())
                ? observe(new EventObserver(details -> details.id().equals(id), statements, sink))
                : locator.follow(call, statements, sink);
    }

    @Override
    public Optional<CallReport> call(String name) {
        try {
            return locator.ask(
                    name,
                    own -> table().find(own).map(call -> LoopQueries.await(own, call.ask(call::report))),
                    CallReport.class,
                    "call");
        } catch (OperationException e) {
            if (e.kind() == OperationException.Kind.UNKNOWN) {
                return Optional.empty();
            }
            throw e;
        }
    }

    @Override
    public boolean hangUp(String name) {
        return locator.ask(name, own -> act(own, call -> call.hangUp(Cause.NORMAL)), Boolean.class, "hangUp")
                .orElse(false);
    }

    @Override
    public boolean press(String name, char key) {
        return locator.ask(name, own -> act(own, call -> call.press(key)), Boolean.class, "pressKey", key)
                .orElse(false);
    }

    private Optional<Boolean> act(String name, Consumer<CallSession> action) {
        Optional<CallSession> call = table().find(name);
        call.ifPresent(action);
        return Optional.of(call.isPresent());
    }

    @Override
    public Cancellable observe(CallObserver observer) {
        Cancellable observing = engine.observers().add(observer);
        table().forEach(CallSession::observersChanged);
        return () -> {
            observing.cancel();
            table().forEach(CallSession::observersChanged);
        };
    }

    @Override
    public List<PluginStatus> plugins() {
        Map<Integer, List<String>> callsByGeneration = new HashMap<>();
        for (CallSession call : table().all()) {
            call.lease()
                    .generations()
                    .forEach(generation -> callsByGeneration
                            .computeIfAbsent(generation.number(), number -> new ArrayList<>())
                            .add(call.details().id()));
        }
        return versions.get().stream()
                .map(version -> withCalls(version, callsByGeneration.getOrDefault(version.generation(), List.of())))
                .sorted(Comparator.comparing(PluginStatus::name)
                        .thenComparing(PluginStatus::state)
                        .thenComparingInt(PluginStatus::generation))
                .toList();
    }

    private static PluginStatus withCalls(PluginStatus version, List<String> calls) {
        boolean tidying = version.state() == PluginStatus.State.DRAINING && calls.isEmpty();
        return new PluginStatus(
                version.name(),
                version.kind(),
                version.version(),
                version.state(),
                version.generation(),
                List.copyOf(calls),
                !tidying
                        ? version.reason()
                        : version.kind().equals(PluginKinds.SERVICE)
                                ? "finishing with its last clients"
                                : "finishing what its last calls left",
                version.figures());
    }

    @Override
    public <T> T withPlugins(Function<Plugins, T> function) {
        return engine.catalog().withPlugins(function);
    }

    @Override
    public String providerOf(Object service) {
        return engine.catalog()
                .current()
                .plugins()
                .ownerOf(service)
                .map(Generation::name)
                .orElse("");
    }

    @Override
    public List<ScriptStatus> scripts() {
        return engine.catalog().current().scripts().files();
    }

    @Override
    public List<Declaration> declarations() {
        Lineup lineup = engine.catalog().lease();
        try {
            return lineup.scripts().images().stream()
                    .flatMap(image -> image.declarations().stream())
                    .toList();
        } finally {
            lineup.holds().release();
        }
    }

    @Override
    public boolean isEntry(String name) {
        return engine.catalog().current().scripts().find(name).isPresent();
    }

    @Override
    public List<Diagnostic> compileScripts() {
        scripts.compileNow();
        return engine.catalog().current().diagnostics();
    }

    private CallTable table() {
        return switchboard.calls();
    }
}
