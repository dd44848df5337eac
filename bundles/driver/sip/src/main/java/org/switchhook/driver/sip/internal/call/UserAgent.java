package org.switchhook.driver.sip.internal.call;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import java.io.IOException;
import java.util.Optional;
import javax.sip.Dialog;
import javax.sip.RequestEvent;
import org.switchhook.api.driver.Exchange;
import org.switchhook.driver.sip.internal.stack.MessageReader;
import org.switchhook.driver.sip.internal.stack.Stack;
import org.switchhook.driver.sip.internal.stack.Wire;
import org.switchhook.driver.sip.internal.transport.Arrival;
import org.switchhook.driver.sip.internal.transport.Counters.Kind;
import org.switchhook.driver.sip.internal.transport.Gate;
import org.switchhook.driver.sip.internal.transport.StatelessReply;

/** Takes each message that the gate lets in, and finds or makes its call. It belongs to the signalling thread. */
public final class UserAgent {
    private final CallContext context;
    private final Exchange exchange;
    private final LiveCalls live;
    private final Stack stack;
    private final Gate gate;

    public UserAgent(CallContext context, Exchange exchange, Wire wire) throws IOException {
        this.context = context;
        this.exchange = exchange;
        live = new LiveCalls(context.signalling());
        stack = new Stack(context.signalling(), wire, (from, event) -> requested(event));
        gate = new Gate(context.settings(), context.counters(), context.signalling(), this::receive);
    }

    /** The way in for messages. */
    public Gate gate() {
        return gate;
    }

    /** Says goodbye to every peer that still thinks it has a call. */
    public void terminateAll() {
        live.terminateAll();
    }

    private void receive(Arrival arrival) {
        SIPMessage message;
        try {
            message = MessageReader.read(arrival.bytes(), arrival.raw(), arrival.source());
        } catch (MessageReader.MalformedException e) {
            context.counters().count(Kind.MALFORMED);
            arrival.reply(StatelessReply.of(400, String.valueOf(e.getMessage())));
            return;
        }
        Optional<StatelessReply> refusal =
                message instanceof SIPRequest request ? Capabilities.refusal(request) : Optional.empty();
        if (refusal.isPresent()) {
            arrival.reply(refusal.get());
            return;
        }
        message.setApplicationData(arrival);
        try {
            stack.receive(message);
        } finally {
            message.setApplicationData(null);
        }
    }

    private void requested(RequestEvent event) {
        SIPRequest request = (SIPRequest) event.getRequest();
        Arrival arrival = (Arrival) request.getApplicationData();
        String method = request.getMethod();
        Dialog dialog = event.getDialog();
        if (dialog != null && dialog.getApplicationData() instanceof IncomingCall call) {
            if (method.equals("ACK")) {
                call.acknowledged(request);
            } else {
                call.requested(stack.accept(event));
            }
        } else if (request.getToTag() == null && (method.equals("INVITE") || method.equals("OPTIONS"))) {
            begin(event, arrival);
        } else if (event.getServerTransaction() != null && !method.equals("ACK")) {
            // The call has just ended. A BYE or CANCEL that crossed its ending has had its way.
            stack.accept(event).respond(method.equals("BYE") || method.equals("CANCEL") ? 200 : 481, "ended");
        } else {
            arrival.reply(StatelessReply.NO_SUCH_CALL);
        }
    }

    /** OPTIONS gets the answer that an INVITE would (RFC 3261, section 11.2). */
    private void begin(RequestEvent event, Arrival arrival) {
        if (gate.refusedAsStranger(arrival)) {
            return;
        }
        boolean invite = event.getRequest().getMethod().equals("INVITE");
        boolean full = live.halfOpen() >= context.settings().get().maxHalfOpen();
        if (full || !exchange.accepting() || arrival.atRetiredListener()) {
            if (!arrival.passOn()) {
                if (invite) {
                    context.counters().count(full ? Kind.OVERLOADED : Kind.REFUSED);
                }
                arrival.reply(StatelessReply.UNAVAILABLE);
            }
        } else if (invite) {
            new CallSetup(context, live, stack, event, arrival).offerTo(exchange);
        } else {
            arrival.reply(Capabilities.OPTIONS);
        }
    }
}
