package org.switchhook.core.osgi;

import java.util.Optional;
import org.osgi.framework.Bundle;
import org.switchhook.core.deploy.Deployment;
import org.switchhook.core.deploy.Deployment.State;
import org.switchhook.core.deploy.Ledger;
import org.switchhook.core.deploy.Part;

/** Tells the ledger which deployments have taken over, so that what they replace can go, and which can no longer start. */
record Progress(Deployer deployer, PluginBundles originals, PluginRegistry registry) {
    /** Tells whether the ledger has changed. */
    boolean note(boolean live) {
        Ledger ledger = deployer.ledger();
        boolean changed = false;
        for (Deployment each : deployer.plan().installed()) {
            if (!each.isEligible() || (each.isKar() && !(live && ledger.isLive(each)))) {
                continue;
            }
            Optional<StartFailure> failure = originals.failureOf(each);
            if (failure.isEmpty() && each.state() == State.NEW && hasTakenOver(each)) {
                ledger.advance(each, State.PROBATION);
            } else if (failure.isPresent() && each.isKar()) {
                deployer.obstruct(each, failure.get());
            } else if (failure.isPresent() && each.state() != State.NEW && ledger.hasAlternative(each)) {
                ledger.advance(each, State.NEW);
            } else {
                continue;
            }
            changed = true;
        }
        return changed;
    }

    /** Or else a higher version has, and it stands by. */
    private boolean hasTakenOver(Deployment deployment) {
        return deployer.bundles().of(deployment).stream()
                        .allMatch(bundle -> bundle.getState() == Bundle.ACTIVE || Platform.isFragment(bundle))
                && deployment.parts().stream().filter(Part::isPlugin).allMatch(part -> registry.isSettled(part.name()));
    }
}
