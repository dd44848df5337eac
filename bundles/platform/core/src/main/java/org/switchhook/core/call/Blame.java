package org.switchhook.core.call;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.switchhook.core.plugin.Generation;

/** Counts a call's failure against the plug-ins that had a hand in it. */
final class Blame {
    private static final int MOST_CAUSES = 10;

    private Blame() {}

    /**
     * Those are the ones in its stack, the innermost first, or else those that the call was using. The first that is on
     * probation answers for it alone, so that a sound version is not taken back with a bad one that it calls.
     */
    static void assign(Throwable failure, Lease lease, Supplier<Collection<Generation>> inUse) {
        if (!lease.noteFault()) {
            return;
        }
        Set<Generation> suspects = new LinkedHashSet<>();
        addAuthors(failure, MOST_CAUSES, lease.generations().toList(), suspects);
        for (Generation suspect : suspects.isEmpty() ? inUse.get() : suspects) {
            boolean answers = suspect.conduct().isOnProbation();
            suspect.conduct().callFailed(failure);
            if (answers) {
                return;
            }
        }
    }

    private static void addAuthors(Throwable failure, int causesLeft, List<Generation> held, Set<Generation> authors) {
        if (failure.getCause() != null && causesLeft > 0) {
            addAuthors(failure.getCause(), causesLeft - 1, held, authors);
        }
        for (StackTraceElement frame : failure.getStackTrace()) {
            held.stream().filter(each -> each.conduct().owns(frame)).forEach(authors::add);
        }
    }
}
