package org.switchhook.driver.sip.internal.trunk;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.driver.sip.internal.config.Endpoint;
import org.switchhook.driver.sip.internal.config.Transport;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.message.Uri;
import org.switchhook.driver.sip.internal.stack.Links;
import org.switchhook.driver.sip.internal.stack.Outgoing;
import org.switchhook.driver.sip.internal.stack.Request;
import org.switchhook.driver.sip.internal.transport.Flow;
import org.switchhook.driver.sip.internal.transport.Hop;

/** One request outside any dialog, taken to a trunk's servers in turn until one of them answers. */
final class OutOfDialogRequest implements Cancellable {
    private final Links links;
    private final Trunk trunk;
    private final String method;
    private final BiFunction<Flow, Consumer<Message>, Outgoing> send;
    private final BiConsumer<Optional<Flow>, Message> done;
    private final Deque<Hop> hops = new ArrayDeque<>();
    private int attempt;
    private boolean over;

    /** @param done gets the final response, and the way by which it came */
    OutOfDialogRequest(
            Links links,
            Trunk trunk,
            String method,
            BiFunction<Flow, Consumer<Message>, Outgoing> send,
            BiConsumer<Optional<Flow>, Message> done) {
        this.links = links;
        this.trunk = trunk;
        this.method = method;
        this.send = send;
        this.done = done;
    }

    /** Begins a request to a trunk, through its proxy if it has one. */
    static Request request(Trunk trunk, String method, Flow flow, String callId) {
        String ours = "<"
                + Uri.write(
                        trunk.user().isEmpty() ? "switchhook" : trunk.user(),
                        trunk.user().isEmpty() ? flow.announced() : trunk.domain(),
                        Transport.UDP)
                + ">";
        String target = Uri.write("", Route.domainOf(trunk), trunk.transport());
        return new Request(
                method,
                target,
                Route.preloaded(trunk),
                ours + ";tag=" + Grammar.randomToken(),
                method.equals("REGISTER") ? ours : "<" + target + ">",
                callId);
    }

    /** Asks whether anybody is there. Any response shows that, so a challenge is not answered. */
    static Outgoing options(Links links, Trunk trunk, Flow flow, String callId, Consumer<Message> listener) {
        Request options = request(trunk, "OPTIONS", flow, callId)
                .set("Contact", "<" + Uri.write("", flow.announced(), flow.transport()) + ">");
        return new Outgoing(links.transactions(), options, flow, () -> 1, Trunk.NONE, listener);
    }

    /** @param preferred the server to try first, if it is still one of the trunk's */
    OutOfDialogRequest start(Optional<InetSocketAddress> preferred) {
        Endpoint host = trunk.nextHop().orElseThrow();
        links.locator().locate(host, trunk.transport(), trunk, found -> {
            found.stream()
                    .sorted(Comparator.comparing(hop -> !preferred.equals(Optional.of(hop.address()))))
                    .forEach(hops::add);
            tryNext(Optional.empty(), Message.inPlaceOfResponse(503, host.host() + " is not in the DNS", method));
        });
        return this;
    }

    @Override
    public void cancel() {
        over = true;
    }

    private void tryNext(Optional<Flow> failed, Message failure) {
        Hop hop = hops.poll();
        if (hop == null || over) {
            finish(failed, failure);
            return;
        }
        int mine = ++attempt;
        try {
            Flow flow = links.transports().flowTo(hop, Optional.empty());
            Outgoing request = send.apply(flow, response -> {
                if (mine == attempt && response.status() >= 200) {
                    answered(flow, response);
                }
            });
            if (!hops.isEmpty()) {
                links.signalling().after(Links.PATIENCE_WITH_ONE_OF_SEVERAL, () -> {
                    if (mine == attempt && !request.heard()) {
                        answered(flow, Message.inPlaceOfResponse(408, "no response from " + hop.text(), method));
                    }
                });
            }
        } catch (IOException e) {
            tryNext(
                    failed,
                    failed.isPresent()
                            ? failure
                            : Message.inPlaceOfResponse(503, String.valueOf(e.getMessage()), method));
        }
    }

    private void answered(Flow flow, Message response) {
        if (Links.isServerFailure(response)) {
            links.locator().shun(flow.hop());
            tryNext(Optional.of(flow), response);
        } else {
            finish(Optional.of(flow), response);
        }
    }

    private void finish(Optional<Flow> flow, Message response) {
        if (!over) {
            over = true;
            done.accept(flow, response);
        }
    }
}
