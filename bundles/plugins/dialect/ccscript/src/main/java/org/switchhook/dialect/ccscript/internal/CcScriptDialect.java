package org.switchhook.dialect.ccscript.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.switchhook.api.dialect.Dialect;
import org.switchhook.api.dialect.GlobalSymbols;
import org.switchhook.api.dialect.ScriptImage;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.api.server.Plugins;
import org.switchhook.api.server.Server;
import org.switchhook.dialect.ccscript.internal.compile.ImageCompiler;
import org.switchhook.dialect.ccscript.internal.run.OperatorGlobals;
import org.switchhook.dialect.ccscript.internal.run.Runner;

/** The language of GNU Bayonne and ccScript. */
@Component
public final class CcScriptDialect implements Dialect {
    @Override
    public String name() {
        return Runner.DIALECT;
    }

    @Override
    public Set<String> extensions() {
        return Set.of("scr", "mac", "def", "conf");
    }

    @Override
    public ScriptImage compile(List<ScriptSource> sources, Plugins plugins, Server server) {
        return ImageCompiler.compile(sources, plugins, server);
    }

    @Override
    public ScriptImage recompile(ScriptImage previous, List<ScriptSource> sources, Plugins plugins, Server server) {
        return ImageCompiler.recompile(previous, sources, plugins, server);
    }

    @Override
    public Optional<GlobalSymbols> globals(Server server) {
        return Optional.of(new OperatorGlobals(server));
    }
}
