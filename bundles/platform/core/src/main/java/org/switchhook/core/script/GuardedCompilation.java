package org.switchhook.core.script;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.dialect.Dialect;
import org.switchhook.api.dialect.ScriptImage;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.api.server.Plugins;
import org.switchhook.api.server.Server;
import org.switchhook.text.Failures;

/**
 * One compilation by a dialect that may throw. A file that makes it throw is rejected alone.
 *
 * @param image empty if the dialect cannot compile anything
 */
public record GuardedCompilation(Optional<ScriptImage> image, Map<String, Path> entries, List<Diagnostic> diagnostics) {
    private static final Logger LOG = LoggerFactory.getLogger(GuardedCompilation.class);

    static GuardedCompilation of(Dialect dialect, List<ScriptSource> sources, Plugins plugins, Server server) {
        return of(dialect, Optional.empty(), sources, plugins, server);
    }

    /** @param previous an image of the same plug-ins and settings */
    static GuardedCompilation of(
            Dialect dialect,
            Optional<ScriptImage> previous,
            List<ScriptSource> sources,
            Plugins plugins,
            Server server) {
        Function<List<ScriptSource>, GuardedCompilation> attempt =
                some -> attempt(dialect, previous, some, plugins, server);
        GuardedCompilation whole = attempt.apply(sources);
        if (whole.image().isPresent() || sources.isEmpty()) {
            return whole;
        }
        List<ScriptSource> harmless = new ArrayList<>();
        List<Diagnostic> diagnostics = new ArrayList<>();
        for (ScriptSource source : sources) {
            GuardedCompilation alone = attempt.apply(List.of(source));
            if (alone.image().isPresent()) {
                harmless.add(source);
            } else {
                diagnostics.addAll(alone.diagnostics());
            }
        }
        GuardedCompilation rest = attempt.apply(harmless);
        diagnostics.addAll(rest.diagnostics());
        return new GuardedCompilation(rest.image(), rest.entries(), diagnostics);
    }

    private static GuardedCompilation attempt(
            Dialect dialect,
            Optional<ScriptImage> previous,
            List<ScriptSource> sources,
            Plugins plugins,
            Server server) {
        try {
            ScriptImage image = previous.isPresent()
                    ? dialect.recompile(previous.get(), sources, plugins, server)
                    : dialect.compile(sources, plugins, server);
            return new GuardedCompilation(
                    Optional.of(image), Map.copyOf(image.entries()), List.copyOf(image.diagnostics()));
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
            LOG.debug("A dialect failed to compile", e);
            String message = "the dialect " + dialect.name() + " failed: " + Failures.describe(e);
            List<Diagnostic> errors = sources.stream()
                    .map(source -> new Diagnostic(Diagnostic.Severity.ERROR, source.path(), 1, 1, message, ""))
                    .toList();
            return new GuardedCompilation(Optional.empty(), Map.of(), errors);
        }
    }
}
