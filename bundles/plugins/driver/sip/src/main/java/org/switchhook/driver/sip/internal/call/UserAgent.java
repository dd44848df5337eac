package org.switchhook.driver.sip.internal.call;

import java.util.List;
import java.util.Optional;
import org.switchhook.api.driver.Exchange;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.security.Authenticator;
import org.switchhook.driver.sip.internal.stack.Incoming;
import org.switchhook.driver.sip.internal.stack.Transactions;
import org.switchhook.driver.sip.internal.transport.Counters;
import org.switchhook.driver.sip.internal.transport.ReceivedMessage;
import org.switchhook.driver.sip.internal.transport.StatelessReply;
import org.switchhook.driver.sip.internal.trunk.Registrar;

/** Takes each message that the gate lets in, and finds or makes its call. It belongs to the signalling thread. */
public final class UserAgent {
    private final CallContext context;
    private final Transactions transactions;
    private final Exchange exchange;
    private final Authenticator authenticator;
    private final Registrar registrar;

    public UserAgent(CallContext context, Exchange exchange, Authenticator authenticator, Registrar registrar) {
        this.context = context;
        this.transactions = context.links().transactions();
        this.exchange = exchange;
        this.authenticator = authenticator;
        this.registrar = registrar;
    }

    public void receive(ReceivedMessage arrival) {
        Message message;
        try {
            message = Message.parse(arrival.raw());
        } catch (Message.MalformedException e) {
            refuseMalformed(arrival, String.valueOf(e.getMessage()));
            return;
        }
        context.links().transports().trace().received(message, arrival);
        if (transactions.absorb(message)) {
            return;
        }
        Optional<String> defect = Capabilities.defect(message, arrival.transport());
        if (defect.isPresent()) {
            refuseMalformed(arrival, defect.get());
        } else {
            Capabilities.refusal(message, arrival.transport())
                    .ifPresentOrElse(arrival::reply, () -> requested(message, arrival));
        }
    }

    /** The code alone means the colleague who has rung longest. With nobody ringing it is a number like any other. */
    private Optional<SipCall> meantByPickupCode(Message invite, Trunk picker, ReceivedMessage arrival) {
        String dialed = invite.target().user();
        return context.settings().get().pickupCodes().stream()
                .filter(dialed::startsWith)
                .map(code -> dialed.substring(code.length()))
                .flatMap(user -> context.calls()
                        .ringing()
                        .filter(call ->
                                user.isEmpty() || call.remote.trunk().user().equals(user)))
                .filter(call -> picker.isColleagueOf(
                        call.remote.trunk(), arrival.source().getAddress()))
                .findFirst();
    }

    private void refuseMalformed(ReceivedMessage arrival, String reason) {
        context.counters().count(Counters.Kind.MALFORMED);
        arrival.reply(new StatelessReply(400, reason, List.of()));
    }

    private void requested(Message request, ReceivedMessage arrival) {
        if (request.is("CANCEL")) {
            cancel(request, arrival);
        } else if (transactions.areFull() && !request.is("BYE") && !request.is("ACK")) {
            context.counters().count(Counters.Kind.OVERLOADED);
            arrival.reply(StatelessReply.UNAVAILABLE);
        } else if (request.is("REGISTER")) {
            authenticator.admit(request, arrival).ifPresent(caller -> {
                List<Registrar.Binding> before = registrar.bindingsOf(caller.trunk());
                registrar.register(transactions.accept(request, arrival), caller.trunk());
                context.lamps().registered(caller.trunk(), before);
            });
        } else if (request.is("SUBSCRIBE")) {
            authenticator
                    .admit(request, arrival)
                    .ifPresent(
                            caller -> context.lamps().subscribe(transactions.accept(request, arrival), caller.trunk()));
        } else if (!request.toTag().isEmpty()) {
            context.calls()
                    .find(request.callId(), request.toTag(), request.fromTag())
                    .ifPresentOrElse(
                            call -> inDialog(call, request, arrival), () -> arrival.reply(StatelessReply.NO_SUCH_CALL));
        } else if (request.is("INVITE") || request.is("OPTIONS")) {
            begin(request, arrival);
        } else {
            // A REFER outside any call would have us dial for whoever asks.
            arrival.reply(request.is("REFER") ? StatelessReply.FORBIDDEN : StatelessReply.NO_SUCH_CALL);
        }
    }

    private void inDialog(SipCall call, Message request, ReceivedMessage arrival) {
        if (request.is("ACK")) {
            call.offers.acknowledged(request);
            return;
        }
        Incoming incoming = transactions.accept(request, arrival);
        try {
            call.requested(incoming);
        } finally {
            if (!incoming.isAnswered()) {
                incoming.respond(500);
            }
        }
    }

    /** RFC 3261, section 9.2: once the INVITE has its final response, a CANCEL changes nothing. */
    private void cancel(Message request, ReceivedMessage arrival) {
        transactions
                .cancelledBy(request)
                .ifPresentOrElse(
                        invite -> {
                            transactions
                                    .accept(request, arrival)
                                    .tagged(invite.tag())
                                    .respond(200);
                            invite.cancel();
                        },
                        () -> arrival.reply(StatelessReply.NO_SUCH_CALL));
    }

    /** OPTIONS gets the answer that an INVITE would (RFC 3261, section 11.2). A call that replaces a party is not a new one. */
    private void begin(Message request, ReceivedMessage arrival) {
        boolean invite = request.is("INVITE");
        boolean replaces = invite && !request.header("Replaces").isEmpty();
        // Before the password is checked, which can be done only once.
        if (!replaces && arrival.passOn()) {
            return;
        }
        Authenticator.Caller caller = authenticator.admit(request, arrival).orElse(null);
        if (caller == null) {
            return;
        }
        boolean full = context.calls().halfOpen() >= context.settings().get().maxHalfOpen();
        Optional<SipCall> pickedUp = invite && caller.trunk().isUser()
                ? meantByPickupCode(request, caller.trunk(), arrival)
                : Optional.empty();
        if (invite && context.calls().isMerged(request)) {
            arrival.reply(StatelessReply.of(482));
        } else if (replaces) {
            new NewCall(context, request, arrival, caller).replace();
        } else if (pickedUp.isPresent()) {
            new NewCall(context, request, arrival, caller).pickUp(pickedUp.get());
        } else if (full || !exchange.accepting() || arrival.atRetiredListener()) {
            if (!arrival.passOn()) {
                if (invite) {
                    context.counters().count(full ? Counters.Kind.OVERLOADED : Counters.Kind.REFUSED);
                }
                arrival.reply(StatelessReply.UNAVAILABLE);
            }
        } else if (invite) {
            new NewCall(context, request, arrival, caller).offerTo(exchange);
        } else {
            arrival.flow(request.via()).keep();
            arrival.reply(StatelessReply.of(200, Capabilities.HEADERS));
        }
    }
}
