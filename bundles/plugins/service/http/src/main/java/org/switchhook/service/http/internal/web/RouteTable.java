package org.switchhook.service.http.internal.web;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.http.Access;
import org.switchhook.api.http.WebRoute;
import org.switchhook.api.server.ActivePlugins;
import org.switchhook.api.server.ActivePlugins.Offered;
import org.switchhook.operations.Precedence;

/** What the port answers: its own routes, and those of the active plug-ins. */
public final class RouteTable {
    /** The requests that one version of a plug-in may have in progress, so that one which hangs leaves room for others. */
    public static final int PLACES = 64;

    private static final Logger LOG = LoggerFactory.getLogger(RouteTable.class);
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");
    private static final String THE_REST = "{path}";

    /** The port's own code stays loaded for as long as it has a connection. */
    private static final ActivePlugins.Hold OWN = new ActivePlugins.Hold() {
        @Override
        public boolean tryRetain() {
            return true;
        }

        @Override
        public void release() {}
    };

    private Map<List<?>, Semaphore> places = Map.of();
    private Set<String> clashes = Set.of();
    private volatile List<Entry> entries = List.of();

    /** A route, and what a request to it must hold. */
    public record Entry(WebRoute route, String owner, ActivePlugins.Hold hold, Semaphore places, Pattern pattern) {
        public Map<String, String> valuesIn(String path) {
            Map<String, String> values = new HashMap<>();
            Matcher match = pattern.matcher(path);
            if (match.matches()) {
                List<String> names = placeholdersOf(route);
                for (int i = 0; i < names.size(); i++) {
                    values.put(names.get(i), match.group(i + 1));
                }
            }
            return values;
        }
    }

    /** Takes the routes as they are now. It runs none of a plug-in's code. */
    public synchronized void refresh(Routes own, ActivePlugins plugins) {
        Map<String, Entry> claims = new LinkedHashMap<>();
        Map<List<?>, Semaphore> kept = new HashMap<>();
        Set<String> found = new HashSet<>();
        Semaphore unlimited = new Semaphore(Integer.MAX_VALUE);
        own.all().forEach(route -> claim(claims, new Offered<>(route, OWN, "the HTTP service"), unlimited, found));
        for (Offered<WebRoute> offered : Precedence.of(plugins, WebRoute.class)) {
            // Strangers have places of their own.
            List<?> key = List.of(offered.hold(), offered.service().access() == Access.OPEN);
            claim(
                    claims,
                    offered,
                    kept.computeIfAbsent(key, same -> places.getOrDefault(key, new Semaphore(PLACES))),
                    found);
        }
        found.stream().filter(clash -> !clashes.contains(clash)).forEach(LOG::error);
        clashes = found;
        places = kept;
        entries = claims.values().stream()
                .sorted(Comparator.<Entry, Boolean>comparing(
                                entry -> entry.route().template().contains(THE_REST))
                        .thenComparing(entry -> placeholdersOf(entry.route()).size()))
                .toList();
    }

    /** The routes of a path, whatever their methods, with the most literal first. */
    public List<Entry> at(String path) {
        return entries.stream()
                .filter(entry -> entry.pattern().matcher(path).matches())
                .toList();
    }

    public List<WebRoute> all() {
        return entries.stream().map(Entry::route).toList();
    }

    static List<String> placeholdersOf(WebRoute route) {
        return PLACEHOLDER
                .matcher(route.template())
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    private static void claim(
            Map<String, Entry> claims, Offered<WebRoute> offered, Semaphore places, Set<String> clashes) {
        WebRoute route = offered.service();
        String regex = PLACEHOLDER.matcher(Pattern.quote(route.template())).replaceAll(RouteTable::groupFor);
        Entry first = claims.putIfAbsent(
                route.method() + regex,
                new Entry(route, offered.plugin(), offered.hold(), places, Pattern.compile(regex)));
        if (first != null) {
            clashes.add("The route %s %s of %s is not served, because %s has it"
                    .formatted(route.method(), route.template(), offered.plugin(), first.owner()));
        }
    }

    private static String groupFor(MatchResult placeholder) {
        return Matcher.quoteReplacement(placeholder.group().equals(THE_REST) ? "\\E(.+)\\Q" : "\\E([^/]+)\\Q");
    }
}
