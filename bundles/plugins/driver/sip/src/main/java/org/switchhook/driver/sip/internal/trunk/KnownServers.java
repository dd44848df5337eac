package org.switchhook.driver.sip.internal.trunk;

import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.server.Snapshot;
import org.switchhook.driver.sip.internal.SharedState;
import org.switchhook.driver.sip.internal.config.Endpoint;
import org.switchhook.driver.sip.internal.config.Transport;
import org.switchhook.driver.sip.internal.config.Trunk;

/** The addresses that the trunks' hosts have lately had. A DNS may give few of many at a time, and calls come from them all. */
final class KnownServers {
    private static final long REMEMBERED = TimeUnit.HOURS.toNanos(2);
    private static final int MOST_OF_A_HOST = 256;

    /** @param seen when each was last given, by the monotonic clock */
    private record Servers(List<InetSocketAddress> addresses, List<Long> seen) {}

    private final Lanes lanes;

    /** So that a new version knows them before it has looked. */
    private final Snapshot<Servers> shared;

    /** Every new call reads these. */
    private volatile Map<String, List<InetSocketAddress>> ofHosts = new ConcurrentHashMap<>();

    KnownServers(SharedState lasting) {
        lanes = lasting.server().lanes();
        shared = lasting.snapshot("servers", Servers.class);
    }

    /** The latest first. */
    List<InetSocketAddress> of(Trunk trunk) {
        return ofHosts.getOrDefault(keyOf(trunk), List.of());
    }

    /** Notes an answer of the DNS, if the host is a trunk's. */
    synchronized void found(Endpoint host, Transport transport, List<InetSocketAddress> addresses) {
        String key = host.text() + transport;
        if (addresses.isEmpty() || !ofHosts.containsKey(key)) {
            return;
        }
        long now = lanes.nanoTime();
        ofHosts.put(
                key,
                shared.update(key, before -> {
                            Map<InetSocketAddress, Long> seen = new LinkedHashMap<>();
                            addresses.forEach(address -> seen.put(address, now));
                            before.ifPresent(old -> IntStream.range(0, old.seen.size())
                                    .filter(index -> now - old.seen.get(index) < REMEMBERED)
                                    .forEach(index -> seen.putIfAbsent(old.addresses.get(index), old.seen.get(index))));
                            return new Servers(
                                    seen.keySet().stream().limit(MOST_OF_A_HOST).toList(),
                                    seen.values().stream().limit(MOST_OF_A_HOST).toList());
                        })
                        .addresses);
    }

    synchronized void keepOnly(List<Trunk> trunks) {
        Map<String, List<InetSocketAddress>> kept = new ConcurrentHashMap<>();
        trunks.forEach(trunk -> kept.put(
                keyOf(trunk), shared.get(keyOf(trunk)).map(Servers::addresses).orElse(List.of())));
        ofHosts = kept;
        shared.all().keySet().stream().filter(key -> !kept.containsKey(key)).forEach(shared::remove);
    }

    private static String keyOf(Trunk trunk) {
        return trunk.nextHop().map(hop -> hop.text() + trunk.transport()).orElse("");
    }
}
