package org.switchhook.dialect.ccscript.internal.compile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchhook.api.dialect.ScriptImage;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.api.dialect.Transfer;
import org.switchhook.api.server.Plugins;
import org.switchhook.api.server.Server;
import org.switchhook.dialect.ccscript.internal.run.Program;
import org.switchhook.dialect.ccscript.internal.run.Section;
import org.switchhook.dialect.ccscript.internal.run.Unit;
import org.switchhook.dialect.ccscript.internal.syntax.Token;
import org.switchhook.text.Strings;
import org.switchhook.text.Suggestions;

/** Compiles all files together: first what they use and define, which decides the vocabulary, then their statements. */
public final class ImageCompiler {
    /** Each try compiles the files that lead into those of the try before. A longer chain is quicker compiled whole. */
    private static final int MOST_TRIES = 4;

    private final CompiledFiles earlier;
    private final List<SourceFile> files;
    private final Lexicon lexicon;

    /** The files that were carried over and turned out to need compiling. */
    private List<SourceFile> outdated = List.of();

    private ImageCompiler(CompiledFiles earlier, List<ScriptSource> sources, Plugins plugins, Server server) {
        this.earlier = earlier;
        files = sources.stream().map(earlier::fileOf).toList();
        lexicon = new Lexicon(plugins, server);
    }

    public static ScriptImage compile(List<ScriptSource> sources, Plugins plugins, Server server) {
        return new ImageCompiler(CompiledFiles.NONE, sources, plugins, server)
                .attempt()
                .orElseThrow();
    }

    /** Compiles the files that differ from those of an image, and the files that lead into them. */
    public static ScriptImage recompile(
            ScriptImage previous, List<ScriptSource> sources, Plugins plugins, Server server) {
        CompiledFiles kept = previous instanceof Image image ? image.files() : CompiledFiles.NONE;
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            ImageCompiler compiler = new ImageCompiler(kept, sources, plugins, server);
            Optional<Image> image = compiler.attempt();
            if (image.isPresent()) {
                return image.get();
            }
            kept = kept.without(compiler.outdated.stream());
        }
        return compile(sources, plugins, server);
    }

    private Optional<Image> attempt() {
        List<SourceFile> fresh =
                files.stream().filter(file -> !file.carriedOver).toList();
        fresh.forEach(Outline::readNeeds);
        Set<SourceFile> included = withImports();
        for (SourceFile file : files) {
            file.uses.forEach(use -> lexicon.use(file, use, included.contains(file)));
            if (file.is("def")) {
                if (!file.carriedOver) {
                    Outline.readSections(file);
                }
                file.drafts.stream().filter(draft -> draft.section.isFunction()).forEach(lexicon::addDefinition);
            }
        }
        if (fresh.size() < files.size() && !earlier.hasSameWords(files, lexicon)) {
            outdated = files;
            return Optional.empty();
        }
        fresh.forEach(this::compile);
        List<SourceFile> supplied = Supplied.missingFrom(files);
        supplied.forEach(this::compile);
        lexicon.runFinalChecks(
                failure -> files.stream().findFirst().ifPresent(file -> file.report.warn(file.start(), () -> failure)));
        fresh.forEach(file -> file.ownWarnings = file.report.inOrder());
        new LinkChecker(Stream.concat(files.stream(), supplied.stream()).toList()).check();
        files.forEach(file -> file.libraries.forEach((name, library) -> {
            if (library.report.hasErrors()) {
                file.report.warn(name, () -> "the library " + library.unit.path() + " has errors");
            }
        }));
        return link(
                files.stream()
                        .filter(file -> included.contains(file) && !file.report.hasErrors())
                        .toList(),
                supplied.stream()
                        .filter(file -> !file.report.hasErrors())
                        .flatMap(file -> file.drafts.stream())
                        .toList());
    }

    /** Holds the tokens of one file at a time: with those of all, the garbage collector takes most of the time. */
    private void compile(SourceFile file) {
        if (!file.is("def")) {
            Outline.readSections(file);
        }
        for (Draft draft : file.drafts) {
            new SectionCompiler(file, draft, lexicon).compile();
            draft.lines.clear();
        }
    }

    /** Every script and definition file, and the libraries that they import. */
    private Set<SourceFile> withImports() {
        Map<String, SourceFile> libraries = new HashMap<>();
        files.stream().filter(file -> file.is("mac")).forEach(file -> libraries.putIfAbsent(file.unit.name(), file));

        for (SourceFile file : files) {
            for (Token token : file.imports) {
                String name = Strings.lower(token.text()).replaceFirst("\\.mac$", "");
                SourceFile library = libraries.get(name);
                if (library == null) {
                    file.report.error(
                            token,
                            "there is no library " + name + ".mac" + Suggestions.didYouMean(name, libraries.keySet()));
                } else {
                    file.libraries.put(token, library);
                }
            }
        }
        return Reach.from(files.stream().filter(file -> !file.is("mac")).toList(), file -> file.libraries.values());
    }

    private static Set<String> namesOf(Stream<Draft> drafts) {
        return drafts.map(draft -> draft.section.name()).collect(Collectors.toUnmodifiableSet());
    }

    private Optional<Image> link(List<SourceFile> accepted, List<Draft> supplied) {
        Map<String, Section> sections = new HashMap<>();
        Map<String, Path> entries = new TreeMap<>();
        Map<String, Path> paths = new LinkedHashMap<>();
        List<Section> initializers = new ArrayList<>();
        List<Draft> drafts =
                accepted.stream().flatMap(file -> file.drafts.stream()).toList();
        for (Draft draft : drafts) {
            Section section = draft.section;
            if (draft.initializer) {
                initializers.add(section);
                continue;
            }
            sections.put(section.name(), section);
            paths.put(section.name(), section.unit().path());
            if (section.access() == Section.Access.PUBLIC) {
                entries.put(section.name(), section.unit().path());
            }
        }
        for (Draft draft : supplied) {
            sections.put(draft.section.name(), draft.section);
            entries.put(draft.section.name(), draft.section.unit().path());
        }
        outdated = accepted.stream()
                .filter(file -> file.carriedOver && !file.drafts.stream().allMatch(draft -> draft.isLinkedTo(sections)))
                .toList();
        if (!outdated.isEmpty()) {
            return Optional.empty();
        }
        Set<Unit> carriedOver = accepted.stream()
                .filter(file -> file.carriedOver)
                .map(file -> file.unit)
                .collect(Collectors.toSet());
        Set<Unit> scripts = accepted.stream()
                .filter(file -> file.is("scr"))
                .map(file -> file.unit)
                .collect(Collectors.toSet());
        // A script's initializer may build on those of the libraries.
        initializers.sort(Comparator.comparing(section -> scripts.contains(section.unit())));
        Program program = lexicon.program(sections, initializers);
        List<Transfer> transfers = new ArrayList<>();

        for (Draft draft : drafts) {
            for (Reference reference : draft.references) {
                Section target = reference.find(sections, draft);
                transfers.add(reference.transfer(draft, target));
                if (target != null && !carriedOver.contains(draft.section.unit())) {
                    reference.destination().link(target);
                    if (reference.isInclude()) {
                        List.copyOf(target.events()).stream()
                                .filter(label -> label.body().equals(target))
                                .filter(reference::includes)
                                .forEach(draft.section.events()::add);
                    }
                }
            }
        }
        return Optional.of(new Image(
                program,
                files.stream().flatMap(file -> file.report.inOrder().stream()).toList(),
                Collections.unmodifiableMap(entries),
                Collections.unmodifiableMap(paths),
                namesOf(drafts.stream().filter(draft -> !draft.initializer && !draft.acts)),
                namesOf(supplied.stream()),
                List.copyOf(transfers),
                accepted.stream().flatMap(file -> file.declarations.stream()).toList(),
                CompiledFiles.of(files, accepted, lexicon)));
    }
}
