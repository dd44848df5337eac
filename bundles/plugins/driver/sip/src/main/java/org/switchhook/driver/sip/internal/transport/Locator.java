package org.switchhook.driver.sip.internal.transport;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.Lanes;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.driver.sip.internal.config.Endpoint;
import org.switchhook.driver.sip.internal.config.SipSettings;
import org.switchhook.driver.sip.internal.config.Transport;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.stack.Signalling;

/** Finds the servers of a host (RFC 3263, section 4.2). Names are looked up in a lane. */
public final class Locator {
    private static final Lane LOOKUPS = new Lane("dns", 4, 10_000, Duration.ZERO);
    private static final int MOST_SERVERS = 8;
    private static final int MOST_REMEMBERED = 1000;
    private static final Duration CACHE_TIME = Duration.ofSeconds(30);
    private static final Duration SHUNNED_TIME = Duration.ofMinutes(1);

    private final Supplier<SipSettings> settings;
    private final Signalling signalling;
    private final Lanes lanes;
    private final Witness witness;
    private volatile boolean closed;

    // These belong to the signalling thread.
    private final Map<String, CompletableFuture<List<Dns.Server>>> answers = new HashMap<>();
    private final Set<InetSocketAddress> shunned = new HashSet<>();

    /** Hears of every address that a look-up gives. */
    public interface Witness {
        void found(Endpoint host, Transport transport, List<InetSocketAddress> addresses);
    }

    public Locator(Supplier<SipSettings> settings, Signalling signalling, Lanes lanes, Witness witness) {
        this.witness = witness;
        this.settings = settings;
        this.signalling = signalling;
        this.lanes = lanes;
    }

    /** Gives the hops to try, in order, or none if the name is unknown. An address is answered at once. */
    public void locate(Endpoint host, Transport transport, Trunk trunk, Consumer<List<Hop>> found) {
        Optional<InetAddress> literal = host.literal();
        if (literal.isPresent()) {
            String name = host.host().equals("localhost") ? host.host() : Addresses.text(literal.get());
            found.accept(List.of(new Hop(
                    transport, new InetSocketAddress(literal.get(), transport.portOr(host.port())), name, trunk)));
            return;
        }
        var unused = lookUp(host, transport)
                .thenAcceptAsync(
                        servers -> signalling.execute(() ->
                                found.accept(toTry(Dns.inOrder(servers, ThreadLocalRandom.current()).stream()
                                        .map(address -> new Hop(transport, address, host.host(), trunk))))),
                        Runnable::run);
    }

    /** The first few of some servers, each once, with those that have failed last. */
    public List<Hop> toTry(Stream<Hop> hops) {
        Set<InetSocketAddress> seen = new HashSet<>();
        return hops.filter(hop -> seen.add(hop.address()))
                .sorted(Comparator.comparing(hop -> shunned.contains(hop.address())))
                .limit(MOST_SERVERS)
                .toList();
    }

    /** Has a server that did not answer tried last for a while. */
    public void shun(Hop hop) {
        if (shunned.size() < MOST_REMEMBERED && shunned.add(hop.address())) {
            signalling.after(SHUNNED_TIME, () -> shunned.remove(hop.address()));
        }
    }

    public void close() {
        closed = true;
    }

    private CompletableFuture<List<Dns.Server>> lookUp(Endpoint host, Transport transport) {
        String key = transport + " " + host.text();
        CompletableFuture<List<Dns.Server>> answer = answers.get(key);
        if (answer != null) {
            return answer;
        }
        Dns dns = new Dns(settings.get().dns());
        answer = lanes.<List<Dns.Server>>submit(LOOKUPS, () -> {
                    // JNDI finds its DNS provider through this loader. The lane puts its own back.
                    Thread.currentThread().setContextClassLoader(ClassLoader.getSystemClassLoader());
                    List<Dns.Server> servers = closed ? List.of() : dns.serversOf(host, transport);
                    witness.found(
                            host,
                            transport,
                            servers.stream()
                                    .flatMap(server -> server.addresses().stream())
                                    .toList());
                    return servers;
                })
                .exceptionally(failure -> List.of());
        if (answers.size() < MOST_REMEMBERED) {
            answers.put(key, answer);
            var unused = answer.thenAccept(servers ->
                    signalling.after(servers.isEmpty() ? Duration.ZERO : CACHE_TIME, () -> answers.remove(key)));
        }
        return answer;
    }
}
