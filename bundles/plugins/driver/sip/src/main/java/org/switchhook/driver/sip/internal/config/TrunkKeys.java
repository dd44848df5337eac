package org.switchhook.driver.sip.internal.config;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.switchhook.config.Declaration;
import org.switchhook.config.Key;
import org.switchhook.config.Schema;
import org.switchhook.config.SettingValues;
import org.switchhook.config.ValueType;
import org.switchhook.text.Strings;

/** The keys of each section of {@code sip.conf}, and the trunk that they make. */
public final class TrunkKeys implements Declaration {
    private static final ValueType<String> NAME =
            ValueType.matching("[\\w+.!~*'()&=$#@-]{1,128}", "a user's name or a number");

    /** Carriers often give their server as a URI. */
    private static final ValueType<Endpoint> SERVER =
            ValueType.of("a host, with or without a port", text -> Endpoint.parse(text.replaceFirst("^(?i)sip:", "")));

    static final Schema FILE = new Schema(
            TrunkFile.NAME,
            "[Carriers, exchanges and telephones](sip-trunks.md), a section for each. One with a fault stays as it was.");
    private static final Key<Endpoint> HOST =
            FILE.key("host", SERVER, "", "Its server. A name without a port is looked up by SRV first.");
    private static final Key<Transport> TRANSPORT =
            FILE.key("transport", ValueType.choice(Transport.values()), "udp", "How it is reached.");
    private static final Key<Endpoint> PROXY =
            FILE.key("proxy", SERVER, "", "An outbound proxy, which then gets every request.");
    private static final Key<Endpoint> DOMAIN = FILE.key(
            "domain", SERVER, "", "The host part of our address and of the numbers called; by default the host.");
    private static final Key<String> USER =
            FILE.key("user", NAME, "", "The account; by default the section's name, if it has a password.");
    private static final Key<String> AUTH_USER =
            FILE.key("auth.user", NAME, "", "The name for challenges; by default the user.");
    private static final Key<String> PASSWORD = FILE.key(
                    "password", ValueType.SECRET, "", "For challenges to any request.")
            .vital();
    private static final Key<List<DigestAlgorithm>> DIGEST = FILE.key(
            "digest",
            ValueType.list(
                    "md5, sha-256 and sha-512-256",
                    ValueType.choice(DigestAlgorithm.values()).parser()),
            "",
            "The hashes that may be used. Without it all may, and our challenges name MD5.");
    private static final Key<Boolean> REGISTER =
            FILE.key("register", ValueType.SWITCH, "", "Whether to register; by default with a host and a password.");
    private static final Key<Duration> EXPIRES =
            FILE.key("expires", ValueType.duration("1s", "8760h"), "10m", "For how long.");
    private static final Key<Duration> PROBE = FILE.key(
            "probe",
            ValueType.zeroOrDuration("1s", "8760h"),
            "",
            "The time between two OPTIONS that show whether it is up; by default `1m`, or 0 if it registers.");
    private static final Key<List<Network>> PEERS = FILE.key(
                    "peers", SipKeys.NETWORKS, "", "Where its calls come from. A user is confined to them.")
            .vital();
    private static final Key<Boolean> CHALLENGE = FILE.key(
            "challenge", ValueType.SWITCH, "off", "Whether its calls need the password as well as the address.");
    private static final Key<List<NumberPattern>> ALLOW = FILE.key(
                    "allow",
                    ValueType.list("patterns", NumberPattern::parse),
                    "",
                    "[The numbers that may be called](sip-security.md#who-may-be-called): none, or any on loopback.")
            .vital();
    private static final Key<Boolean> TRANSFERS = FILE.key(
            "transfers",
            ValueType.SWITCH,
            "",
            "Whether its [transfers](sip-security.md#who-may-transfer) are followed; by default only a user's are.");
    private static final Key<Integer> LIMIT = FILE.key(
            "limit", ValueType.number(0, 1_000_000), "0", "Calls at once, in both directions; 0 for no limit.");
    private static final Key<Integer> RATE = FILE.key(
            "rate",
            ValueType.number(0, 10_000),
            "0",
            "New [calls a second](sip-trunks.md#limits-and-failover) that it is sent; 0 for no limit.");
    private static final Key<List<String>> FAILOVER = FILE.key(
            "failover",
            ValueType.list(
                            "statuses",
                            ValueType.matching("(?i)[4-6](\\d\\d|xx)", "a status such as 403, or 4xx, 5xx or 6xx")
                                    .map(Strings::lower)
                                    .parser())
                    .or("none", List.of()),
            "401, 407, 5xx",
            "The responses after which the [next trunk](sip-trunks.md#limits-and-failover) is tried.");
    private static final Key<String> COUNTRY =
            FILE.key("country", SipKeys.COUNTRY_CODE, "", "In place of the driver's.");
    private static final Key<NumberRules> CALLED_OUT = FILE.key(
            "called.out", NumberRules.TYPE, "", "How the called number is [rewritten](sip-numbers.md) for it.");
    private static final Key<NumberRules> CALLER_OUT =
            FILE.key("caller.out", NumberRules.TYPE, "", "Likewise the calling number.");
    private static final Key<NumberRules> CALLED_IN = FILE.key(
            "called.in",
            NumberRules.TYPE,
            "",
            "How the called number of its calls is rewritten before they are routed.");
    private static final Key<NumberRules> CALLER_IN =
            FILE.key("caller.in", NumberRules.TYPE, "", "Likewise the calling number.");
    private static final Key<List<IdentityHeader>> IDENTITY = FILE.key(
            "identity",
            ValueType.list(
                            "p-asserted-identity, p-preferred-identity and remote-party-id",
                            ValueType.choice(IdentityHeader.values()).parser())
                    .or("none", List.of()),
            "p-asserted-identity",
            "The headers that carry the [caller's identity](sip-numbers.md#the-callers-identity).");
    private static final Key<String> GROUP = FILE.key(
            "group",
            NAME,
            "",
            "Users of one group, or of none, see each other's [busy lamps](sip-phones.md#busy-lamps) and pick up each other's calls.");
    private static final Key<List<String>> MAILBOXES = FILE.key(
            "mailboxes",
            ValueType.list("mailboxes", NAME.parser()),
            "",
            "The mailboxes whose [lamp](sip-phones.md#the-message-lamp) a user may see; by default that of its own name.");
    private static final Key<String> SCRIPT = FILE.key(
            "script",
            ValueType.matching("\\S{1,200}", "the name of a script"),
            "",
            "The script or section for its calls that no route takes.");
    private static final Key<String> CALLER =
            FILE.key("caller", NAME, "", "The number to present when a call has none.");
    private static final Key<String> FROM = FILE.key(
            "from", ValueType.choice("user", "caller"), "", "Whom From names; by default the user if it registers.");
    private static final Key<Boolean> DIVERSION = FILE.key(
            "diversion",
            ValueType.SWITCH,
            "off",
            "Whether a call that presents its own caller says which number was dialled.");
    private static final Key<List<String>> CODECS =
            FILE.key("codecs", SipKeys.CODEC_LIST, "", "In place of the driver's.");
    private static final Key<SrtpMode> SRTP =
            FILE.key("srtp", ValueType.choice(SrtpMode.values()), "", "In place of the driver's.");
    private static final Key<KeyMode> KEYS =
            FILE.key("keys", ValueType.choice(KeyMode.values()), "events", "How [keys](sip.md#keys) are sent.");
    private static final Key<String> TLS_CA = FILE.key("tls.ca", ValueType.FILE, "", "In place of the driver's.");
    private static final Key<Boolean> TLS_VERIFY = FILE.key(
            "tls.verify", ValueType.SWITCH, "on", "Whether its certificate is [checked](sip-security.md#encryption).");

    static Trunk defaults() {
        return trunk("", Map.of());
    }

    /** @param keys sound values, none of them empty */
    static Trunk trunk(String name, Map<String, String> keys) {
        SettingValues values = new SettingValues(keys, List.of(), List.of());
        Optional<Endpoint> host = values.find(HOST);
        String password = values.get(PASSWORD);
        String user = values.find(USER).orElse(password.isEmpty() ? "" : name);
        boolean registers = values.find(REGISTER).orElse(host.isPresent() && !password.isEmpty());
        return new Trunk(
                name,
                Map.copyOf(keys),
                host,
                values.find(PROXY),
                values.get(TRANSPORT),
                values.find(DOMAIN)
                        .map(Endpoint::text)
                        .or(() -> host.map(Endpoint::host))
                        .orElse(""),
                user,
                values.find(AUTH_USER).orElse(user),
                password,
                values.get(DIGEST),
                registers,
                values.get(EXPIRES),
                values.get(PEERS),
                values.get(CHALLENGE),
                values.get(ALLOW),
                values.get(LIMIT),
                values.get(RATE),
                values.get(FAILOVER),
                new Numbering(
                        values.find(COUNTRY).orElse(""),
                        values.get(CALLED_OUT),
                        values.get(CALLER_OUT),
                        values.get(CALLED_IN),
                        values.get(CALLER_IN)),
                values.get(IDENTITY),
                values.find(GROUP).orElse(""),
                values.find(MAILBOXES).orElse(List.of(user)),
                values.get(CODECS),
                values.find(SRTP),
                values.get(KEYS),
                values.find(SCRIPT).orElse(""),
                values.find(CALLER).orElse(""),
                values.find(FROM).map("user"::equals).orElse(registers),
                values.get(DIVERSION),
                values.find(PROBE).orElse(registers ? Duration.ZERO : Duration.ofMinutes(1)),
                values.find(TRANSFERS).orElse(host.isEmpty() && !password.isEmpty()),
                values.get(TLS_VERIFY),
                values.get(TLS_CA));
    }

    /** Tells of what its keys lack together, by the key at fault, which is empty for the section as a whole. */
    static void check(Trunk trunk, BiConsumer<String, String> faults) {
        Map<String, String> given = trunk.keys();
        if (Stream.of("host", "peers", "password").noneMatch(given::containsKey)) {
            faults.accept("", "the section needs a host, peers or a password");
        }
        if (given.containsKey("proxy") && trunk.host().isEmpty()) {
            faults.accept("proxy", "it needs a host");
        }
        if (trunk.registers() && (trunk.host().isEmpty() || trunk.user().isEmpty())) {
            faults.accept("register", "it needs a host and a user");
        }
        if (trunk.challenges() && trunk.password().isEmpty()) {
            faults.accept("challenge", "it needs a password");
        }
        if (trunk.fromIsUser() && !trunk.registers() && trunk.user().isEmpty()) {
            faults.accept("from", "it needs a user");
        }
    }

    @Override
    public List<Schema> schemas() {
        return List.of(FILE);
    }
}
