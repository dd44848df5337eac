package org.switchhook.core.call;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.switchhook.api.call.Line;
import org.switchhook.api.operations.CallReport;
import org.switchhook.core.plugin.Generation;
import org.switchhook.core.plugin.PluginSet;

/** The parts of what an operator is told about a call. */
final class CallReports {
    private CallReports() {}

    /** The keys themselves may be a PIN, so only their number is shown. */
    static Map<String, String> factsOf(Line line) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("digits", Integer.toString(line.digits().get().length()));
        line.format()
                .ifPresent(format -> facts.put(
                        "audio",
                        format.stream().encoding() + " " + format.stream().rate() + " Hz, " + format.frameMillis()
                                + " ms"));
        line.heldParty().ifPresent(party -> facts.put("holding", "yes"));
        return facts;
    }

    /** Its codec, its dialect and its driver. */
    static Set<Generation> inUse(Lease lease, Object author, Line line) {
        Set<Generation> inUse = new LinkedHashSet<>();
        PluginSet plugins = lease.lineup().plugins();
        line.format().flatMap(format -> plugins.ownerOf(format.codec())).ifPresent(inUse::add);
        plugins.ownerOf(author).ifPresent(inUse::add);
        inUse.add(lease.driver());
        return inUse;
    }

    static List<CallReport.HeldPlugin> pluginsOf(Lease lease, Object author, Line line) {
        Set<Generation> inUse = inUse(lease, author, line);
        return lease.generations()
                .map(each -> new CallReport.HeldPlugin(
                        each.name(), each.kind(), each.version(), each.number(), inUse.contains(each)))
                .toList();
    }
}
