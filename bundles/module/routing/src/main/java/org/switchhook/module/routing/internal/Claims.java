package org.switchhook.module.routing.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.switchhook.api.dialect.Declaration;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.module.Strings;
import org.switchhook.api.routing.DigitPattern;

/** Which section has asked for which number, line or address. */
final class Claims {
    static final String CALLER = "caller";
    static final String DIALED = "dialed";
    static final String TIMESLOT = "timeslot";
    static final String SPAN = "span";
    static final String DEFAULT = "default";

    /** Other names would match more than their authors expect: {@code [help]} would also take {@code helpdesk}. */
    private static final Pattern DIGIT_PATTERN = Pattern.compile("\\+?[0-9*#xnzo?]+");

    private final Map<String, Map<String, String>> byKind = new HashMap<>();
    private final List<Map.Entry<String, String>> patterns;

    Claims(Sections sections, List<Diagnostic> faults) {
        for (Declaration declared : sections.declarations()) {
            try {
                read(declared, (kind, key) -> {
                    String earlier = byKind.computeIfAbsent(kind, absent -> new LinkedHashMap<>())
                            .putIfAbsent(key, declared.section());
                    if (earlier != null && !earlier.equals(declared.section())) {
                        faults.add(sections.warning(declared, key + " already goes to " + earlier));
                    }
                });
            } catch (IllegalArgumentException e) {
                faults.add(sections.warning(declared, String.valueOf(e.getMessage())));
            }
        }
        patterns = Stream.concat(
                        sections.namesIn(DIALED).sorted().map(name -> Map.entry(name, DIALED + "::" + name)),
                        byKind.getOrDefault(DIALED, Map.of()).entrySet().stream())
                .filter(claim -> DIGIT_PATTERN.matcher(claim.getKey()).matches())
                .sorted(Comparator.comparingInt((Map.Entry<String, String> claim) ->
                                -claim.getKey().length())
                        .thenComparingLong(claim -> claim.getKey()
                                .chars()
                                .filter(c -> "xnzo?".indexOf(c) >= 0)
                                .count()))
                .toList();
    }

    /** The kind of the claims to a driver's addresses. */
    static String boundTo(String driver) {
        return "driver " + driver;
    }

    Optional<String> find(String kind, String key) {
        return Optional.ofNullable(byKind.getOrDefault(kind, Map.of()).get(key));
    }

    /** The longest pattern that a dialed number fits, with its section. Of two as long, the more exact wins. */
    Optional<Map.Entry<String, String>> longestPattern(String number) {
        return patterns.stream()
                .filter(claim -> DigitPattern.fit(claim.getKey(), number) == DigitPattern.Fit.WHOLE)
                .findFirst();
    }

    private static void read(Declaration declared, BiConsumer<String, String> claim) {
        List<String> words = Strings.fields(declared.directive(), ".");
        String member = words.get(words.size() - 1);
        if (words.get(0).equals("register")) {
            Stream.of("uri", "user")
                    .map(declared.keywords()::get)
                    .filter(Objects::nonNull)
                    .forEach(address ->
                            claim.accept(boundTo(words.size() > 1 ? member : "sip"), Addresses.number(address)));
        } else if (Set.of("incoming", "caller", "assign").contains(words.get(0))) {
            declared.arguments().forEach(argument -> read(member, argument, claim));
        }
    }

    private static void read(String what, String argument, BiConsumer<String, String> claim) {
        if (argument.equalsIgnoreCase(DEFAULT) && (what.equals("incoming") || what.equals("assign"))) {
            claim.accept(DEFAULT, DEFAULT);
            return;
        }
        switch (what) {
            case "caller", "cid" -> claim.accept(CALLER, Addresses.number(argument));
            case "incoming", "did", "dnis" -> claim.accept(DIALED, Addresses.number(argument));
            case "assign", "timeslot", "span" ->
                Ports.parse(argument)
                        .forEach(port -> claim.accept(what.equals(SPAN) ? SPAN : TIMESLOT, port.toString()));
            default -> claim.accept(boundTo(what), Addresses.withoutScheme(argument));
        }
    }
}
