package org.switchhook.module.queue.internal;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.switchhook.api.server.Server;
import org.switchhook.api.server.Snapshot;
import org.switchhook.config.Key;
import org.switchhook.config.SettingValues;
import org.switchhook.meetings.Nudges;
import org.switchhook.text.Strings;

/**
 * Who waits in the queues of this node, which all versions of the plug-in share: the tickets are in a snapshot, and their order in
 * the JDK's collections. Whoever uses it holds {@link #lock()}, and does nothing slow meanwhile.
 */
final class QueueBook {
    private static final int MOST_QUEUES = 1000;
    private static final int MOST_PLACES_KEPT = 10_000;
    private static final Duration PLACE_KEPT_FOR = Duration.ofMinutes(10);
    private static final int HIGHEST_PRIORITY = 99;

    final Server server;
    final Nudges callers;
    final Nudges agents;

    private final Supplier<SettingValues> settings;
    private final Snapshot<Ticket> tickets;
    private final Snapshot<Totals> totals;

    /** By alias, for a caller who has left and comes back or is to be called back. */
    private final Snapshot<Vacated> lastPlaces;

    private final ConcurrentMap<String, Object> lines;
    private final ConcurrentMap<String, Object> desks;
    private final AtomicLong serial;

    /** @param at by the monotonic clock */
    record Vacated(Ticket ticket, long at) {}

    QueueBook(Server server, Supplier<SettingValues> settings) {
        this.server = server;
        this.settings = settings;
        callers = new Nudges(server, "queue.caller");
        agents = new Nudges(server, "queue.agent");
        tickets = server.snapshot("queue.tickets", 1, Ticket.class);
        totals = server.snapshot("queue.totals", 1, Totals.class);
        lastPlaces = server.snapshot("queue.places", 1, Vacated.class);
        lines = server.shared("org.switchhook.queue.lines");
        desks = server.shared("org.switchhook.queue.desks");
        serial = (AtomicLong) server.shared("org.switchhook.queue").computeIfAbsent("serial", key -> new AtomicLong());
    }

    static boolean isPriority(int priority) {
        return priority >= 0 && priority <= HIGHEST_PRIORITY;
    }

    Object lock() {
        return lines;
    }

    long now() {
        return server.lanes().nanoTime();
    }

    SettingValues settings() {
        return settings.get();
    }

    <T> T setting(Key<T> key, String queue) {
        return settings().get(key, queue);
    }

    boolean isKnown(String queue) {
        return totals.get(queue).isPresent() || QueueKeys.namedIn(settings()).contains(Strings.lower(queue));
    }

    Set<String> names() {
        Set<String> names = new TreeSet<>(totals.all().keySet());
        Set<String> used = names.stream().map(Strings::lower).collect(Collectors.toSet());
        QueueKeys.namedIn(settings()).stream()
                .filter(name -> !used.contains(name))
                .forEach(names::add);
        return names;
    }

    /** Makes a queue known, if need be in place of the one that has been unused longest. Tells whether there is room for it. */
    boolean open(String queue) {
        if (totals.get(queue).isEmpty()) {
            if (totals.size() >= MOST_QUEUES) {
                totals.all().keySet().stream()
                        .filter(name -> !isInUse(name))
                        .findFirst()
                        .ifPresent(totals::remove);
            }
            if (totals.size() >= MOST_QUEUES) {
                return false;
            }
            totals.put(queue, Totals.NONE);
        }
        return true;
    }

    boolean isInUse(String queue) {
        return lines.containsKey(queue) || desks.containsKey(queue);
    }

    Totals totalsOf(String queue) {
        return totals.get(queue).orElse(Totals.NONE);
    }

    void count(String queue, UnaryOperator<Totals> change) {
        totals.update(queue, old -> change.apply(old.orElse(Totals.NONE)));
    }

    /** The keys of a queue's tickets, in order. */
    @SuppressWarnings("unchecked") // Only put adds to the map.
    NavigableSet<String> line(String queue) {
        return (NavigableSet<String>) lines.getOrDefault(queue, Collections.emptyNavigableSet());
    }

    /** The queues that have callers, the one whose first has the best claim first. */
    List<String> busyQueues() {
        return lines.keySet().stream()
                .sorted(Comparator.comparing(queue -> line(queue).first()))
                .toList();
    }

    Optional<Ticket> ticket(String key) {
        return tickets.get(key);
    }

    List<Ticket> ticketsOf(String queue) {
        return line(queue).stream().flatMap(key -> ticket(key).stream()).toList();
    }

    Ticket.Arrival newArrival(String queue, String alias, String caller, int priority) {
        String key = String.format(Locale.ROOT, "%02d-%019d", HIGHEST_PRIORITY - priority, serial.incrementAndGet());
        return new Ticket.Arrival(
                queue,
                key,
                alias,
                caller,
                priority,
                now(),
                line(queue).headSet(key).size() + 1);
    }

    Optional<Ticket> lastPlaceOf(String queue, String alias) {
        return lastPlaces
                .get(alias)
                .filter(this::isRecent)
                .map(Vacated::ticket)
                .filter(ticket -> ticket.queue().equals(queue));
    }

    void rememberPlace(Ticket ticket) {
        lastPlaces.put(ticket.arrival().alias(), new Vacated(ticket, now()));
        lastPlaces.dropOldest((alias, old) -> !isRecent(old) || lastPlaces.size() > MOST_PLACES_KEPT);
    }

    private boolean isRecent(Vacated place) {
        return now() - place.at() < PLACE_KEPT_FOR.toNanos();
    }

    void put(Ticket ticket) {
        tickets.put(ticket.key(), ticket);
        lines.putIfAbsent(ticket.queue(), new TreeSet<String>());
        line(ticket.queue()).add(ticket.key());
    }

    /** Takes a ticket out. An agent who had taken it waits for another. */
    void remove(Ticket ticket) {
        tickets.remove(ticket.key());
        NavigableSet<String> line = line(ticket.queue());
        if (line.remove(ticket.key()) && line.isEmpty()) {
            lines.remove(ticket.queue());
        }
        release(ticket);
    }

    void forgetPlace(String alias) {
        lastPlaces.remove(alias);
    }

    /** The calls of the agents who are on the line for a queue, in order of arrival, each with its ticket's key or empty text. */
    @SuppressWarnings("unchecked") // Only seat adds to the map.
    Map<String, String> desk(String queue) {
        return (Map<String, String>) desks.getOrDefault(queue, new HashMap<String, String>());
    }

    void seat(String queue, String agent) {
        desks.putIfAbsent(queue, new LinkedHashMap<String, String>());
        desk(queue).put(agent, "");
    }

    /** An agent is no longer at the desk. A caller whom it had taken waits again. */
    void unseat(String queue, String agent) {
        Map<String, String> desk = desk(queue);
        String key = desk.remove(agent);
        if (desk.isEmpty()) {
            desks.remove(queue);
        }
        Optional.ofNullable(key)
                .flatMap(this::ticket)
                .ifPresent(ticket -> put(ticket.withAgent(Ticket.State.WAITING, "", Map.of())));
    }

    void give(Ticket ticket, String agent) {
        put(ticket.withAgent(Ticket.State.TAKEN, agent, Map.of()));
        desk(ticket.queue()).put(agent, ticket.key());
        agents.nudge(agent);
    }

    /** Lets the agent who has taken a ticket wait for another. */
    void release(Ticket ticket) {
        desk(ticket.queue()).replace(ticket.agent(), "");
        agents.nudge(ticket.agent());
    }
}
