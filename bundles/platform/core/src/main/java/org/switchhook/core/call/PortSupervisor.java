package org.switchhook.core.call;

import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.net.ReceiverSupervisor;
import org.switchhook.core.plugin.Conduct;
import org.switchhook.core.plugin.Generation;
import org.switchhook.core.plugin.Trial;
import org.switchhook.text.Recurring;

/** Knows a port's receivers by their generations. */
public final class PortSupervisor implements ReceiverSupervisor {
    private static final Logger LOG = LoggerFactory.getLogger(PortSupervisor.class);

    private final Switchboard switchboard;
    private final Recurring faults;

    public PortSupervisor(Switchboard switchboard) {
        this.switchboard = switchboard;
        this.faults = new Recurring(switchboard.engine().lanes()::nanoTime, LOG::error);
    }

    @Override
    public boolean isInCharge(Object receiver) {
        return switchboard
                .authors()
                .of(receiver)
                .map(author -> author.conduct().role() == Conduct.Role.ACTIVE)
                .orElse(true);
    }

    @Override
    public boolean isChosenForTrial(Object receiver) {
        return switchboard
                .engine()
                .catalog()
                .trial()
                .filter(Trial::isDriver)
                .filter(trial -> switchboard
                        .authors()
                        .of(receiver)
                        .filter(trial.provider().generation()::equals)
                        .isPresent())
                .filter(trial -> trial.takes())
                .isPresent();
    }

    @Override
    public void threw(Object receiver, Throwable failure) {
        Optional<Generation> author = switchboard.authors().of(receiver);
        boolean first =
                author.filter(each -> each.conduct().firstTrace().isEmpty()).isPresent();
        String line = author.map(String::valueOf).orElse("A receiver") + " failed on what came to its port: "
                + Conduct.traceOf(failure);
        if (first) {
            LOG.error("{}", line);
        } else {
            faults.tell(line);
        }
        author.ifPresent(each -> each.conduct().failedOutsideACall(failure));
    }
}
