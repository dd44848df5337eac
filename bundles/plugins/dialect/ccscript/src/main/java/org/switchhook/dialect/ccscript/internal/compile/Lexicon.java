package org.switchhook.dialect.ccscript.internal.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.module.ScriptModule;
import org.switchhook.api.module.SymbolType;
import org.switchhook.api.server.Plugins;
import org.switchhook.api.server.Server;
import org.switchhook.dialect.ccscript.internal.run.BuiltIn;
import org.switchhook.dialect.ccscript.internal.run.Literal;
import org.switchhook.dialect.ccscript.internal.run.Program;
import org.switchhook.dialect.ccscript.internal.run.Section;
import org.switchhook.dialect.ccscript.internal.syntax.Token;
import org.switchhook.dialect.ccscript.internal.word.CoreWords;
import org.switchhook.text.Strings;
import org.switchhook.text.Suggestions;

/** The words of the language and of every module, for one image. */
final class Lexicon {
    /** The name under which the language's own commands are defined. */
    static final String CORE = "";

    final Server server;

    private final Map<String, ModuleWords> modules = new LinkedHashMap<>();
    private final Map<String, ModuleWords> byUseName = new HashMap<>();
    private final Map<String, String> failures = new HashMap<>();
    private final Map<String, List<Definition>> commands = new HashMap<>();
    private final Map<String, Section> definitions = new HashMap<>();
    private final Map<String, String> texts = new HashMap<>();
    private final Map<String, Literal> literals = new HashMap<>();
    private final Set<String> closers = new HashSet<>();

    Lexicon(Plugins plugins, Server server) {
        this.server = server;
        ModuleWords core = new ModuleWords(CORE, true, plugins, server);
        CoreWords.define(core, this::typeNames);
        add(core);
        for (ScriptModule module : plugins.all(ScriptModule.class)) {
            try {
                ModuleWords words = new ModuleWords(module.name(), module.implicit(), plugins, server);
                module.define(words);
                add(words);
                byUseName.putIfAbsent(words.name, words);
                module.aliases().forEach(alias -> byUseName.putIfAbsent(alias, words));
            } catch (RuntimeException | LinkageError e) {
                failures.put(module.name(), e.toString());
            }
        }
    }

    private void add(ModuleWords words) {
        if (modules.putIfAbsent(words.name, words) == null) {
            for (Definition definition : words.definitions) {
                definition.names.forEach(name ->
                        commands.computeIfAbsent(name, key -> new ArrayList<>()).add(definition));
                closers.add(definition.closer);
            }
        }
    }

    /** Acts on a {@code use} directive. That of a library which nothing imports counts for that library alone. */
    void use(SourceFile file, SourceFile.Use use, boolean forImage) {
        String name = Strings.lower(use.module().text());
        ModuleWords module = byUseName.get(name);
        if (module == null) {
            file.missingModules.add(name);
            file.report.warn(
                    use.module(),
                    () -> failures.containsKey(name)
                            ? "module " + use.module().shown() + " failed: " + failures.get(name)
                            : "unknown module " + use.module().shown()
                                    + Suggestions.didYouMean(name, byUseName.keySet()));
            return;
        }
        module.available |= forImage;
        Map<String, String> options = file.modules.computeIfAbsent(module.name, key -> new HashMap<>());
        for (Token option : use.options()) {
            Optional<String> value = new Operands(file, this).of(option).literal();
            if (!module.options.contains(option.key())) {
                file.report.error(
                        option, Definition.unknown("keyword", option.key(), "'use " + name + "'", module.options));
            } else if (value.isEmpty()) {
                file.report.error(option, "'use' acts when the file is compiled, so it cannot read a symbol");
            } else {
                options.put(option.key(), value.get());
            }
        }
    }

    void addDefinition(Draft function) {
        String name = function.section.name();
        if (function.section.access() != Section.Access.PRIVATE && name.contains("::")) {
            definitions.putIfAbsent(name.substring(name.indexOf("::") + 2), function.section);
        }
    }

    /** The {@code .def} function of a bare name. It takes the place of a module's command, except in its own file. */
    @Nullable
    Section definition(String name, SourceFile file) {
        Section function = definitions.get(name);
        boolean hidden = function != null
                && commands(name, file).stream()
                        .anyMatch(command ->
                                command.module.equals(CORE) || function.unit().equals(file.unit));
        return hidden ? null : function;
    }

    /** The commands of a name that a file may use: those of the modules that it uses itself, then the implicit ones. */
    List<Definition> commands(String name, SourceFile file) {
        List<Definition> all = commands.getOrDefault(name, List.of());
        if (all.size() == 1 && module(all.get(0)).availableTo(file)) {
            return all;
        }
        return all.stream()
                .filter(command -> module(command).availableTo(file))
                .sorted(Comparator.comparing((Definition command) -> !file.modules.containsKey(command.module))
                        .thenComparing(command -> !module(command).implicit))
                .toList();
    }

    /** The image's one copy of a text. Names recur so often that this halves what the collector has to move. */
    String pooled(String text) {
        String known = texts.putIfAbsent(text, text);
        return known != null ? known : text;
    }

    /** The image's one literal of a value that has no place of its own in the source. */
    Literal literal(String value) {
        return literals.computeIfAbsent(value, Literal::of);
    }

    boolean closesBlock(String name) {
        return closers.contains(name);
    }

    <T> @Nullable T find(String name, SourceFile file, Function<ModuleWords, Map<String, T>> kind) {
        for (ModuleWords module : modules.values()) {
            T found = kind.apply(module).get(name);
            if (found != null && module.availableTo(file)) {
                return found;
            }
        }
        return null;
    }

    /** What to say of a word that the file does not have: the module that has it, or a word spelt much like it. */
    String advice(String name, SourceFile file, Function<ModuleWords, Collection<String>> kind) {
        Set<String> known = new HashSet<>();
        for (ModuleWords module : modules.values()) {
            Collection<String> words = kind.apply(module);
            if (words.contains(name) && !module.availableTo(file)) {
                return "; add 'use " + module.name + "' to get it";
            }
            known.addAll(words);
        }
        String suggestion = Suggestions.didYouMean(name, known);
        return file.missingModules.isEmpty()
                ? suggestion
                : " (module '" + file.missingModules.get(0) + "' is not deployed)" + suggestion;
    }

    Collection<String> commandNames(ModuleWords module) {
        Stream<String> own = module.definitions.stream().flatMap(definition -> definition.names.stream());
        return module.name.equals(CORE)
                ? Stream.of(
                                own,
                                Outline.WORDS.stream(),
                                Blocks.WORDS.stream(),
                                Jumps.WORDS.stream(),
                                SectionCompiler.WORDS.stream(),
                                definitions.keySet().stream())
                        .flatMap(names -> names)
                        .toList()
                : own.toList();
    }

    Set<String> availableModules() {
        return available().map(module -> module.name).collect(Collectors.toSet());
    }

    Set<String> typeNames() {
        return available().flatMap(module -> module.types.keySet().stream()).collect(Collectors.toSet());
    }

    /** A check that throws costs only its own warnings. */
    void runFinalChecks(Consumer<String> failed) {
        for (ModuleWords module : modules.values()) {
            try {
                module.finalChecks.forEach(Runnable::run);
            } catch (RuntimeException | LinkageError e) {
                failed.accept("module '" + module.name + "' failed to check the scripts: " + e);
            }
        }
    }

    Program program(Map<String, Section> sections, List<Section> initializers) {
        Map<String, SymbolType> types = new HashMap<>();
        Map<String, BuiltIn> symbols = new HashMap<>();
        modules.values().forEach(module -> module.types.forEach(types::putIfAbsent));
        available().forEach(module -> module.symbols.forEach(symbols::putIfAbsent));
        return new Program(
                sections,
                List.copyOf(initializers),
                available().flatMap(module -> module.startActions.stream()).toList(),
                types,
                symbols,
                available().flatMap(module -> commandNames(module).stream()).collect(Collectors.toSet()));
    }

    private Stream<ModuleWords> available() {
        return modules.values().stream().filter(module -> module.available);
    }

    private ModuleWords module(Definition command) {
        return requireNonNull(modules.get(command.module));
    }
}
