package org.switchhook.driver.sip.internal.transport;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.naming.NamingException;
import javax.naming.directory.Attribute;
import javax.naming.directory.DirContext;
import javax.naming.directory.InitialDirContext;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.driver.sip.internal.config.Endpoint;
import org.switchhook.driver.sip.internal.config.Transport;

/** Looks names up, with the system's resolver or at given servers. It blocks. */
final class Dns {
    private static final Pattern SRV = Pattern.compile("(\\d{1,5}) (\\d{1,5}) (\\d{1,5}) (\\S+)");
    private static final int MOST_RECORDS = 64;

    private final List<Endpoint> resolvers;

    /** An SRV record with the addresses of its target. */
    record Server(int priority, int weight, List<InetSocketAddress> addresses) {}

    Dns(List<Endpoint> resolvers) {
        this.resolvers = resolvers;
    }

    List<Server> serversOf(Endpoint host, Transport transport) {
        List<Server> servers = new ArrayList<>();
        for (String record : host.port() == 0 ? records(transport.serviceAt(host.host()), "SRV") : List.<String>of()) {
            Matcher fields = SRV.matcher(record);
            if (fields.matches() && servers.size() < MOST_RECORDS) {
                int port = Integer.parseInt(fields.group(3));
                // RFC 2782: a lone dot says that the service is not there.
                boolean usable = !fields.group(4).equals(".") && port > 0 && port <= 0xFFFF;
                servers.add(new Server(
                        Integer.parseInt(fields.group(1)),
                        Integer.parseInt(fields.group(2)),
                        usable ? addressesOf(fields.group(4), port) : List.of()));
            }
        }
        if (servers.isEmpty()) {
            servers.add(new Server(0, 0, addressesOf(host.host(), transport.portOr(host.port()))));
        }
        servers.removeIf(server -> server.addresses().isEmpty());
        return servers;
    }

    /** By priority, and within one by a draw in proportion to the weights (RFC 2782). */
    static List<InetSocketAddress> inOrder(List<Server> servers, Random random) {
        return servers.stream()
                .map(server -> Map.entry(server, random.nextExponential() / Math.max(server.weight(), 0.01)))
                .sorted(Comparator.<Map.Entry<Server, Double>>comparingInt(
                                drawn -> drawn.getKey().priority())
                        .thenComparing(Map.Entry::getValue))
                .flatMap(drawn -> drawn.getKey().addresses().stream())
                .distinct()
                .toList();
    }

    private List<InetSocketAddress> addressesOf(String name, int port) {
        try {
            Stream<InetAddress> addresses = resolvers.isEmpty()
                    ? Stream.of(InetAddress.getAllByName(name))
                    : Stream.of("A", "AAAA")
                            .flatMap(type -> records(name, type).stream())
                            .flatMap(text -> Addresses.literal(text).stream());
            return addresses
                    .map(address -> new InetSocketAddress(address, port))
                    .toList();
        } catch (UnknownHostException e) {
            return List.of();
        }
    }

    @SuppressWarnings({"JdkObsolete", "BanJNDI"}) // Only DNS records are read, as text; no object is ever looked up.
    private List<String> records(String name, String type) {
        Hashtable<String, String> environment = new Hashtable<>(Map.of(
                DirContext.INITIAL_CONTEXT_FACTORY,
                "com.sun.jndi.dns.DnsContextFactory",
                DirContext.PROVIDER_URL,
                resolvers.isEmpty()
                        ? "dns:"
                        : resolvers.stream()
                                .map(server -> "dns://" + server.text())
                                .collect(Collectors.joining(" ")),
                "com.sun.jndi.dns.timeout.retries",
                "2"));
        try {
            DirContext dns = new InitialDirContext(environment);
            try {
                Attribute found = dns.getAttributes(new javax.naming.CompositeName().add(name), new String[] {type})
                        .get(type);
                return found == null
                        ? List.of()
                        : Collections.list(found.getAll()).stream()
                                .map(String::valueOf)
                                .toList();
            } finally {
                dns.close();
            }
        } catch (NamingException none) {
            return List.of();
        }
    }
}
