package org.switchhook.module.locker.internal;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.switchhook.api.call.Call;
import org.switchhook.api.cluster.Claim;
import org.switchhook.api.cluster.Cluster;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Wait;
import org.switchhook.api.text.Texts;
import org.switchhook.text.Strings;

/** The locks of one call, at most one in each group. */
final class HeldLocks {
    private final Context context;
    private final Call call;

    private final Map<String, Claim> byGroup = new HashMap<>();
    private final Set<Claim> undecided = new HashSet<>();

    private HeldLocks(Context context) {
        this.context = context;
        call = context.call();

        call.onEnd(() -> {
            byGroup.values().forEach(this::unlock);
            undecided.forEach(this::unlock);
        });
    }

    static HeldLocks of(Context context) {
        return context.state(HeldLocks.class, () -> new HeldLocks(context));
    }

    /** Takes a lock and then runs the rest of the command. The script waits only if other nodes have a say. */
    void acquire(String group, String id, Action then) {
        String lock = group + "." + Strings.lower(id);
        Claim held = byGroup.get(group);
        if (held != null && held.lock().equals(lock) && held.isHeld()) {
            then.run(context);
            return;
        }
        Claim claim = Cluster.of(call.server()).lock(lock);
        var unusedLoss = claim.lost().thenRun(() -> onLoop(() -> lose(group, claim)));
        if (claim.verdict().isDone()) {
            conclude(group, claim, then);
            return;
        }
        undecided.add(claim);
        Wait wait = context.suspend().onInterrupt(() -> unlock(claim));
        var unused = claim.verdict()
                .whenComplete((verdict, cancelled) -> onLoop(() -> {
                    undecided.remove(claim);
                    wait.resume(resumed -> conclude(group, claim, then));
                }));
    }

    boolean release(String group) {
        Claim claim = byGroup.remove(group);
        return claim != null && unlock(claim);
    }

    private boolean unlock(Claim claim) {
        return Cluster.of(call.server()).unlock(claim);
    }

    private void conclude(String group, Claim claim, Action then) {
        Claim.Verdict verdict = requireNonNull(claim.verdict().join());
        if (verdict == Claim.Verdict.USED) {
            throw new CommandException("lock-used");
        }
        if (!claim.isHeld()) {
            call.warn("a lock is refused because the cluster cannot be asked; see cluster:nodes");
            throw new CommandException("lock-unavailable");
        }
        release(group);
        byGroup.put(group, claim);
        then.run(context);
    }

    /** A script that does not handle the loss cannot go on, as it would act beside the new holder. */
    private void lose(String group, Claim claim) {
        if (byGroup.remove(group, claim)) {
            call.warn("the lock " + Texts.printable(claim.lock())
                    + " went to another node while this one was out of touch");
            if (!call.script().raise("!lock-lost")) {
                context.exit();
            }
        }
    }

    private void onLoop(Runnable task) {
        var unused = call.calls().withCall(call.details().id(), live -> {
            task.run();
            return true;
        });
    }
}
