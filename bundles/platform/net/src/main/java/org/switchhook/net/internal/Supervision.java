package org.switchhook.net.internal;

import java.util.Collection;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.net.ReceiverSupervisor;

/** Chooses among the receivers that share a port, and tells the core of those that throw. Any thread. */
final class Supervision {
    private volatile @Nullable ReceiverSupervisor core;

    /** One version's part in a port. */
    interface Share {
        Object receiver();

        boolean isRetired();
    }

    void by(@Nullable ReceiverSupervisor supervisor) {
        core = supervisor;
    }

    /** Of shares that are listed newest first, the one for something that nobody owns. */
    <S extends Share> @Nullable S forNew(Collection<S> shares, Predicate<S> able) {
        return choose(shares, able, true);
    }

    /** The same for what concerns the whole port, which a version on trial does not decide. */
    <S extends Share> @Nullable S inCharge(Collection<S> shares, Predicate<S> able) {
        return choose(shares, able, false);
    }

    /** Asks a receiver whether something is its own. One that throws must not keep it from the version whose it is. */
    boolean owns(Share share, BooleanSupplier question) {
        try {
            return question.getAsBoolean();
        } catch (RuntimeException | Error e) {
            threw(share, e);
            return false;
        }
    }

    void threw(Share share, Throwable failure) {
        ReceiverSupervisor supervisor = core;
        if (supervisor == null) {
            NetThreads.logFailure(failure);
        } else {
            supervisor.threw(share.receiver(), failure);
        }
    }

    private <S extends Share> @Nullable S choose(Collection<S> shares, Predicate<S> able, boolean isNew) {
        ReceiverSupervisor supervisor = shares.size() > 1 ? core : null;
        S best = null;
        int bestRank = -1;
        for (S share : shares) {
            if (able.test(share)) {
                int rank = share.isRetired() ? 0 : supervisor == null ? 1 : rankOf(share, supervisor, isNew);
                if (rank > bestRank) {
                    best = share;
                    bestRank = rank;
                }
            }
        }
        return best;
    }

    private static int rankOf(Share share, ReceiverSupervisor supervisor, boolean isNew) {
        return supervisor.isInCharge(share.receiver())
                ? 2
                : isNew && supervisor.isChosenForTrial(share.receiver()) ? 3 : 1;
    }
}
