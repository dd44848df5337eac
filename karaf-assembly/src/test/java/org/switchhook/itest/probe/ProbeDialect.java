package org.switchhook.itest.probe;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.switchhook.api.call.Call;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.dialect.Dialect;
import org.switchhook.api.dialect.ScriptImage;
import org.switchhook.api.dialect.ScriptRun;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.api.server.Plugins;
import org.switchhook.api.server.Server;
import org.switchhook.itest.library.Library;

/** A dialect whose every script is a {@link ProbeRun}. Its name and behaviour come from resources of its bundle. */
public final class ProbeDialect implements Dialect {
    private final String name = Library.resource(ProbeDialect.class, "name");
    private final String fault = Library.resource(ProbeDialect.class, "fault");
    private volatile Object setting;

    public ProbeDialect(Map<String, Object> configuration) {
        if (fault.equals("start")) {
            throw new IllegalStateException("the probe refuses to start");
        }
        configure(configuration);
    }

    public void configure(Map<String, Object> configuration) {
        setting = configuration.getOrDefault("setting", "unset");
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Set<String> extensions() {
        return Set.of(name);
    }

    @Override
    public ScriptImage compile(List<ScriptSource> sources, Plugins plugins, Server server) {
        if (fault.equals("compile")) {
            throw new IllegalStateException("the probe cannot compile");
        }
        return new ScriptImage() {
            @Override
            public List<Diagnostic> diagnostics() {
                return List.of();
            }

            @Override
            public Map<String, Path> entries() {
                return sources.stream().collect(Collectors.toMap(ScriptSource::baseName, ScriptSource::path));
            }

            @Override
            public ScriptRun start(String entry, Call call) {
                return new ProbeRun(call, () -> setting);
            }
        };
    }
}
