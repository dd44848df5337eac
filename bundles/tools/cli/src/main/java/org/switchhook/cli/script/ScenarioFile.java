package org.switchhook.cli.script;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.config.TextFileException;
import org.switchhook.config.TextFiles;

/** Reads a {@code .scenario} file: lines of {@code key: value}, with a {@code scenario:} line before each call. */
final class ScenarioFile {
    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_EXPECTATIONS = 2000;
    private static final Map<String, Function<String, ?>> SETTINGS = new TreeMap<>(Map.of(
            "script",
            Path::of,
            "section",
            text -> text,
            "caller",
            text -> text,
            "time",
            Values::start,
            "limit",
            Values::limit,
            "destination",
            Values::party,
            "also",
            Values::other,
            "keys",
            KeyPlan::parse));
    private static final Set<String> REPEATABLE = Set.of("destination", "also");

    private static final List<TrialCall.Kind> EXPECTATIONS = List.of(
            TrialCall.Kind.PLAY,
            TrialCall.Kind.DIAL,
            TrialCall.Kind.EVENT,
            TrialCall.Kind.LAMP,
            TrialCall.Kind.LOG,
            TrialCall.Kind.WARNING,
            TrialCall.Kind.EXIT,
            TrialCall.Kind.END);

    private final Path path;
    private final List<Scenario> scenarios = new ArrayList<>();
    private final List<Diagnostic> errors = new ArrayList<>();
    private final Map<String, String> defaults = new HashMap<>();
    private final List<TrialCall.Event> expected = new ArrayList<>();
    private Map<String, String> settings = defaults;
    private String name = "";
    private int startLine;

    ScenarioFile(Path path) throws IOException {
        this.path = path;
        try {
            List<String> lines = TextFiles.read(path, MAX_BYTES).lines().toList();
            for (int i = 0; i < lines.size(); i++) {
                read(i + 1, lines.get(i));
            }
            finishScenario();
            if (scenarios.isEmpty() && errors.isEmpty()) {
                error(1, 1, "the file has no line 'scenario: name'", "");
            }
        } catch (TextFileException e) {
            error(e.line(), e.column(), String.valueOf(e.getMessage()), "");
        }
    }

    List<Scenario> scenarios() {
        return scenarios;
    }

    List<Diagnostic> errors() {
        return errors;
    }

    private void read(int number, String line) {
        String text = line.replace('\u00A0', ' ');
        if (text.isBlank() || text.strip().startsWith("#")) {
            return;
        }
        int colon = text.indexOf(':');
        String key = text.substring(0, Math.max(colon, 0)).strip().toLowerCase(Locale.ROOT);
        String value = text.substring(colon + 1).strip();
        Optional<TrialCall.Kind> kind =
                EXPECTATIONS.stream().filter(known -> known.word().equals(key)).findFirst();
        Function<String, ?> setting = SETTINGS.get(key);
        if (key.equals("scenario")) {
            finishScenario();
            name = value;
            startLine = number;
            settings = new HashMap<>(defaults);
        } else if (setting != null) {
            try {
                requireNonNull(setting.apply(value));
                settings.merge(
                        key, value, (earlier, later) -> REPEATABLE.contains(key) ? earlier + "\n" + later : later);
            } catch (IllegalArgumentException e) {
                error(number, text.indexOf(value, colon + 1) + 1, String.valueOf(e.getMessage()), line);
            }
        } else if (kind.isEmpty()) {
            String keys = Stream.concat(
                            SETTINGS.keySet().stream(), EXPECTATIONS.stream().map(TrialCall.Kind::word))
                    .collect(Collectors.joining(", "));
            error(
                    number,
                    text.indexOf(text.strip()) + 1,
                    "expected 'key: value', the key being scenario, " + keys,
                    line);
        } else if (startLine == 0) {
            error(number, 1, "write 'scenario: name' before what is expected", line);
        } else {
            expected.add(new TrialCall.Event(
                    kind.get(), kind.get() == TrialCall.Kind.END ? value.toLowerCase(Locale.ROOT) : value));
        }
    }

    private void finishScenario() {
        if (startLine == 0) {
            return;
        }
        if (expected.isEmpty() || expected.size() > MAX_EXPECTATIONS) {
            error(
                    startLine,
                    1,
                    "a scenario needs from 1 to " + MAX_EXPECTATIONS
                            + " lines that expect something, such as play:, log: or end:",
                    "");
        }
        scenarios.add(new Scenario(
                name,
                startLine,
                settings.getOrDefault("script", ""),
                settings.getOrDefault("section", ""),
                settings.getOrDefault("caller", TrialCall.DEFAULT_CALLER),
                Values.start(settings.getOrDefault("time", "")),
                Values.limit(settings.getOrDefault("limit", "10m")),
                KeyPlan.parse(settings.getOrDefault("keys", "")),
                settings.getOrDefault("destination", "")
                        .lines()
                        .map(Values::party)
                        .toList(),
                settings.getOrDefault("also", "").lines().map(Values::other).toList(),
                List.copyOf(expected)));
        expected.clear();
    }

    private void error(int line, int column, String message, String text) {
        errors.add(new Diagnostic(Diagnostic.Severity.ERROR, path, line, column, message, text));
    }
}
