package org.switchhook.driver.sip.internal.config;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;

/**
 * The driver's configuration.
 *
 * @param codecs names in lower case and in order of preference; {@code *} stands for all that are not named
 * @param mediaTimeout zero for none
 * @param callLimit zero for none
 */
public record SipSettings(
        List<InetAddress> addresses,
        int port,
        List<Network> peers,
        List<String> codecs,
        List<CodecName> codecNames,
        PortRange rtpPorts,
        Duration mediaTimeout,
        Duration callLimit,
        int maxHalfOpen,
        int maxMessageBytes) {
    public static final SipSettings DEFAULTS = new SipSettings(
            List.of(Values.address("127.0.0.1")),
            5060,
            List.of(),
            List.of("*"),
            List.of(),
            new PortRange(10_000, 29_999),
            Duration.ofSeconds(60),
            Duration.ofHours(4),
            2000,
            16_384);

    /** Whether calls are taken from an address. */
    public boolean admits(InetAddress address) {
        return address.isLoopbackAddress() || peers.stream().anyMatch(network -> network.contains(address));
    }

    /** The names by which a peer means other formats. */
    public List<CodecName> codecNamesOf(InetAddress peer) {
        return codecNames.stream().filter(name -> name.appliesTo(peer)).toList();
    }

    /** Where to listen. */
    public List<InetSocketAddress> endpoints() {
        return addresses.stream()
                .distinct()
                .map(address -> new InetSocketAddress(address, port))
                .toList();
    }
}
