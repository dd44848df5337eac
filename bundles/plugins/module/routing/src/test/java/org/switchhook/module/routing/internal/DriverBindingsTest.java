package org.switchhook.module.routing.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.switchhook.api.call.CallOffer;

class DriverBindingsTest extends OfficeTests {
    @Test
    void aTrunksScriptTakesTheCallsThatNoNumberOrDirectiveClaims() throws IOException {
        office.with("scripts/sales.scr", "assign.sip wholesale\nexit\n").open();
        assertThat(office.route("555", CallOffer.PEER, "carrier", CallOffer.SCRIPT, "App::A"))
                .isEqualTo("app::a");
        assertThat(office.route("555", CallOffer.PEER, "wholesale", CallOffer.SCRIPT, "app::a"))
                .isEqualTo("sales");
        assertThat(office.route("sales", CallOffer.SCRIPT, "app::a")).isEqualTo("app::a");
        assertThat(office.route("555", CallOffer.SCRIPT, "missing")).isEqualTo("refused");
    }
}
