package org.switchhook.driver.sip.internal.security;

import java.net.InetAddress;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.server.Snapshot;
import org.switchhook.driver.sip.internal.SharedState;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.driver.sip.internal.config.DigestAlgorithm;
import org.switchhook.driver.sip.internal.config.SipSettings;
import org.switchhook.driver.sip.internal.config.TrunkFile;
import org.switchhook.driver.sip.internal.transport.Counters;
import org.switchhook.driver.sip.internal.transport.ReceivedMessage;
import org.switchhook.driver.sip.internal.transport.StatelessReply;
import org.switchhook.driver.sip.internal.trunk.Trunks;

/** Slows down strangers and those who guess passwords, and logs them in the form that the fail2ban filter reads. Safe for all threads. */
public final class Guard {
    private static final Logger LOG = LoggerFactory.getLogger(Guard.class);
    private static final int MOST_ADDRESSES = 20_000;
    private static final int MOST_LINES_A_SECOND = 20;
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
    private static final long WELCOME = TimeUnit.HOURS.toNanos(2);
    private static final int IPV6_SUBSCRIBER_BYTES = 8;

    /** An address's wrong passwords. All times here are those of {@link System#nanoTime}. */
    private record Guesses(int count, long last, long countedUntil, long bannedUntil) {}

    private final Supplier<SipSettings> settings;
    private final Trunks trunks;
    private final Counters counters;
    private final Snapshot<Guesses> guesses;
    private final Snapshot<Long> busyUntil;
    private final Snapshot<Long> unloggedUntil;

    /** Until when each address that has given a good password counts as known. Strangers cannot crowd these out. */
    private final Snapshot<Long> welcome;

    private long logBusyUntil = System.nanoTime();

    public Guard(Supplier<SipSettings> settings, Trunks trunks, Counters counters, SharedState lasting) {
        this.settings = settings;
        this.trunks = trunks;
        this.counters = counters;
        guesses = lasting.snapshot("guesses", Guesses.class);
        busyUntil = lasting.snapshot("busy", Long.class);
        unloggedUntil = lasting.snapshot("unlogged", Long.class);
        welcome = lasting.snapshot("welcome", Long.class);
    }

    /** Whether an address is a peer's, a trunk's, or one that has given a good password lately. */
    public boolean knows(InetAddress address) {
        return settings.get().admits(address)
                || trunks.hasAddress(address)
                || timeLeft(welcome.get(address.getHostAddress())) > 0;
    }

    /** Whether a stranger has any way to be admitted. */
    public boolean hasPasswords() {
        return trunks.hasPasswords();
    }

    /** Counts a message or connection of a stranger, and tells whether it is neither banned nor too fast. */
    public boolean listensTo(InetAddress address) {
        if (isBanned(address)) {
            counters.count(Counters.Kind.FORBIDDEN);
            logSeldom(address, "banned", "it has sent too many bad passwords");
            return false;
        }
        long busy = timeLeft(busyUntil.get(keyOf(address)))
                + SECOND / settings.get().maxStrangerRate();
        if (busy > 2 * SECOND) {
            counters.count(Counters.Kind.FLOODED);
            logSeldom(address, "flood", "it sends more than max.stranger.rate");
            return false;
        }
        remember(busyUntil, address, System.nanoTime() + busy);
        return true;
    }

    public void refuseStranger(ReceivedMessage arrival) {
        counters.count(Counters.Kind.FORBIDDEN);
        arrival.reply(StatelessReply.FORBIDDEN);
        logSeldom(arrival.source().getAddress(), "stranger", "it is no peer or user in " + TrunkFile.NAME);
    }

    boolean isBanned(InetAddress address) {
        return timeLeft(guesses.get(keyOf(address)).map(Guesses::bannedUntil)) > 0;
    }

    /** A good password does not wipe out bad ones, or one account would allow endless guesses at the others. */
    void welcome(InetAddress address) {
        long now = System.nanoTime();
        welcome.put(address.getHostAddress(), now + WELCOME);
        welcome.dropOldest((known, until) -> until - now < 0);
    }

    /** @param guess what tells a new try from a retransmission of the last */
    void refusePassword(ReceivedMessage arrival, String guess) {
        InetAddress address = arrival.source().getAddress();
        long mark = HexFormat.fromHexDigitsToLong(DigestAlgorithm.SHA_256.hash(guess), 0, 16);
        long now = System.nanoTime();
        long banTime = settings.get().banTime().toNanos();
        Guesses before = guesses.get(keyOf(address)).orElse(new Guesses(0, 0, now, now));
        if (before.last != mark) {
            int count = before.countedUntil - now > 0 ? before.count + 1 : 1;
            boolean bans = count >= settings.get().banAfter();
            remember(
                    guesses,
                    address,
                    new Guesses(count, mark, now + banTime, bans ? now + banTime : before.bannedUntil));
            counters.count(Counters.Kind.BAD_PASSWORDS);
            // The user's name is left out: people type their password there.
            log(address, "password", "a wrong user or password");
            if (bans) {
                welcome.remove(address.getHostAddress());
                log(
                        address,
                        "banned",
                        "no password is tried for " + settings.get().banTime().toSeconds() + " s");
            }
        }
        arrival.reply(StatelessReply.FORBIDDEN);
    }

    private static <T> void remember(Snapshot<T> addresses, InetAddress address, T value) {
        addresses.put(keyOf(address), value);
        addresses.dropOldest((key, oldest) -> addresses.size() > MOST_ADDRESSES);
    }

    private static long timeLeft(Optional<Long> until) {
        return until.map(time -> Math.max(time - System.nanoTime(), 0)).orElse(0L);
    }

    /** One subscriber has a whole /64 of IPv6 to send from. */
    private static String keyOf(InetAddress address) {
        byte[] bytes = address.getAddress();
        return HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, IPV6_SUBSCRIBER_BYTES));
    }

    private void logSeldom(InetAddress address, String kind, String why) {
        if (timeLeft(unloggedUntil.get(keyOf(address))) == 0) {
            remember(unloggedUntil, address, System.nanoTime() + SECOND);
            log(address, kind, why);
        }
    }

    private synchronized void log(InetAddress address, String kind, String why) {
        long now = System.nanoTime();
        long busy = Math.max(logBusyUntil - now, 0) + SECOND / MOST_LINES_A_SECOND;
        if (busy <= SECOND) {
            logBusyUntil = now + busy;
            LOG.warn("SIP refused {} ({}): {}", Addresses.text(address), kind, why);
        }
    }
}
