package org.switchhook.core.call;

import java.time.Instant;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.cluster.Claim;
import org.switchhook.api.cluster.Cluster;
import org.switchhook.api.server.Server;
import org.switchhook.config.ServerKeys;

/**
 * Makes the ids of calls: a timeslot, and ten hexadecimal digits that are the second and a serial byte. They only rise, so
 * a timeslot that is too busy for its serials, or a clock that steps back, borrows from the seconds to come. On a node the
 * last bits are a number that no other node holds.
 */
public final class CallIds {
    private static final int NUMBERS = 32;
    private static final int ALONE = -1;

    private final long[] last = new long[ServerKeys.MAX_TIMESLOTS];
    private int number = ALONE;
    private @Nullable Claim claim;

    synchronized String next(int timeslot, Instant now) {
        long value = Math.max(last[timeslot] + 1, now.getEpochSecond() << Byte.SIZE);
        last[timeslot] = number == ALONE ? value : value + Math.floorMod(number - value, NUMBERS);
        return Integer.toString(10_000 + timeslot).substring(1) + "-"
                + HexFormat.of().toHexDigits(last[timeslot], 10);
    }

    /** Claims a number while the server is a node, without blocking. Call it now and then, since a claim may fail or be lost. */
    public synchronized void keepApart(Server server, boolean enrolled) {
        if (claim != null && enrolled && (claim.isHeld() || !claim.verdict().isDone())) {
            return;
        }
        // A node that is cut off keeps its number, which is most likely still its own.
        boolean keeps = claim != null && claim.verdict().getNow(Claim.Verdict.USED) == Claim.Verdict.UNAVAILABLE;
        if (claim != null) {
            Cluster.of(server).unlock(claim);
        }
        number =
                !enrolled ? ALONE : keeps ? number : ThreadLocalRandom.current().nextInt(NUMBERS);
        claim = enrolled ? Cluster.of(server).lock("call ids " + number) : null;
    }
}
