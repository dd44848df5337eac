package org.switchhook.module.telephony.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallObserver;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.scriptcases.Bench;

class OutwardCallTest implements CallObserver {
    private final List<String> outward = new ArrayList<>();

    @Override
    public void on(CallEvent event) {
        CallOffer offer = event.call().offer();
        if (event.is(CallEvent.STARTED) && !offer.attribute(CallOffer.OUTWARD).isEmpty()) {
            outward.add(offer.dialed());
        }
    }

    @Test
    void thePartyThatAClientChoseIsConfinedAsItsCallIsButNoneThatTheScriptChose(@TempDir Path home) throws Exception {
        try (Bench bench = new Bench(home)) {
            bench.simulation.observe(this);
            bench.save("app.scr", "start 100 connect::outgoing\nconnect %session.caller connect::outgoing\n");
            bench.simulation.dial(
                    new CallOffer("app", "200", "", Map.of(CallOffer.OUTWARD, "true")), () -> KeyPlan.parse(""));
            bench.finish();
        }
        assertThat(outward).containsExactly("app", "200");
    }
}
