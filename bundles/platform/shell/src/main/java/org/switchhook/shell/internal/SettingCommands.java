package org.switchhook.shell.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.console.Command;
import org.apache.karaf.shell.api.console.Registry;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.switchhook.api.text.Texts;
import org.switchhook.config.CfgFiles;
import org.switchhook.config.Key;
import org.switchhook.config.Schema;
import org.switchhook.text.Strings;
import org.switchhook.text.Suggestions;

/**
 * Takes the place of Karaf's {@code config:property-} commands for the files whose keys are declared. Those would print
 * secrets, and save a value so that it reads as another.
 */
@Component(
        immediate = true,
        service = {})
public final class SettingCommands {
    /** Where {@code config:edit} keeps what it has open. */
    private static final String EDITED_PID = "ConfigCommand.PID";

    private static final String EDITED_VALUES = "ConfigCommand.Props";

    private final Registry registry;
    private final DeclaredSettings declared;
    private final ServiceComponentRuntime components;

    private final Path etc;
    private final List<WrappedCommand> installed = new CopyOnWriteArrayList<>();

    @Activate
    public SettingCommands(
            @Reference SessionFactory sessions,
            @Reference DeclaredSettings declared,
            @Reference ServiceComponentRuntime components,
            @Reference(target = "(switchhook.ready=*)") CompletionStage<?> ready) {
        this.registry = sessions.getRegistry();
        this.declared = declared;
        this.components = components;
        this.etc = Path.of(System.getProperty("karaf.etc"));

        WrappedCommand.Front front = this::execute;
        Map<String, WrappedCommand.Front> fronts =
                Map.of("config:property-get", front, "config:property-list", front, "config:property-set", front);
        var unused = ready.thenRun(() -> installed.addAll(WrappedCommand.install(registry, fronts)));
    }

    @Deactivate
    void restoreCommands() {
        installed.forEach(command -> command.uninstall(registry));
    }

    private @Nullable Object execute(Command original, Session session, List<Object> arguments) throws Exception {
        List<String> words =
                new ArrayList<>(arguments.stream().map(String::valueOf).toList());
        Optional<String> named = takePid(words);
        Optional<Schema> schema = named.or(
                        () -> Optional.ofNullable(session.get(EDITED_PID)).map(String::valueOf))
                .flatMap(declared::schemaOf);
        boolean sets = original.getName().equals("property-set");
        if (sets && !words.contains("--help")) {
            named.ifPresent(this::requireKnown);
            if (words.size() == 2) {
                schema.flatMap(keys -> keys.objectionTo(words.get(0), words.get(1)))
                        .ifPresent(objection -> {
                            throw new IllegalArgumentException(objection);
                        });
            }
        }
        if (schema.isEmpty() || words.contains("--help") || (sets && named.isEmpty())) {
            return original.execute(session, arguments);
        }
        Path file = etc.resolve(schema.get().file());
        if (sets) {
            set(file, words);
            schema.get()
                    .keyOf(Strings.lower(words.get(0)))
                    .flatMap(Key::overridingVariable)
                    .filter(variable ->
                            !System.getenv().getOrDefault(variable, "").isBlank())
                    .ifPresent(variable -> System.err.println("It is saved, but " + variable + " overrides it"));
        } else {
            words.removeIf(word -> word.equals("--raw"));
            Map<String, String> shown = named.isEmpty() && session.get(EDITED_VALUES) instanceof Map<?, ?> edited
                    ? masked(schema.get(), edited)
                    : inForce(schema.get());
            if (original.getName().equals("property-list")) {
                shown.forEach((key, value) -> System.out.println("   " + key + " = " + value));
            } else if (words.size() == 1) {
                System.out.println(shown.getOrDefault(Strings.lower(words.get(0)), ""));
            } else {
                throw new IllegalArgumentException("name one key");
            }
        }
        return null;
    }

    private Map<String, String> inForce(Schema schema) {
        Map<String, String> values = new TreeMap<>();
        declared.inForce(schema).forEach((key, setting) -> values.put(key, Texts.printable(setting.value())));
        return values;
    }

    /** A misspelt PID would make a file that nothing reads. */
    private void requireKnown(String pid) {
        boolean known = declared.schemaOf(pid).isPresent()
                || (pid.matches("[\\w.~-]+") && Files.exists(etc.resolve(pid + ".cfg")))
                || components.getComponentDescriptionDTOs().stream()
                        .flatMap(component -> Stream.of(component.configurationPid))
                        .anyMatch(own -> pid.equals(own) || pid.startsWith(own + "~"))
                || pid.matches("org\\.(apache|ops4j)\\..*|jmx\\..*");
        if (!known) {
            throw new IllegalArgumentException(
                    "nothing reads the configuration " + pid + Suggestions.didYouMean(pid, declared.pids()));
        }
    }

    private static void set(Path file, List<String> words) throws IOException {
        if (words.size() != 2 || !words.get(0).matches("\\w[\\w.-]*")) {
            throw new IllegalArgumentException("name a key and its value");
        }
        CfgFiles.set(file, words.get(0), words.get(1));
    }

    private static Optional<String> takePid(List<String> words) {
        for (int i = 0; i < words.size(); i++) {
            if (words.get(i).matches("(-p|--pid)=.*")) {
                return Optional.of(words.remove(i).replaceFirst(".*?=", ""));
            }
            if (words.get(i).matches("-p|--pid") && i + 1 < words.size()) {
                words.remove(i);
                return Optional.of(words.remove(i));
            }
        }
        return Optional.empty();
    }

    private static Map<String, String> masked(Schema schema, Map<?, ?> edited) {
        Map<String, String> shown = new TreeMap<>();
        edited.forEach((written, value) -> {
            String key = Strings.lower(String.valueOf(written));
            shown.put(key, DeclaredSettings.masked(schema, key, String.valueOf(value)));
        });
        shown.keySet().removeIf(key -> CfgFiles.isBookkeeping(key) || !key.matches("[\\w.-]+"));
        return shown;
    }
}
