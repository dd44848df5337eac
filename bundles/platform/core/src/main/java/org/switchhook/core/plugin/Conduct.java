package org.switchhook.core.plugin;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.text.Texts;
import org.switchhook.text.Failures;

/** The part that a generation has in new calls, and how its calls go. Any thread. */
public final class Conduct {
    private static final int LINES_OF_A_TRACE = 60;

    private final AtomicLong calls = new AtomicLong();
    private final AtomicLong ended = new AtomicLong();
    private final AtomicLong nanos = new AtomicLong();
    private final AtomicLong faults = new AtomicLong();
    private final AtomicLong faultsAtItsPort = new AtomicLong();
    private final AtomicReference<String> firstTrace = new AtomicReference<>("");
    private final AtomicReference<@Nullable Probation> probation = new AtomicReference<>();
    private volatile Set<String> packages = Set.of();
    private volatile Role role = Role.ACTIVE;
    private volatile @Nullable String verdict;
    private volatile boolean failedProbation;

    /** Whether new calls come to it. */
    public enum Role {
        ACTIVE,
        TRIAL,
        /** Starting or superseded. It takes only a call that has already reached it. */
        ASIDE,
        /** Removed or taken back. It takes none. */
        DISMISSED
    }

    private record Probation(Supplier<Tally> predecessor, Runnable whenFailed) {}

    /** A stack trace as text that is fit for a log and a terminal. */
    public static String traceOf(Throwable failure) {
        return printable(Failures.trace(failure));
    }

    public static String printable(String trace) {
        return trace.lines()
                .limit(LINES_OF_A_TRACE)
                .map(line -> Texts.printable(line.strip()))
                .collect(Collectors.joining("\n\t"));
    }

    public Role role() {
        return role;
    }

    public void assume(Role next) {
        role = next;
    }

    /** Names the packages by which its code is known in a stack trace. */
    public void own(Set<String> ownPackages) {
        packages = Set.copyOf(ownPackages);
    }

    public boolean owns(StackTraceElement frame) {
        String name = frame.getClassName();
        return packages.contains(name.substring(0, Math.max(0, name.lastIndexOf('.'))));
    }

    /** Has a task run, once and on the thread of the fault, if its calls come to fail clearly more often than these did. */
    public void beginProbation(Supplier<Tally> predecessor, Runnable whenFailed) {
        probation.set(new Probation(predecessor, whenFailed));
    }

    public void endProbation() {
        probation.set(null);
        verdict = null;
    }

    public boolean isOnProbation() {
        return probation.get() != null || verdict != null;
    }

    /** Why it has failed its probation. */
    public Optional<String> verdict() {
        return Optional.ofNullable(verdict);
    }

    public boolean hasFailedProbation() {
        return failedProbation;
    }

    public void callBegan() {
        calls.incrementAndGet();
    }

    public void callEnded(long nanosOnItsLoop) {
        nanos.addAndGet(nanosOnItsLoop);
        ended.incrementAndGet();
    }

    /** It threw over what came to its port, or in its own signalling, which counts as a call that failed. */
    public void failedOutsideACall(Throwable failure) {
        faultsAtItsPort.incrementAndGet();
        callBegan();
        callFailed(failure);
    }

    public boolean failsAtItsPort() {
        return new Tally(calls.get(), faultsAtItsPort.get(), 0).isFailing();
    }

    public void callFailed(Throwable failure) {
        if (firstTrace().isEmpty()) {
            firstTrace.compareAndSet("", traceOf(failure));
        }
        faults.incrementAndGet();
        Probation terms = probation.get();
        Tally tally = tally();
        Tally before = terms == null ? Tally.NONE : terms.predecessor.get();
        if (terms != null && tally.isClearlyWorseThan(before) && probation.compareAndSet(terms, null)) {
            failedProbation = true;
            verdict = tally + " calls failed, against " + before + " before it; the first with " + firstFault();
            terms.whenFailed.run();
        }
    }

    public Tally tally() {
        long failed = faults.get();
        return new Tally(calls.get(), failed, nanos.get() / Math.max(1, ended.get()));
    }

    /** The first line of {@link #firstTrace()}. */
    public String firstFault() {
        return firstTrace().lines().findFirst().orElse("");
    }

    public String firstTrace() {
        return requireNonNull(firstTrace.get());
    }
}
