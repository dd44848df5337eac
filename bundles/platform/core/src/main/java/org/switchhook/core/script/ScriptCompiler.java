package org.switchhook.core.script;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.dialect.Dialect;
import org.switchhook.api.dialect.ScriptImage;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.api.operations.ScriptStatus;
import org.switchhook.api.server.Server;
import org.switchhook.core.plugin.PluginSet;

/** Compiles files with the dialects that own them, and stands in the last good text of any that has errors. */
public final class ScriptCompiler {
    private final Server server;
    private final Map<Path, ScriptSource> lastGood = new HashMap<>();

    public ScriptCompiler(Server server) {
        this.server = server;
    }

    /** One that knows the same good texts, and whose findings do not count here. */
    public ScriptCompiler copy() {
        ScriptCompiler copy = new ScriptCompiler(server);
        copy.lastGood.putAll(lastGood);
        return copy;
    }

    /** Compiles the files that some dialect owns, and ignores the rest.
     *
     * @param previous what was compiled with the same plug-ins and settings, or else the empty set
     */
    public ScriptSet compile(List<Path> paths, PluginSet plugins, ScriptSet previous) {
        lastGood.keySet().retainAll(new HashSet<>(paths));
        Set<Path> unclaimed = new LinkedHashSet<>(paths);
        List<CompiledDialect> compiled = new ArrayList<>();
        for (Dialect dialect : plugins.all(Dialect.class).stream()
                .sorted(Comparator.comparingInt(Dialect::precedence).reversed())
                .toList()) {
            List<Path> own = unclaimed.stream()
                    .filter(path -> dialect.extensions().contains(new ScriptSource(path, "").extension()))
                    .toList();
            own.forEach(unclaimed::remove);
            compiled.add(compile(
                    dialect,
                    previous.imageOf(dialect),
                    own.stream()
                            .filter(path -> !isInSubfolder(path))
                            .map(path -> ScriptFile.read(path, dialect))
                            .toList(),
                    own.stream().filter(this::isInSubfolder).toList(),
                    plugins));
        }
        return new ScriptSet(compiled);
    }

    private boolean isInSubfolder(Path file) {
        Path scripts = server.home().scripts();
        return file.startsWith(scripts) && !scripts.equals(file.getParent());
    }

    private CompiledDialect compile(
            Dialect dialect,
            Optional<ScriptImage> previous,
            List<ScriptFile> files,
            List<Path> misplaced,
            PluginSet plugins) {
        List<ScriptSource> readable = files.stream()
                .filter(file -> file.fault().isEmpty())
                .map(ScriptFile::source)
                .toList();
        GuardedCompilation current = GuardedCompilation.of(dialect, previous, readable, plugins, server);
        Map<Path, List<Diagnostic>> diagnostics = Stream.concat(
                        files.stream().flatMap(file -> file.fault().stream()), current.diagnostics().stream())
                .collect(Collectors.groupingBy(Diagnostic::path));

        Set<Path> faulty = pathsWithErrors(diagnostics.values().stream().flatMap(List::stream));
        Set<Path> stoodIn = faulty.stream().filter(lastGood::containsKey).collect(Collectors.toSet());
        GuardedCompilation live = stoodIn.isEmpty()
                ? current
                : GuardedCompilation.of(dialect, current.image(), withLastGood(files, stoodIn), plugins, server);
        Set<Path> rejected = pathsWithErrors(live.diagnostics().stream());
        Map<Path, List<String>> entries = live.entries().entrySet().stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getValue, Collectors.mapping(Map.Entry::getKey, Collectors.toList())));

        List<ScriptStatus> statuses = new ArrayList<>();
        for (ScriptFile file : files) {
            Path path = file.path();
            ScriptStatus.State state = ScriptStatus.State.CURRENT;
            if (faulty.contains(path)) {
                state = stoodIn.contains(path) && !rejected.contains(path)
                        ? ScriptStatus.State.STALE
                        : ScriptStatus.State.REJECTED;
            } else {
                lastGood.put(path, file.source());
            }
            statuses.add(new ScriptStatus(
                    path,
                    dialect.name(),
                    state,
                    entries.getOrDefault(path, List.of()).stream().sorted().toList(),
                    diagnostics.getOrDefault(path, List.of())));
        }
        misplaced.forEach(path -> statuses.add(new ScriptStatus(
                path, dialect.name(), ScriptStatus.State.REJECTED, List.of(), List.of(Subfolders.warningAbout(path)))));
        return new CompiledDialect(dialect, live, statuses);
    }

    private List<ScriptSource> withLastGood(List<ScriptFile> files, Set<Path> stoodIn) {
        return files.stream()
                .filter(file -> stoodIn.contains(file.path()) || file.fault().isEmpty())
                .map(file -> stoodIn.contains(file.path())
                        ? lastGood.getOrDefault(file.path(), file.source())
                        : file.source())
                .toList();
    }

    private static Set<Path> pathsWithErrors(Stream<Diagnostic> diagnostics) {
        return diagnostics.filter(Diagnostic::isError).map(Diagnostic::path).collect(Collectors.toSet());
    }
}
