package org.switchhook.service.console.internal.command;

import java.util.stream.Stream;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallStatus;
import org.switchhook.api.operations.Operations;
import org.switchhook.text.Strings;

/** Which calls an operator wants. Empty text sets no bound, and letter case does not count. */
record CallFilter(String caller, String script, String trunk) {
    static final String CALLER = "Only calls whose caller's number or name contains this";
    static final String SCRIPT = "Only calls of this script, or of this section";
    static final String TRUNK = "Only calls on this trunk";

    /** The trunk of an outgoing call is known only to its leg, which has to be asked. */
    boolean admits(CallStatus call, Operations operations) {
        return admitsScript(call.script())
                && admitsCaller(call.details())
                && (admitsTrunk(call.details().offer().attribute(CallOffer.PEER))
                        || (call.details().offer().isOutgoing()
                                && operations.call(call.address()).stream()
                                        .flatMap(report -> report.facts().entrySet().stream())
                                        .anyMatch(fact ->
                                                fact.getKey().endsWith(".trunk") && admitsTrunk(fact.getValue()))));
    }

    /** Whether it is the start of such a call. */
    boolean admits(CallEvent event) {
        return event.is(CallEvent.STARTED)
                && admitsScript(event.detail())
                && admitsCaller(event.call())
                && admitsTrunk(event.call().offer().attribute(CallOffer.PEER));
    }

    private boolean admitsScript(String entry) {
        return script.isEmpty() || Strings.lower(entry + "::").startsWith(Strings.lower(script) + "::");
    }

    private boolean admitsCaller(CallDetails call) {
        return Stream.of(call.offer().caller(), call.offer().display())
                .anyMatch(text -> Strings.lower(text).contains(Strings.lower(caller)));
    }

    private boolean admitsTrunk(String name) {
        return trunk.isEmpty() || trunk.equalsIgnoreCase(name);
    }
}
