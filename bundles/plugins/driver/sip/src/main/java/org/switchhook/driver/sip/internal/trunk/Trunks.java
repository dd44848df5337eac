package org.switchhook.driver.sip.internal.trunk;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.switchhook.driver.sip.internal.SharedState;
import org.switchhook.driver.sip.internal.config.Endpoint;
import org.switchhook.driver.sip.internal.config.Network;
import org.switchhook.driver.sip.internal.config.Transport;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Message;

/** The trunks in force, and who is who among them. Safe for all threads. */
public final class Trunks {
    /** @param addressed those that are known by their address */
    private record Table(
            Map<String, Trunk> byName,
            List<Trunk> addressed,
            Map<String, Trunk> byUser,
            Map<String, List<Trunk>> byAuthUser) {}

    private final SharedState lasting;

    private final KnownServers servers;

    private volatile Table table = new Table(Map.of(), List.of(), Map.of(), Map.of());

    public Trunks(SharedState lasting) {
        this.lasting = lasting;
        servers = new KnownServers(lasting);
    }

    /** In the order of the file. */
    public Collection<Trunk> all() {
        return table.byName.values();
    }

    public Optional<Trunk> named(String name) {
        return Optional.ofNullable(table.byName.get(name.toLowerCase(Locale.ROOT)));
    }

    /** The trunk that gives a password under this user's name. */
    public Optional<Trunk> account(String user) {
        return Optional.ofNullable(table.byUser.get(user));
    }

    /** Those whose credentials have this name, to which some phones add the domain. */
    public Stream<Trunk> accountsOf(String authUser) {
        return Stream.of(authUser, authUser.replaceFirst("@.*", ""))
                .distinct()
                .flatMap(name -> table.byAuthUser.getOrDefault(name, List.of()).stream());
    }

    public boolean hasPasswords() {
        return !table.byUser.isEmpty();
    }

    public boolean hasAddress(InetAddress address) {
        return table.addressed.stream().anyMatch(trunk -> isAt(trunk, address));
    }

    public boolean isAt(Trunk trunk, InetAddress address) {
        return Network.anyContains(trunk.peers(), address)
                || serversOf(trunk).stream()
                        .anyMatch(server -> server.getAddress().equals(address));
    }

    /** The trunk that a request is from, by its address. Of several there, the called account or the port decides. */
    public Optional<Trunk> sending(Message request, InetSocketAddress source, Transport transport) {
        Trunk best = null;
        int bestScore = -1;
        for (Trunk trunk : table.addressed) {
            if (isAt(trunk, source.getAddress())) {
                int score = (trunk.registers()
                                        && trunk.user().equals(request.target().user())
                                ? 4
                                : 0)
                        + (serversOf(trunk).contains(source) ? 2 : 0)
                        + (transport != Transport.UDP && transport == trunk.transport() ? 1 : 0);
                // Every program on this machine shares the loopback address, which therefore proves nothing alone.
                boolean plausible = score > 0
                        || !source.getAddress().isLoopbackAddress()
                        || Network.anyContains(trunk.peers(), source.getAddress());
                if (plausible && score > bestScore) {
                    best = trunk;
                    bestScore = score;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** An address of each family in which some trunk is on another machine. */
    public List<InetAddress> outsideAddresses() {
        return table.addressed.stream()
                .flatMap(trunk -> Stream.concat(
                        serversOf(trunk).stream().limit(1).map(InetSocketAddress::getAddress),
                        trunk.peers().stream().map(Network::base)))
                .filter(address -> !address.isLoopbackAddress())
                .toList();
    }

    /** Counts a call that is tried, or one that is answered. */
    public void count(Trunk trunk, boolean outgoing, boolean answered) {
        if (!trunk.isNone()) {
            ledgerOf(trunk).count(outgoing, answered);
        }
    }

    /**
     * Takes a place among a trunk's calls if one is free.
     *
     * @param then is given what returns the place, which must be run once
     * @return whether it has been given that already; if other nodes have a say, the executor does so later
     */
    public boolean takePlace(Trunk trunk, Executor later, Consumer<Optional<Runnable>> then) {
        if (trunk.isNone()) {
            then.accept(Optional.of(() -> {}));
            return true;
        }
        return new CallLimit(lasting, trunk).take(later, then);
    }

    /** Books the next turn that the trunk's rate leaves, and tells how long it is until then; nothing if that is too long. */
    public Optional<Duration> bookTurn(Trunk trunk, Duration patience) {
        if (trunk.rate() == 0) {
            return Optional.of(Duration.ZERO);
        }
        long now = lasting.server().lanes().nanoTime();
        long spacing = TimeUnit.SECONDS.toNanos(1) / trunk.rate();
        long[] wait = new long[1];
        lasting.snapshot("turns", Long.class).update(trunk.name(), next -> {
            wait[0] = Math.max(0, next.orElse(now) - now);
            return now + wait[0] + (wait[0] > patience.toNanos() ? 0 : spacing);
        });
        return Optional.of(Duration.ofNanos(wait[0])).filter(time -> time.compareTo(patience) <= 0);
    }

    /** Takes a place for a party that has replaced another. The result gives it back. */
    public Optional<Runnable> takeVacatedPlace(Trunk trunk) {
        return trunk.isNone() ? Optional.empty() : new CallLimit(lasting, trunk).takeAtOnce();
    }

    TrunkLedger ledgerOf(Trunk trunk) {
        return new TrunkLedger(lasting, trunk);
    }

    List<Trunk> addressed() {
        return table.addressed;
    }

    List<InetSocketAddress> serversOf(Trunk trunk) {
        return servers.of(trunk);
    }

    /** Notes where a host is, in case it is a trunk's. */
    public void found(Endpoint host, Transport transport, List<InetSocketAddress> addresses) {
        servers.found(host, transport, addresses);
    }

    Optional<Route.Holder> holderOf(Trunk trunk) {
        return trunk.registers() ? RegistrationRecord.holderOf(lasting, trunk) : Optional.empty();
    }

    void replace(List<Trunk> trunks) {
        Map<String, Trunk> byName = new LinkedHashMap<>();
        Map<String, Trunk> byUser = new HashMap<>();
        Map<String, List<Trunk>> byAuthUser = new HashMap<>();
        for (Trunk trunk : trunks) {
            if (byName.putIfAbsent(trunk.name(), trunk) == null && trunk.needsPassword()) {
                byUser.putIfAbsent(trunk.user(), trunk);
                byAuthUser
                        .computeIfAbsent(trunk.authUser(), name -> new ArrayList<>())
                        .add(trunk);
            }
        }
        table = new Table(
                byName,
                byName.values().stream().filter(trunk -> !trunk.isUser()).toList(),
                byUser,
                byAuthUser);
        servers.keepOnly(table.addressed);
    }
}
