package org.switchhook.module.telephony.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.switchhook.api.server.FileName;
import org.switchhook.api.server.FileResolver;
import org.switchhook.api.server.InvalidFileNameException;

/** Looks, during one compilation, for the files that statements play. */
final class PromptCheck {
    private static final Pattern TEMPORARY = Pattern.compile("(?i)(tmp:|ram:|mem:|memory/).*");

    private record Missing(String script, String stem, Runnable warning) {}

    private final FileResolver files;
    private final Map<FileName, Boolean> present = new HashMap<>();
    private final List<Missing> missing = new ArrayList<>();
    private final Map<String, Set<String>> recorded;
    private final Set<String> compiled = new HashSet<>();
    private final Set<String> computingScripts = new HashSet<>();

    /** @param recorded what each script records. It outlasts a compilation, which may leave out the scripts that have not changed. */
    PromptCheck(FileResolver files, Map<String, Set<String>> recorded) {
        this.files = files;
        this.recorded = recorded;
    }

    private Set<String> recordedBy(String script) {
        if (compiled.add(script)) {
            recorded.remove(script);
        }
        return recorded.computeIfAbsent(script, name -> ConcurrentHashMap.newKeySet());
    }

    /** Notes a file that a statement records, or with no name, that it computes one. */
    void recorded(String script, Optional<FileName> name) {
        name.map(PromptCheck::stem).ifPresentOrElse(recordedBy(script)::add, () -> computingScripts.add(script));
    }

    /** Warns at once of a voice's prompt; an application's file may yet turn out to be recorded by some script. */
    void played(FileName name, Consumer<String> warn) {
        try {
            String stem = stem(name);
            if (stem.contains("/")) {
                recordedBy(name.application());
            }
            if (TEMPORARY.matcher(stem).matches()
                    || present.computeIfAbsent(name, key -> files.find(key).isPresent())) {
                return;
            }
            Runnable warning = () -> warn.accept("the prompt '" + name.name() + "' is missing");
            if (stem.contains("/")) {
                missing.add(new Missing(name.application(), stem, warning));
            } else {
                warning.run();
            }
        } catch (InvalidFileNameException e) {
            warn.accept(String.valueOf(e.getMessage()));
        }
    }

    void warnOfUnrecorded() {
        Set<String> stems = recorded.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
        missing.stream()
                .filter(file -> !computingScripts.contains(file.script()) && !stems.contains(file.stem()))
                .forEach(file -> file.warning().run());
    }

    private static String stem(FileName name) {
        return ((name.prefix().isEmpty() ? "" : name.prefix() + "/") + name.name()).replaceFirst("\\.\\w+$", "");
    }
}
