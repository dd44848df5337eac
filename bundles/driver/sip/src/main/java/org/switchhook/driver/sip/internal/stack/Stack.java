package org.switchhook.driver.sip.internal.stack;

import gov.nist.javax.sip.DialogTimeoutEvent;
import gov.nist.javax.sip.ListeningPointImpl;
import gov.nist.javax.sip.SipListenerExt;
import gov.nist.javax.sip.header.Via;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.MessageChannel;
import gov.nist.javax.sip.stack.MessageProcessor;
import gov.nist.javax.sip.stack.ServerRequestInterface;
import gov.nist.javax.sip.stack.ServerResponseInterface;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;
import java.util.TooManyListenersException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.sip.Dialog;
import javax.sip.DialogTerminatedEvent;
import javax.sip.IOExceptionEvent;
import javax.sip.InvalidArgumentException;
import javax.sip.RequestEvent;
import javax.sip.ResponseEvent;
import javax.sip.ServerTransaction;
import javax.sip.SipException;
import javax.sip.SipProvider;
import javax.sip.TimeoutEvent;
import javax.sip.TransactionTerminatedEvent;

/** The transaction and dialog layers (RFC 3261, sections 17 and 12), used on the signalling thread alone. */
public final class Stack {
    private final Signalling signalling;
    private final BareStack stack;
    private final SipProvider provider;
    private final MessageProcessor processor;

    /** JAIN-SIP forgets an INVITE once it is answered, and would take a late copy for a new one (RFC 6026). */
    private final Set<String> answeredInvites = new HashSet<>();

    /** Gives each new request to the handler, with the stack itself. */
    public Stack(Signalling signalling, Wire wire, BiConsumer<Stack, RequestEvent> handler) throws IOException {
        this.signalling = signalling;
        try {
            stack = new BareStack(signalling, wire);
            // One nominal listening point stands for all sockets, which come and go; the wire picks the real one.
            provider =
                    stack.createSipProvider(stack.createListeningPoint("0.0.0.0", WireProcessor.DEFAULT_PORT, "udp"));
            provider.addSipListener(new Requests(event -> handler.accept(this, event)));
            processor = ((ListeningPointImpl) provider.getListeningPoint("udp")).getMessageProcessor();
        } catch (SipException | InvalidArgumentException | TooManyListenersException e) {
            throw new IOException("The SIP stack cannot start: " + e.getMessage(), e);
        }
    }

    /** Takes a message from {@link MessageReader}. */
    public void receive(SIPMessage message) {
        try {
            MessageChannel channel =
                    processor.createMessageChannel(message.getRemoteAddress(), message.getRemotePort());
            if (message instanceof SIPRequest request) {
                ServerRequestInterface layer = isLateCopy(request) ? null : stack.newSIPServerRequest(request, channel);
                if (layer != null) {
                    layer.processRequest(request, channel);
                }
            } else if (message instanceof SIPResponse response) {
                ServerResponseInterface layer = stack.newSIPServerResponse(response, channel);
                if (layer != null) {
                    layer.processResponse(response, channel);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The transaction of a request that has just been handed over, which is made now if it has none. */
    public Incoming accept(RequestEvent event) {
        try {
            ServerTransaction transaction = event.getServerTransaction();
            SIPRequest request = (SIPRequest) event.getRequest();
            return new Incoming(
                    this, request, transaction != null ? transaction : provider.getNewServerTransaction(request));
        } catch (SipException e) {
            throw new IllegalStateException("no transaction for a request", e);
        }
    }

    /** Sends a request without a body in a dialog, and repeats it until it is answered or times out. */
    public void request(Dialog dialog, String method, Peer peer) {
        try {
            SIPRequest request = (SIPRequest) dialog.createRequest(method);
            Via via = request.getTopmostVia();
            via.setSentBy(Headers.hostPort(peer.local()));
            via.setRPort();
            request.setApplicationData(peer);
            dialog.sendRequest(provider.getNewClientTransaction(request));
        } catch (SipException e) {
            throw new IllegalStateException("cannot send " + method, e);
        }
    }

    void answered(SIPRequest invite) {
        String key = keyOf(invite);
        answeredInvites.add(key);
        signalling.after(Signalling.TRANSACTION_LIFETIME, () -> answeredInvites.remove(key));
    }

    private boolean isLateCopy(SIPRequest request) {
        return request.getMethod().equals("INVITE")
                && answeredInvites.contains(keyOf(request))
                && stack.findTransaction(request.getTransactionId(), true) == null;
    }

    private static String keyOf(SIPRequest request) {
        return request.getTransactionId() + " " + request.getCSeq().getSeqNumber() + " "
                + request.getCallId().getCallId();
    }

    /** Only requests matter: a call keeps its own time limits, and is over once its BYE is sent. */
    private record Requests(Consumer<RequestEvent> handler) implements SipListenerExt {
        @Override
        public void processRequest(RequestEvent event) {
            handler.accept(event);
        }

        @Override
        public void processResponse(ResponseEvent event) {}

        @Override
        public void processTimeout(TimeoutEvent event) {}

        @Override
        public void processDialogTimeout(DialogTimeoutEvent event) {}

        @Override
        public void processIOException(IOExceptionEvent event) {}

        @Override
        public void processTransactionTerminated(TransactionTerminatedEvent event) {}

        @Override
        public void processDialogTerminated(DialogTerminatedEvent event) {}
    }
}
