package org.switchhook.dialect.ccscript.internal.compile;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchhook.api.dialect.ScriptSource;

/**
 * What an image leaves for the next one, so that saving one file does not compile them all.
 *
 * @param reusable the files whose code depends on nothing but their text, the words, and the sections that they name
 * @param modules those whose words every file had
 * @param definitions the {@code .def} files, which add words
 */
record CompiledFiles(Map<Path, SourceFile> reusable, Set<String> modules, List<ScriptSource> definitions) {
    static final CompiledFiles NONE = new CompiledFiles(Map.of(), Set.of(), List.of());

    static CompiledFiles of(List<SourceFile> files, List<SourceFile> accepted, Lexicon lexicon) {
        return new CompiledFiles(
                accepted.stream()
                        .filter(file -> !file.hasDirective)
                        .collect(Collectors.toMap(file -> file.source.path(), file -> file, (one, same) -> one)),
                lexicon.availableModules(),
                definitionsOf(files));
    }

    SourceFile fileOf(ScriptSource source) {
        SourceFile compiled = reusable.get(source.path());
        return compiled != null && compiled.source.equals(source) ? new SourceFile(compiled) : new SourceFile(source);
    }

    /** Whether these files have the words, and the very functions behind them, that the kept ones were compiled with. */
    boolean hasSameWords(List<SourceFile> files, Lexicon lexicon) {
        return modules.equals(lexicon.availableModules())
                && definitions.equals(definitionsOf(files))
                && files.stream().allMatch(file -> file.carriedOver || !file.is("def"));
    }

    CompiledFiles without(Stream<SourceFile> outdated) {
        Map<Path, SourceFile> rest = new HashMap<>(reusable);
        outdated.forEach(file -> rest.remove(file.source.path()));
        return new CompiledFiles(rest, modules, definitions);
    }

    private static List<ScriptSource> definitionsOf(List<SourceFile> files) {
        return files.stream()
                .filter(file -> file.is("def"))
                .map(file -> file.source)
                .toList();
    }
}
