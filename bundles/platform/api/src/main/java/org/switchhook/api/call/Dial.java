package org.switchhook.api.call;

import java.time.Duration;
import java.util.List;

/**
 * Parties to ring at once, of whom one is bridged to the line. Each runs its script or program when it answers, which
 * may screen it, and is bridged when that {@linkplain Line#join joins} its parent. The others are cancelled.
 *
 * @param timeout how long it may take until one has joined; zero for no limit
 * @param longest how long the bridge may last; zero for no limit
 */
public record Dial(List<Party> parties, Winner winner, Duration timeout, Duration longest) {
    /** Who is bridged. */
    public enum Winner {
        /** The others stop ringing at the first answer. */
        FIRST_TO_ANSWER,
        /** They ring on while one is screened. */
        FIRST_TO_JOIN
    }

    /** One to ring. If it was placed, its listener hears of it until the dial is over; given up, it fails as {@link Cause#CANCELLED}. */
    public record Party(CallRequest request, ChildListener listener) {}

    public Dial {
        parties = List.copyOf(parties);
    }

    /** One party. */
    public static Dial of(CallRequest request, Duration timeout, Duration longest) {
        return new Dial(List.of(new Party(request, new ChildListener() {})), Winner.FIRST_TO_JOIN, timeout, longest);
    }
}
