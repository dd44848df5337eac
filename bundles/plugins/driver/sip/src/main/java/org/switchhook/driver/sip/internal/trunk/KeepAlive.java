package org.switchhook.driver.sip.internal.trunk;

import java.time.Duration;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.stack.Links;
import org.switchhook.driver.sip.internal.transport.Flow;
import org.switchhook.driver.sip.internal.transport.Silence;

/** Keeps a NAT's mapping or a connection open, and closes a connection that has stopped answering (RFC 5626, section 4.4.1). */
final class KeepAlive implements Cancellable {
    /** Less than the 30 s for which the hastiest NATs keep a UDP mapping. */
    private static final Duration BETWEEN_PINGS = Duration.ofSeconds(25);

    private static final Duration TIME_FOR_PONG = Duration.ofSeconds(10);
    private static final Duration TIME_FOR_RESPONSE = Duration.ofSeconds(5);
    private static final byte[] PING = {'\r', '\n', '\r', '\n'};

    private final Links links;
    private final Trunk trunk;
    private final Flow flow;
    private final Runnable lost;
    private final Cancellable pings;
    private Cancellable waiting = () -> {};

    /** @param lost runs before the connection is closed for its silence */
    KeepAlive(Links links, Trunk trunk, Flow flow, Runnable lost) {
        this.links = links;
        this.trunk = trunk;
        this.flow = flow;
        this.lost = lost;
        pings = links.signalling().every(BETWEEN_PINGS, BETWEEN_PINGS, this::ping);
    }

    @Override
    public void cancel() {
        pings.cancel();
        waiting.cancel();
    }

    private void ping() {
        flow.keep();
        if (flow.isReliable() ? flow.connection().isPresent() : !flow.peer().isLoopbackAddress()) {
            Silence silence = new Silence(flow);
            flow.send(PING, "");
            waiting = links.signalling().after(TIME_FOR_PONG, () -> askIfItLasts(silence));
        }
    }

    /** Only a server that has this RFC owes a pong, but every one answers a request. */
    private void askIfItLasts(Silence silence) {
        if (silence.lasts()) {
            OutOfDialogRequest.options(
                    links, trunk, flow, Grammar.randomToken() + Grammar.randomToken(), response -> {});
            waiting = links.signalling().after(TIME_FOR_RESPONSE, () -> {
                if (silence.lasts()) {
                    lost.run();
                    silence.endIfItLasts();
                }
            });
        }
    }
}
