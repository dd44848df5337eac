package org.switchhook.driver.sip.internal.stack;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.transport.Flow;
import org.switchhook.driver.sip.internal.transport.Silence;

/** Repeats one request until it is answered. Its listener gets one final response, or every 2xx to an INVITE. */
final class ClientTransaction {
    private final Transactions transactions;
    private final Request request;
    private final Flow flow;
    private final String branch;
    private final long sequence;
    private final Consumer<Message> listener;
    private final Runnable forget;
    private final boolean invite;
    private Cancellable timer = () -> {};
    private Cancellable watch = () -> {};
    private @Nullable Silence silence;
    private boolean heard;
    private boolean cancelled;
    private int finalStatus;

    ClientTransaction(
            Transactions transactions,
            Request request,
            Flow flow,
            String branch,
            long sequence,
            Consumer<Message> listener,
            Runnable forget) {
        this.transactions = transactions;
        this.request = request;
        this.flow = flow;
        this.branch = branch;
        this.sequence = sequence;
        this.listener = listener;
        this.forget = forget;
        invite = request.method().equals("INVITE");
    }

    void start(List<Map.Entry<String, String>> credentials) {
        byte[] bytes = request.bytes(flow, branch, sequence, credentials);
        timer = new Retransmitter(
                transactions.signalling(),
                flow.isReliable()
                        ? Retransmitter.Pace.ONCE
                        : invite ? Retransmitter.Pace.DOUBLING : Retransmitter.Pace.CAPPED,
                () -> flow.send(bytes, request.callId()),
                this::timedOut);
        silence = new Silence(flow);
        flow.keep();
        watch = flow.onFailure(why -> transactions.signalling().execute(() -> {
            if (!heard) {
                giveUp(503, flow.hop().text() + ": " + why);
            }
        }));
    }

    /** Cancels an INVITE, which may be done only once it has a provisional response (RFC 3261, section 9.1). */
    void cancel() {
        if (!cancelled && heard && finalStatus == 0) {
            sendCancel();
        }
        cancelled = true;
    }

    void received(Message response) {
        boolean first = !heard;
        heard = true;
        watch.cancel();
        if (response.status() < 200) {
            if (finalStatus == 0) {
                if (invite && first) {
                    timer.cancel();
                    if (cancelled) {
                        sendCancel();
                    }
                }
                listener.accept(response);
            }
            return;
        }
        if (invite && !response.isSuccess()) {
            flow.send(
                    request.sibling("ACK", Optional.of(response)).bytes(flow, branch, sequence, List.of()),
                    request.callId());
        }
        if (finalStatus == 0) {
            finish(response, invite ? Signalling.TRANSACTION_LIFETIME : Duration.ZERO);
        } else if (invite && response.isSuccess()) {
            listener.accept(response);
        }
    }

    private void timedOut() {
        requireNonNull(silence).endIfItLasts();
        giveUp(408, "no response from " + flow.hop().text());
    }

    private void sendCancel() {
        transactions.send(request.cancellation(), flow, branch, sequence, List.of(), response -> {});
        timer = transactions
                .signalling()
                .after(Signalling.TRANSACTION_LIFETIME, () -> giveUp(487, "the request was cancelled"));
    }

    private void giveUp(int status, String why) {
        if (finalStatus == 0) {
            finish(Message.inPlaceOfResponse(status, why, request.method()), Duration.ZERO);
        }
    }

    /** The listener goes first, so that a request which it sends next keeps the Call-ID claimed. */
    private void finish(Message response, Duration linger) {
        finalStatus = response.status();
        timer.cancel();
        watch.cancel();
        transactions.signalling().after(linger, forget);
        listener.accept(response);
    }
}
