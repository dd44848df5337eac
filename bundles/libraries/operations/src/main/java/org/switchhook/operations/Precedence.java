package org.switchhook.operations;

import java.util.Comparator;
import java.util.List;
import org.switchhook.api.server.ActivePlugins;

/** Whose claim to a path or a metric stands. It follows from the names alone, so a restart does not change it. */
public final class Precedence {
    private Precedence() {}

    /** The services of a contract: Switchhook's own first, and then by the names of their bundles. */
    public static <T> List<ActivePlugins.Offered<T>> of(ActivePlugins plugins, Class<T> contract) {
        return plugins.offered(contract).stream()
                .sorted(Comparator.comparing(offered -> !offered.plugin().startsWith("org.switchhook.")))
                .toList();
    }
}
