package org.switchhook.driver.sip.internal.config;

import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import org.switchhook.config.SettingValues;

/**
 * The driver's configuration.
 *
 * @param addresses none for the loopback address, or all addresses once a trunk is elsewhere
 * @param advertised the public address of each family, for a server behind NAT
 * @param localNetworks those who reach the server without passing that NAT
 * @param codecs names in lower case and in order of preference; {@code *} stands for all that are not named
 * @param mediaTimeout zero for none
 * @param callLimit zero for none
 * @param sessionExpires zero to use session timers only when the peer asks
 * @param tlsCertificate like the other files, a name within {@code etc/} or empty text
 */
public record SipSettings(
        List<InetAddress> addresses,
        int port,
        List<InetAddress> advertised,
        List<Network> localNetworks,
        List<Network> peers,
        List<AllowedHost> allowed,
        String country,
        List<String> pickupCodes,
        List<Endpoint> dns,
        List<String> codecs,
        List<CodecName> codecNames,
        PortRange rtpPorts,
        SrtpMode srtp,
        Duration mediaTimeout,
        Duration callLimit,
        Duration sessionExpires,
        int tlsPort,
        String tlsCertificate,
        String tlsKey,
        String tlsAuthorities,
        String realm,
        int banAfter,
        Duration banTime,
        int maxStrangerRate,
        int maxConnections,
        int maxHalfOpen,
        int maxMessageBytes) {
    public static final SipSettings DEFAULTS = of(SipKeys.FILE.defaults());

    public static SipSettings of(SettingValues values) {
        return new SipSettings(
                values.get(SipKeys.ADDRESS),
                values.get(SipKeys.PORT),
                values.get(SipKeys.ADVERTISE),
                values.get(SipKeys.LOCAL_NETWORKS),
                values.get(SipKeys.PEERS),
                values.get(SipKeys.ALLOW),
                values.find(SipKeys.COUNTRY).orElse(""),
                values.get(SipKeys.PICKUP),
                values.get(SipKeys.DNS),
                values.get(SipKeys.CODECS),
                values.get(SipKeys.CODEC_NAMES),
                values.get(SipKeys.RTP_PORTS),
                values.get(SipKeys.SRTP),
                values.get(SipKeys.MEDIA_TIMEOUT),
                values.get(SipKeys.CALL_LIMIT),
                values.get(SipKeys.SESSION_EXPIRES),
                values.get(SipKeys.TLS_PORT),
                values.get(SipKeys.TLS_CERTIFICATE),
                values.get(SipKeys.TLS_KEY),
                values.get(SipKeys.TLS_CA),
                values.get(SipKeys.REALM),
                values.get(SipKeys.BAN_AFTER),
                values.get(SipKeys.BAN_TIME),
                values.get(SipKeys.MAX_STRANGER_RATE),
                values.get(SipKeys.MAX_CONNECTIONS),
                values.get(SipKeys.MAX_HALF_OPEN),
                values.get(SipKeys.MAX_MESSAGE_BYTES));
    }

    /** Whether calls are taken from an address without a trunk or a password. */
    public boolean admits(InetAddress address) {
        return address.isLoopbackAddress() || Network.anyContains(peers, address);
    }

    /** The names by which a peer means other formats. */
    public List<CodecName> codecNamesOf(InetAddress peer) {
        return codecNames.stream().filter(name -> name.appliesTo(peer)).toList();
    }

    /** An address of ours as a peer must be told it. */
    public InetAddress announce(InetAddress ours, InetAddress peer) {
        if (advertised.isEmpty()
                || (peer.isLoopbackAddress() && !localNetworks.isEmpty())
                || Network.anyContains(localNetworks, peer)) {
            return ours;
        }
        return advertised.stream()
                .filter(address -> address.getClass() == ours.getClass())
                .findFirst()
                .orElse(ours);
    }
}
