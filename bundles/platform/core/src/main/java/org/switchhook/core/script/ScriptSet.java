package org.switchhook.core.script;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.switchhook.api.call.Call;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.dialect.Dialect;
import org.switchhook.api.dialect.ScriptImage;
import org.switchhook.api.dialect.ScriptRun;
import org.switchhook.api.operations.ScriptStatus;

/** The compiled scripts of all dialects. */
public final class ScriptSet {
    public static final ScriptSet EMPTY = new ScriptSet(List.of());

    private final Map<String, Entry> entries = new HashMap<>();
    private final Map<Dialect, ScriptImage> images = new LinkedHashMap<>();
    private final List<ScriptStatus> files = new ArrayList<>();

    /**
     * What a call may run.
     *
     * @param author the dialect, or a plug-in's own program
     */
    public record Entry(String name, Object author, Function<Call, ScriptRun> start) {
        Entry(String name, Dialect dialect, ScriptImage image) {
            this(name, dialect, call -> image.start(name, call));
        }
    }

    ScriptSet(List<CompiledDialect> dialects) {
        for (CompiledDialect compiled : dialects) {
            files.addAll(compiled.files());
            GuardedCompilation compilation = compiled.compilation();
            compilation.image().ifPresent(image -> images.put(compiled.dialect(), image));
            compilation
                    .image()
                    .ifPresent(image -> compilation
                            .entries()
                            .keySet()
                            .forEach(name -> entries.putIfAbsent(name, new Entry(name, compiled.dialect(), image))));
        }
        files.sort(Comparator.comparing(ScriptStatus::path));
    }

    public Optional<Entry> find(String name) {
        return Optional.ofNullable(entries.get(name.toLowerCase(Locale.ROOT)));
    }

    public List<ScriptImage> images() {
        return List.copyOf(images.values());
    }

    Optional<ScriptImage> imageOf(Dialect dialect) {
        return Optional.ofNullable(images.get(dialect));
    }

    public List<ScriptStatus> files() {
        return List.copyOf(files);
    }

    public List<Diagnostic> diagnostics() {
        return files.stream().flatMap(file -> file.diagnostics().stream()).toList();
    }

    /** The first error of a file that takes calls in an earlier set and would take none in this one. */
    public Optional<Diagnostic> firstLossSince(ScriptSet earlier) {
        Set<Path> working = earlier.files.stream()
                .filter(file -> file.state() != ScriptStatus.State.REJECTED)
                .map(ScriptStatus::path)
                .collect(Collectors.toSet());
        return files.stream()
                .filter(file -> file.state() == ScriptStatus.State.REJECTED && working.contains(file.path()))
                .flatMap(file -> file.diagnostics().stream())
                .filter(Diagnostic::isError)
                .findFirst();
    }
}
