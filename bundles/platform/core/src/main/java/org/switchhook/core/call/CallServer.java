package org.switchhook.core.call;

import java.time.Clock;
import java.util.Optional;
import java.util.concurrent.ConcurrentMap;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.server.FileResolver;
import org.switchhook.api.server.Home;
import org.switchhook.api.server.MemoryBudget;
import org.switchhook.api.server.Server;
import org.switchhook.api.server.Snapshot;
import org.switchhook.api.server.Tones;
import org.switchhook.core.Engine;
import org.switchhook.core.files.TemporaryFiles;

/** The server as one call sees it, which is with temporary files of its own. */
record CallServer(Engine engine, TemporaryFiles temporary) implements Server {
    @Override
    public FileResolver files() {
        return engine.files(temporary);
    }

    @Override
    public Home home() {
        return engine.home();
    }

    @Override
    public String version() {
        return engine.version();
    }

    @Override
    public Clock clock() {
        return engine.clock();
    }

    @Override
    public Lanes lanes() {
        return engine.lanes();
    }

    @Override
    public MemoryBudget memory() {
        return engine.memory();
    }

    @Override
    public Tones tones() {
        return engine.tones();
    }

    @Override
    public Optional<String> setting(String key) {
        return engine.setting(key);
    }

    @Override
    public int timeslots() {
        return engine.timeslots();
    }

    @Override
    public ConcurrentMap<String, Object> shared(String namespace) {
        return engine.shared(namespace);
    }

    @Override
    public <T> Snapshot<T> snapshot(String name, int version, Class<T> type) {
        return engine.snapshot(name, version, type);
    }

    @Override
    public Optional<String> findCall(String name) {
        return engine.findCall(name);
    }
}
