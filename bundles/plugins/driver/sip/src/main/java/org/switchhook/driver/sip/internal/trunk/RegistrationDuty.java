package org.switchhook.driver.sip.internal.trunk;

import org.switchhook.api.server.Snapshot;
import org.switchhook.driver.sip.internal.SharedState;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Grammar;

/** Decides whether this version of the driver, on this server, keeps a trunk registered. */
final class RegistrationDuty {
    /** A token for each version that is not retired. */
    private final Snapshot<Boolean> versions;

    private final SharedState lasting;
    private final String token = Grammar.randomToken();

    RegistrationDuty(SharedState lasting) {
        this.lasting = lasting;
        versions = lasting.snapshot("versions", Boolean.class);
    }

    void assume() {
        versions.put(token, true);
    }

    /** Asked before each REGISTER. */
    boolean covers(Trunk trunk) {
        return trunk.registers() && versions.get(token).isPresent() && isThisNodes(trunk);
    }

    /** In a cluster, asking applies for the duty and keeps it, so it must be done every second. */
    boolean isThisNodes(Trunk trunk) {
        return lasting.cluster().lease("sip " + trunk.name());
    }

    /** Gives the duty up, and tells whether somebody else goes on with it. If not, the registrations are to be withdrawn. */
    boolean handOver() {
        versions.remove(token);
        return versions.size() > 0;
    }
}
