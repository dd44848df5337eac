package org.switchhook.driver.sip.internal.call;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.switchhook.api.call.Cause;
import org.switchhook.driver.sip.internal.message.Message;

/** The dialogs in progress, and those that still owe or await a BYE. It belongs to the signalling thread. */
public final class LiveCalls {
    /** By Call-ID and our own tag, as a call of ours may come back to us. */
    private final Map<String, SipCall> calls = new LinkedHashMap<>();

    /** The incoming calls between their INVITE and their ACK, each with what another copy of that INVITE would have too. */
    private final Map<SipCall, String> halfOpen = new HashMap<>();

    private final Set<String> invitations = new HashSet<>();

    void add(SipCall call) {
        calls.put(keyOf(call.dialog().callId(), call.dialog().localTag()), call);
    }

    void awaitAck(SipCall call, Message invite) {
        String invitation = invitationOf(invite);
        halfOpen.put(call, invitation);
        invitations.add(invitation);
    }

    void confirm(SipCall call) {
        invitations.remove(halfOpen.remove(call));
    }

    void remove(SipCall call) {
        confirm(call);
        calls.remove(keyOf(call.dialog().callId(), call.dialog().localTag()));
    }

    Optional<SipCall> find(String callId, String localTag, String remoteTag) {
        return find(callId, localTag).filter(call -> call.isWith(remoteTag));
    }

    /** The party to whom the call with this id of the core's is speaking. */
    Optional<SipCall> ofLeg(String id) {
        return calls.values().stream()
                .filter(call -> call.leg().id().equals(id))
                .findAny()
                .flatMap(call -> call.leg().inFront());
    }

    /** Our calls to users that are not yet answered, the oldest first. */
    Stream<SipCall> ringing() {
        return calls.values().stream().filter(SipCall::ringsUser);
    }

    /** Our half of a dialog, whatever the peer's tag. */
    Optional<SipCall> find(String callId, String localTag) {
        return Optional.ofNullable(calls.get(keyOf(callId, localTag)));
    }

    /** Whether an INVITE has already come by another path (RFC 3261, section 8.2.2.2). */
    boolean isMerged(Message invite) {
        return invitations.contains(invitationOf(invite));
    }

    int halfOpen() {
        return halfOpen.size();
    }

    /** Says goodbye to every peer that still thinks it has a call. */
    public void terminateAll() {
        List.copyOf(calls.values()).forEach(call -> call.cutOff(Cause.UNAVAILABLE));
    }

    private static String keyOf(String callId, String localTag) {
        return callId + " " + localTag.toLowerCase(Locale.ROOT);
    }

    private static String invitationOf(Message invite) {
        return invite.callId() + " " + invite.fromTag() + " " + invite.sequence() + " "
                + invite.target().user();
    }
}
