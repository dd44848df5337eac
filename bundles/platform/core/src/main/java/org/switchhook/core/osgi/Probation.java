package org.switchhook.core.osgi;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.event.Facts;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.core.call.Switchboard;
import org.switchhook.core.deploy.Deployment;
import org.switchhook.core.deploy.Deployment.State;
import org.switchhook.core.deploy.Ledger;
import org.switchhook.core.deploy.Part;
import org.switchhook.core.plugin.Conduct;
import org.switchhook.core.plugin.Tally;
import org.switchhook.text.Failures;

/** Watches each new version until it has proved itself, and takes back one that fails. It runs on the registry's thread. */
final class Probation {
    private static final Logger LOG = LoggerFactory.getLogger(Probation.class);
    private static final long CALLS_THAT_PROVE = 1000;
    private static final Duration TIME_THAT_PROVES = Duration.ofHours(1);
    private static final CallDetails NO_CALL =
            new CallDetails("", -1, "", Instant.EPOCH, new CallOffer("", "", "", Map.of()));

    private final Switchboard switchboard;
    private final Ledger ledger;
    private final PluginBundles originals;
    private final AtomicLong rollbacks;
    private final Runnable wake;

    Probation(Switchboard switchboard, Ledger ledger, PluginBundles originals, AtomicLong rollbacks, Runnable wake) {
        this.switchboard = switchboard;
        this.ledger = ledger;
        this.originals = originals;
        this.rollbacks = rollbacks;
        this.wake = wake;
    }

    /** @param previous what it has just replaced, unless that was taken back or removed */
    void begin(RunningPlugin next, @Nullable RunningPlugin previous) {
        if (previous != null) {
            next.succeeds(previous);
            adoptIfKarafs(next, previous);
        }
        List<Deployment> unproved = deploymentsOf(next).stream()
                .filter(each -> each.state() != State.PROVED)
                .toList();
        if (!unproved.isEmpty()) {
            Tally before = previous == null
                    ? unproved.get(0).predecessor()
                    : previous.conduct().tally();
            unproved.forEach(each -> ledger.compare(each, before));
            next.conduct().beginProbation(() -> before, () -> {
                switchboard.admission().pauseUntil(next.replaced());
                wake.run();
            });
        }
    }

    /** Compares it with the active version as that goes on. */
    void beginTrial(RunningPlugin tried, Supplier<Tally> active) {
        Conduct conduct = tried.conduct();
        conduct.beginProbation(active, () -> {
            conduct.assume(Conduct.Role.ASIDE);
            wake.run();
        });
    }

    /** Whether {@link #judge} has something to do. */
    boolean isDue(Collection<RunningPlugin> running) {
        return running.stream().anyMatch(plugin -> plugin.conduct().verdict().isPresent() || hasProvedItself(plugin));
    }

    void judge(Collection<RunningPlugin> running) {
        for (RunningPlugin plugin : running) {
            String verdict = plugin.conduct().verdict().orElse(null);
            if (verdict != null) {
                plugin.conduct().endProbation();
                if (!takeBack(plugin, State.FAILED, "it was taken back: " + verdict)) {
                    LOG.error("{} goes on, for there is no version to go back to: {}", plugin.generation(), verdict);
                    plugin.replaced().complete(false);
                }
            } else if (hasProvedItself(plugin)) {
                plugin.conduct().endProbation();
                deploymentsOf(plugin).forEach(each -> ledger.advance(each, State.PROVED));
                LOG.info("{} has proved itself", plugin.generation());
            }
        }
    }

    /** Withdraws what it came with, and tells whether something can run in its place. */
    boolean takeBack(RunningPlugin plugin, State state, String reason) {
        PluginBundle own = plugin.original();
        List<Deployment> culprits =
                new ArrayList<>(ledger.latest(each -> each.state() == State.TRIAL && each.has(own.key())));
        if (culprits.isEmpty()) {
            boolean another = plugin.novelties().contains(own.key()) && originals.hasAnotherVersionOf(own);
            if (another && !own.part().isStored()) {
                ledger.adopt(own.part(), List.of());
            }
            deploymentsOf(plugin).stream()
                    .filter(each -> ledger.hasAlternative(each) || (another && each.has(own.key())))
                    .forEach(culprits::add);
        }
        if (culprits.isEmpty()) {
            return false;
        }
        culprits.forEach(each -> withdraw(each, plugin.conduct(), state, reason));
        return true;
    }

    void withdraw(Deployment deployment, Conduct conduct, State state, String reason) {
        ledger.withdraw(deployment, state, reason, conduct.firstTrace(), conduct.tally());
        String line = deployment.name() + " " + deployment.version() + ": " + reason;
        if (state == State.FAILED) {
            rollbacks.incrementAndGet();
            LOG.error("{}\n\t{}", line, conduct.firstTrace());
        } else {
            LOG.info("{}", line);
        }
        CallEvent event =
                new CallEvent(switchboard.engine().clock().instant(), NO_CALL, CallEvent.ROLLBACK, line, Facts.NONE);
        switchboard.engine().observers().tell(observer -> observer.on(event));
    }

    private static boolean hasProvedItself(RunningPlugin plugin) {
        return plugin.conduct().isOnProbation()
                && plugin.conduct().role() == Conduct.Role.ACTIVE
                && plugin.conduct().tally().calls() >= CALLS_THAT_PROVE
                && plugin.age().compareTo(TIME_THAT_PROVES) >= 0;
    }

    private List<Deployment> deploymentsOf(RunningPlugin plugin) {
        return plugin.novelties().stream()
                .flatMap(key -> ledger.holding(key).stream())
                .distinct()
                .toList();
    }

    /** A feature's upgrade uninstalls the version before, of which the running copy is then all that is left. */
    private void adoptIfKarafs(RunningPlugin next, RunningPlugin previous) {
        PluginBundle own = next.original();
        if (own.part().isStored()
                || own.key().equals(previous.original().key())
                || own.version().compareTo(previous.original().version()) < 0) {
            return;
        }
        List<Part> lost = List.of();
        try {
            if (!originals.isInstalled(previous.original().key())) {
                lost = previous.copies().keep(ledger.store(), key -> !originals.isInstalled(key));
            }
        } catch (IOException e) {
            LOG.warn("{} cannot be kept to fall back on: {}", previous.generation(), Failures.describe(e));
        }
        ledger.adopt(own.part(), lost);
    }
}
