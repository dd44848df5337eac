package org.switchhook.shell.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What {@code help switchhook} shows: the commands of the plug-ins by task, on one screen. */
final class HelpPage {
    private static final int WIDTH = 80;
    private static final String MARGIN = "%-10s";
    private static final String OTHER = "Other";

    /** Each task, and then the scopes of its commands. */
    private static final List<String> TASKS = List.of(
            "Calls call record sim",
            "Meetings room queue agent music recording",
            "Lines sip route driver line rtp",
            "Scripts script global voice",
            "Plug-ins plugin codec format device soundcard",
            "Server server setting lane memory cluster");

    private HelpPage() {}

    /** @param commands each as scope:name */
    static List<String> of(Collection<String> commands) {
        Map<String, String> byScope = commands.stream()
                .sorted()
                .map(command -> command.split(":", 2))
                .collect(Collectors.groupingBy(
                        command -> command[0],
                        TreeMap::new,
                        Collectors.mapping(command -> command[1], Collectors.joining("|"))));
        Map<String, List<String>> tasks = new LinkedHashMap<>();
        TASKS.stream()
                .map(task -> List.of(task.split(" ")))
                .forEach(words -> tasks.put(words.get(0), words.subList(1, words.size())));
        tasks.put(OTHER, List.copyOf(byScope.keySet()));
        List<String> lines = new ArrayList<>();
        tasks.forEach((task, scopes) -> {
            String line = MARGIN.formatted(task);
            int empty = line.length();
            for (String scope : scopes) {
                String names = byScope.remove(scope);
                if (names == null) {
                    continue;
                }
                String rest = scope + ":" + names;
                if (line.length() > empty && line.length() + rest.length() > WIDTH) {
                    lines.add(line.stripTrailing());
                    line = MARGIN.formatted("");
                }
                for (int bar = rest.lastIndexOf('|', WIDTH - empty);
                        rest.length() > WIDTH - empty && bar > 0;
                        bar = rest.lastIndexOf('|', WIDTH - empty)) {
                    lines.add(line + rest.substring(0, bar));
                    line = MARGIN.formatted("");
                    rest = scope + ":" + rest.substring(bar + 1);
                }
                line += rest + "  ";
            }
            if (line.length() > empty) {
                lines.add(line.stripTrailing());
            }
        });
        lines.add("");
        lines.add("Each has --help, as in call:dial --help. The manual is in docs/.");
        return lines;
    }
}
