package org.switchhook.driver.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.switchhook.api.call.Cause;
import org.switchhook.api.monitoring.Health;
import org.switchhook.testkit.Eventually;

class LimitsTest extends DriverFixture {
    @Test
    void halfOpenCallsAreLimited() throws IOException {
        start("max.half.open", "1");
        Phone confirmed = phone();
        confirmed.call();
        Phone ringing = phone().dialing("ring");
        ringing.send("INVITE", Phone.SDP, ringing.usualSdp());
        ringing.response("INVITE", 180);

        assertThat(phone().invite("").status()).isEqualTo(503);

        ringing.cancel();
        ringing.finalResponse("INVITE");
        phone().call();
        assertThat(driver.counters()).containsEntry("sip.overloaded", 1L);
    }

    @Test
    void f26ABusyMediaPortIsSkippedEveryEndingReturnsItsPortAndWithNoneFreeCallsGet503() throws IOException {
        int busy = closing(sockets.openMediaPort(LOOPBACK, 32_100, 32_700))
                .address()
                .getPort();
        start("rtp.ports", busy + "-" + (busy + 2));
        for (int round = 0; round < 10; round++) {
            for (String script : List.of("missing", "refuse-BUSY", "answer")) {
                Phone phone = phone().dialing(script);
                assertThat(phone.invite(phone.sdp(script.equals("answer") ? "119" : "0"))
                                .status())
                        .isIn(404, 486, 488);
                Eventually.holds("the port is back", () -> core.calls.stream().allMatch(call -> call.released));
            }
            Phone cancelling = phone().dialing("ring");
            cancelling.send("INVITE", Phone.SDP, cancelling.usualSdp());
            cancelling.response("INVITE", 180);
            cancelling.cancel();
            core.last().awaitEnding();
        }
        assertThat(phone().call().body()).contains("m=audio " + (busy + 2));
        assertThat(phone().invite("").status()).isEqualTo(503);
    }

    @Test
    void signallingGoesOnWhileACallWaitsForItsRouteAndACancelIsKept() throws IOException {
        start();
        CompletableFuture<Boolean> slow = new CompletableFuture<>();
        core.routed = slow;
        Phone waiting = phone().dialing("ring");
        waiting.send("INVITE", Phone.SDP, waiting.usualSdp());
        waiting.response("INVITE", 100);
        waiting.cancel();
        core.routed = CompletableFuture.completedFuture(true);
        phone().call();
        assertThat(driver.health().status()).isEqualTo(Health.Status.UP);

        slow.complete(true);
        assertThat(waiting.finalResponse("INVITE").status()).isEqualTo(487);
        assertThat(core.last().awaitEnding()).isEqualTo(Cause.CANCELLED);
    }

    @Test
    void transactionsTakeNoMoreThanTheirShareOfMemoryAndCallsCanStillEnd() throws IOException {
        start();
        Phone talking = phone();
        talking.call();
        int status = 404;
        for (int sent = 0; status == 404 && sent < 1500; sent++) {
            try (Phone next = phone().dialing("missing").adding("Subject: " + "x".repeat(7000))) {
                status = next.invite("").status();
            }
        }
        assertThat(status).isEqualTo(503);
        assertThat(talking.request("BYE").status()).isEqualTo(200);
    }
}
