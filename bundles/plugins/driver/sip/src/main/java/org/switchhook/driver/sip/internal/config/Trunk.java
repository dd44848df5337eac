package org.switchhook.driver.sip.internal.config;

import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One section of {@code sip.conf}: a carrier, an exchange or a telephone. Empty text or an empty list means not given.
 *
 * @param keys the section as written, by which a change is recognised
 * @param domain the host part of our address and of the numbers that are called there
 * @param challenges whether its calls need the password although they come from its address
 * @param limit zero for any number of calls
 * @param rate new calls a second, or zero for any number
 * @param failover statuses, and classes such as {@code 5xx}
 * @param fromIsUser whether From names our account, and leaves the caller to P-Asserted-Identity
 * @param probe the time between two OPTIONS, or zero
 * @param transfers whether its REFER, redirections and Replaces are followed, which only a telephone's are unasked
 */
public record Trunk(
        String name,
        Map<String, String> keys,
        Optional<Endpoint> host,
        Optional<Endpoint> proxy,
        Transport transport,
        String domain,
        String user,
        String authUser,
        String password,
        List<DigestAlgorithm> digests,
        boolean registers,
        Duration expires,
        List<Network> peers,
        boolean challenges,
        List<NumberPattern> allowed,
        int limit,
        int rate,
        List<String> failover,
        Numbering numbering,
        List<IdentityHeader> identity,
        String group,
        List<String> mailboxes,
        List<String> codecs,
        Optional<SrtpMode> srtp,
        KeyMode keyMode,
        String script,
        String caller,
        boolean fromIsUser,
        boolean diversion,
        Duration probe,
        boolean transfers,
        boolean verifies,
        String authorities) {
    /** Stands for a peer that has no section. */
    public static final Trunk NONE = TrunkKeys.defaults();

    public boolean isNone() {
        return name.isEmpty();
    }

    /** Whether it has no address of its own, and proves who it is by its password. */
    public boolean isUser() {
        return host.isEmpty() && !password.isEmpty();
    }

    public boolean needsPassword() {
        return isUser() || challenges;
    }

    /** Whether the party at this address may have us call, or speak to, another. With no section, only this machine may. */
    public boolean transfersFrom(InetAddress peer) {
        return isNone() ? peer.isLoopbackAddress() : transfers;
    }

    /** Whether a call that it refuses with this status goes on to the next trunk. */
    public boolean failsOver(int status) {
        return failover.contains(Integer.toString(status)) || failover.contains(status / 100 + "xx");
    }

    /** Whether the party at this address may see a user's calls, and pick them up. An exchange may if it may transfer. */
    public boolean isColleagueOf(Trunk other, InetAddress peer) {
        return other.isUser() && (isUser() ? group.equals(other.group) : transfersFrom(peer));
    }

    /** Where its requests are sent. */
    public Optional<Endpoint> nextHop() {
        return proxy.or(() -> host);
    }

    /** Without a list, a trunk on this machine takes any number and others none. */
    public boolean allows(String number) {
        return allowed.isEmpty()
                ? host.filter(Endpoint::isLoopback).isPresent()
                        && proxy.map(Endpoint::isLoopback).orElse(true)
                : allowed.stream().anyMatch(pattern -> pattern.fits(number));
    }

    public boolean allows(DigestAlgorithm algorithm) {
        return digests.isEmpty() || digests.contains(algorithm);
    }

    /** Leaves out the password. */
    @Override
    public String toString() {
        return name;
    }
}
