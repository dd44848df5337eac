package org.switchhook.driver.sip.internal.stack;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.switchhook.api.server.MemoryAccount;
import org.switchhook.api.server.MemoryBudget;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.message.Via;
import org.switchhook.driver.sip.internal.transport.Flow;
import org.switchhook.driver.sip.internal.transport.ReceivedMessage;

/** The transactions under way (RFC 3261, section 17, as RFC 6026 corrects it). They belong to the signalling thread. */
public final class Transactions {
    /** What a transaction takes beside its response, which is about as long as its request. */
    private static final int OVERHEAD_BYTES = 400;

    private final Signalling signalling;
    private final MemoryAccount memory;
    private final long mostBytes;
    private long bytes;
    private final Map<String, ServerTransaction> servers = new HashMap<>();
    private final Map<String, ClientTransaction> clients = new HashMap<>();

    public Transactions(Signalling signalling, MemoryBudget budget) {
        this.signalling = signalling;
        mostBytes = budget.limit() / 2;
        // None can be let go early: a copy of its request would be taken for a new one.
        memory = budget.open("SIP's transactions");
    }

    /** Whether they have their share of the memory budget, so that only requests which end calls are to be taken. */
    public boolean areFull() {
        return bytes > mostBytes;
    }

    public void close() {
        memory.close();
    }

    private void count(int more) {
        bytes += more;
        memory.add(more);
    }

    /** Takes a response, a copy of a request or the ACK of a refusal. Anything else is left to the caller. */
    public boolean absorb(Message message) {
        if (!message.isRequest()) {
            ClientTransaction client = clients.get(message.via().branch() + message.method());
            if (client != null) {
                client.received(message);
            }
            return true;
        }
        ServerTransaction server = servers.get(keyOf(message, message.is("ACK") ? "INVITE" : message.method()));
        return server != null && server.absorb(message);
    }

    /** The transaction of the INVITE that a CANCEL means (section 9.2). */
    public Optional<ServerTransaction> cancelledBy(Message cancel) {
        return Optional.ofNullable(servers.get(keyOf(cancel, "INVITE")));
    }

    /** Begins the transaction of a new request, which must then be given a final response. */
    public Incoming accept(Message request, ReceivedMessage arrival) {
        String key = keyOf(request, request.method());
        Flow flow = arrival.flow(request.via());
        flow.keep();
        Runnable release = flow.claim(request.callId());
        int size = OVERHEAD_BYTES + request.raw().bytes().length;
        count(size);
        ServerTransaction transaction = new ServerTransaction(signalling, flow, request, () -> {
            count(-size);
            servers.remove(key);
            release.run();
        });
        servers.put(key, transaction);
        return new Incoming(request, arrival.source(), transaction);
    }

    ClientTransaction send(
            Request request,
            Flow flow,
            String branch,
            long sequence,
            List<Map.Entry<String, String>> credentials,
            Consumer<Message> listener) {
        String key = branch + request.method();
        Runnable release = flow.claim(request.callId());
        ClientTransaction transaction = new ClientTransaction(this, request, flow, branch, sequence, listener, () -> {
            clients.remove(key);
            release.run();
        });
        clients.put(key, transaction);
        transaction.start(credentials);
        return transaction;
    }

    Signalling signalling() {
        return signalling;
    }

    static String newBranch() {
        return "z9hG4bK" + Grammar.randomToken();
    }

    /** More than section 17.2.3 asks for, so that it also fits peers whose branches are not unique. */
    private static String keyOf(Message request, String method) {
        Via via = request.via();
        return via.branch() + " " + via.host() + " " + via.port() + " " + request.sequence() + method
                + request.callId();
    }
}
