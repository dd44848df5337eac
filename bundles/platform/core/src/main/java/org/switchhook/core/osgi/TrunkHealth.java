package org.switchhook.core.osgi;

import java.util.Collections;
import java.util.List;
import org.switchhook.api.driver.TrunkStatus;
import org.switchhook.api.monitoring.Health;
import org.switchhook.api.monitoring.HealthCheck;
import org.switchhook.api.operations.ServerControl;

/** The server is degraded while a trunk is down, and down while all are. */
record TrunkHealth(ServerControl control) implements HealthCheck {
    private static final String PART = "trunks";

    @Override
    public Health health() {
        return of(control.trunks().values().stream()
                .flatMap(List::stream)
                .map(TrunkStatus::state)
                .toList());
    }

    static Health of(List<TrunkStatus.State> trunks) {
        int expected = trunks.size() - Collections.frequency(trunks, TrunkStatus.State.IDLE);
        int down = Collections.frequency(trunks, TrunkStatus.State.DOWN);
        String reason = down + " of " + expected + " trunks are down";
        Health health = down == 0
                ? Health.up(PART)
                : down == expected ? Health.down(PART, reason) : Health.degraded(PART, reason);
        return health.with("trunks", expected).with("trunksDown", down);
    }
}
