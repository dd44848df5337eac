package org.switchhook.core;

import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Function;
import org.switchhook.api.cluster.Holdings;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.server.FileResolver;
import org.switchhook.api.server.Home;
import org.switchhook.api.server.Server;
import org.switchhook.api.server.Snapshot;
import org.switchhook.api.server.Tones;
import org.switchhook.core.call.Observers;
import org.switchhook.core.files.FileRules;
import org.switchhook.core.files.PartialRecording;
import org.switchhook.core.files.TemporaryFiles;
import org.switchhook.core.media.ToneTable;
import org.switchhook.core.memory.HeapBudget;
import org.switchhook.operations.MemoryCluster;
import org.switchhook.operations.Snapshots;

/** What calls run on, without OSGi, threads or sockets of its own: the settings, the files, the scripts and the plug-ins. */
public final class Engine implements Server {
    private final Snapshots snapshots = new Snapshots();
    private final Environment environment;
    private final Observers observers = new Observers();
    private final Map<String, ConcurrentMap<String, Object>> shared = new ConcurrentHashMap<>();
    private final HeapBudget memory;
    private final Catalog catalog;
    private final Function<String, Optional<String>> liveCalls;
    private final Tones tones;

    /** Those of no call. */
    private final TemporaryFiles temporary;

    private volatile Settings settings;

    /** @param liveCalls gives the id of the call that has an id or a timeslot number */
    public Engine(Environment environment, Settings settings, Function<String, Optional<String>> liveCalls) {
        this.environment = environment;
        this.memory = new HeapBudget(environment.heapBytes(), environment.lanes());
        this.settings = settings;
        this.temporary = new TemporaryFiles(environment.scratch(), Runnable::run, folder -> {});
        shared(Holdings.NAMESPACE).put("", new MemoryCluster(environment.home(), () -> this));
        this.catalog = new Catalog(this);
        this.tones = new ToneTable(
                environment.home().etc().resolve("tones.conf"),
                () -> setting("server.location").orElse(""));
        this.liveCalls = liveCalls;
    }

    public Environment environment() {
        return environment;
    }

    public Catalog catalog() {
        return catalog;
    }

    public Observers observers() {
        return observers;
    }

    public Settings settings() {
        return settings;
    }

    /** Applies new settings, and recompiles because scripts take constants from them. */
    public void configure(Settings changed) {
        settings = changed;
        catalog.recompile();
    }

    @Override
    public Home home() {
        return environment.home();
    }

    @Override
    public String version() {
        return environment.version();
    }

    @Override
    public Clock clock() {
        return environment.clock();
    }

    @Override
    public Lanes lanes() {
        return environment.lanes();
    }

    @Override
    public HeapBudget memory() {
        return memory;
    }

    @Override
    public FileResolver files() {
        return files(temporary);
    }

    public FileResolver files(TemporaryFiles ofCall) {
        return new FileRules(environment, ofCall, catalog::fileTypes, settings.voice());
    }

    /** Delivers the recordings and deletes the temporary files that a crash has left. No call may be running. */
    public void recover() {
        PartialRecording.recoverAll(home());
        TemporaryFiles.clear(environment.scratch());
    }

    @Override
    public Optional<String> setting(String key) {
        return settings.get(key);
    }

    @Override
    public int timeslots() {
        return settings.timeslots();
    }

    @Override
    public ConcurrentMap<String, Object> shared(String namespace) {
        return shared.computeIfAbsent(namespace, key -> new ConcurrentHashMap<>());
    }

    @Override
    public <T> Snapshot<T> snapshot(String name, int version, Class<T> type) {
        return snapshots.of(name, version, type);
    }

    @Override
    public Optional<String> findCall(String name) {
        return liveCalls.apply(name);
    }

    @Override
    public Tones tones() {
        return tones;
    }
}
