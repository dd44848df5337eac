package org.switchhook.driver.sip.internal.config;

import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import org.switchhook.config.Declaration;
import org.switchhook.config.Key;
import org.switchhook.config.Schema;
import org.switchhook.config.ValueType;
import org.switchhook.text.Strings;

/** The keys of {@code org.switchhook.driver.sip.cfg}. */
public final class SipKeys implements Declaration {
    public static final String PID = "org.switchhook.driver.sip";
    public static final String PORT_VARIABLE = "SWITCHHOOK_SIP_PORT";
    public static final Schema FILE =
            new Schema(PID + ".cfg", "The [SIP driver](sip.md). Calls in progress go on when it changes.");

    static final ValueType<List<Network>> NETWORKS = ValueType.list("addresses and networks", Network::parse);
    static final ValueType<List<String>> CODEC_LIST = ValueType.list(
            "codecs",
            ValueType.matching("\\*|[\\w.-]+(/\\d+)?", "the name of a codec")
                    .map(Strings::lower)
                    .parser());
    static final ValueType<String> COUNTRY_CODE = ValueType.of("a country's code of two letters", E164::country);
    private static final ValueType<List<InetAddress>> ADDRESSES = ValueType.list("addresses", Network::address);
    private static final ValueType<Duration> TIME = ValueType.zeroOrDuration("1s", "8760h");
    private static final ValueType<Integer> COUNT = ValueType.number(1, 100_000);

    static final Key<List<InetAddress>> ADDRESS = FILE.key(
                    "address",
                    ADDRESSES.or("auto", List.of()),
                    "auto",
                    "Where to listen. `auto` is 127.0.0.1 until a trunk is on another machine, and then every address.")
            .vital();
    static final Key<Integer> PORT =
            FILE.key("port", ValueType.PORT, "5060", "The UDP and TCP port.").variable(PORT_VARIABLE);
    static final Key<List<InetAddress>> ADVERTISE = FILE.key(
            "advertise",
            ADDRESSES,
            "",
            "The public address of a server [behind NAT](sip.md#nat), one for each family.");
    static final Key<List<Network>> LOCAL_NETWORKS = FILE.key(
            "local.networks",
            NETWORKS.or("none", List.of()),
            "10.0.0.0/8, 172.16.0.0/12, 192.168.0.0/16, fc00::/7",
            "Who is told the real address all the same.");
    static final Key<List<Network>> PEERS =
            FILE.key("peers", NETWORKS, "", "Who may call without a trunk or a password, besides loopback.");
    static final Key<List<AllowedHost>> ALLOW = FILE.key(
            "allow",
            ValueType.list("hosts", AllowedHost::parse),
            "",
            "[Who may be called](sip-security.md#who-may-be-called) without a trunk, besides loopback.");
    static final Key<String> COUNTRY = FILE.key(
            "country",
            COUNTRY_CODE,
            "",
            "The home country, from which the [E.164 form](sip-numbers.md) of a national number is derived.");
    static final Key<List<String>> PICKUP = FILE.key(
            "pickup",
            ValueType.list(
                            "codes",
                            ValueType.matching("[0-9*#]{1,16}", "a code such as *8")
                                    .parser())
                    .or("none", List.of()),
            "*8, **",
            "What a telephone dials to [pick up](sip-phones.md#picking-up-a-call) a colleague's call.");
    static final Key<List<Endpoint>> DNS = FILE.key(
            "dns", ValueType.list("servers", Endpoint::parse), "", "DNS servers to ask in place of the system's.");
    static final Key<List<String>> CODECS = FILE.key(
            "codecs",
            CODEC_LIST,
            "*",
            "The [codecs](sip.md#codecs) that calls may use, best first; `*` stands for all others.");
    static final Key<List<CodecName>> CODEC_NAMES = FILE.key(
            "codec.names",
            ValueType.list("NAME=MEANT[@NETWORK]", CodecName::parse),
            "",
            "Formats that peers mean by another's name.");
    static final Key<PortRange> RTP_PORTS = FILE.key(
            "rtp.ports",
            ValueType.of("a range of ports from 1024 up", PortRange::parse),
            "10000-29999",
            "Ports for audio. A call takes an even one at random, and the next for RTCP.");
    static final Key<SrtpMode> SRTP = FILE.key(
                    "srtp",
                    ValueType.choice(SrtpMode.values()),
                    "auto",
                    "[Encrypted audio](sip-security.md#encryption).")
            .vital();
    static final Key<Duration> MEDIA_TIMEOUT = FILE.key(
                    "media.timeout",
                    TIME,
                    "60s",
                    "A call that is not on hold is hung up when no RTP has come for this long.")
            .vital();
    static final Key<Duration> CALL_LIMIT = FILE.key(
                    "call.limit", TIME, "4h", "A call is hung up this long after it began.")
            .vital();
    static final Key<Duration> SESSION_EXPIRES = FILE.key(
            "session.expires",
            ValueType.zeroOrDuration("90s", "8760h"),
            "0",
            "Asks for session timers. With 0 they are used only when the peer asks.");
    static final Key<Integer> TLS_PORT =
            FILE.key("tls.port", ValueType.PORT, "5061", "The port of TLS, which is open once there is a certificate.");
    static final Key<String> TLS_CERTIFICATE =
            FILE.key("tls.certificate", ValueType.FILE, "", "The server's chain of certificates, as PEM.");
    static final Key<String> TLS_KEY =
            FILE.key("tls.key", ValueType.FILE, "", "Its key, unless that is in the same file.");
    static final Key<String> TLS_CA = FILE.key(
                    "tls.ca", ValueType.FILE, "", "The authorities to trust; by default the system's.")
            .vital();
    static final Key<String> REALM = FILE.key(
            "realm",
            ValueType.matching("[\\w .@-]{1,128}", "a plain name"),
            "switchhook",
            "The realm in which users give their passwords.");
    static final Key<Integer> BAN_AFTER = FILE.key(
                    "ban.after", ValueType.number(1, 1000), "5", "So many bad passwords ban an address.")
            .vital();
    static final Key<Duration> BAN_TIME =
            FILE.key("ban.time", TIME, "10m", "How long a ban lasts.").vital();
    static final Key<Integer> MAX_STRANGER_RATE = FILE.key(
                    "max.stranger.rate", COUNT, "20", "Messages a second from one stranger. The rest are dropped.")
            .vital();
    static final Key<Integer> MAX_CONNECTIONS = FILE.key(
                    "max.connections",
                    COUNT,
                    "1000",
                    "TCP and TLS connections at once. Strangers get half of them at most.")
            .vital();
    static final Key<Integer> MAX_HALF_OPEN = FILE.key(
                    "max.half.open",
                    COUNT,
                    "2000",
                    "With so many calls ringing or waiting for their ACK, new ones get 503.")
            .vital();
    static final Key<Integer> MAX_MESSAGE_BYTES = FILE.key(
                    "max.message.bytes", ValueType.number(1300, 65_535), "16384", "A longer message gets 513.")
            .vital();

    @Override
    public List<Schema> schemas() {
        return List.of(FILE);
    }
}
