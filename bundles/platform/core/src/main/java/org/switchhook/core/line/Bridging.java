package org.switchhook.core.line;

import java.util.Optional;
import org.switchhook.core.media.LineAudio;
import org.switchhook.core.media.MediaRelay;

/** How other calls reach a line: with a bridge, and with early audio. */
public final class Bridging {
    private final LineMachine line;
    private final OperationSlot slot;
    private final LineAudio media;

    Bridging(LineMachine line, OperationSlot slot, LineAudio media) {
        this.line = line;
        this.slot = slot;
        this.media = media;
    }

    /** Takes the waiting end of a bridge, if the line waits for that call. */
    public Peers.Reply offer(Bridge bridge) {
        if (!(slot.current() instanceof AwaitJoinOperation waiting)
                || !waiting.admits(bridge.waiter().peerId())) {
            return Peers.Reply.REFUSED;
        }
        if (!slot.hasStarted() || !waiting.take(bridge)) {
            return Peers.Reply.SOON;
        }
        line.pickUp();
        line.showState();
        return Peers.Reply.JOINED;
    }

    /** What the far end says before it answers, unless it has. */
    public Optional<MediaRelay> shareEarlyAudio() {
        if (!line.isDialingOut()) {
            return Optional.empty();
        }
        MediaRelay audio = new MediaRelay();
        media.relayTo(audio);
        return Optional.of(audio);
    }

    /** Plays another call's early audio in place of the tone, if the line waits for that very call. */
    public void overhear(String callId, MediaRelay audio) {
        if (slot.current() instanceof AwaitJoinOperation waiting && waiting.awaitsOnly(callId)) {
            waiting.overhear(audio, slot.hasStarted());
        }
    }

    /** Has whoever is bridged to the line hear music for as long as its far end holds it. */
    public void heldByFarEnd(boolean held) {
        media.setHeldByFarEnd(held);
        end().ifPresent(end -> end.tellPeer(peer -> peer.held(held)));
    }

    Optional<Runnable> detach() {
        return joined().map(BridgeOperation::detach);
    }

    Optional<Bridge.End> end() {
        return joined().flatMap(BridgeOperation::end);
    }

    private Optional<BridgeOperation> joined() {
        return slot.current() instanceof BridgeOperation joined
                        && joined.outcome() == null
                        && joined.end().isPresent()
                        && !joined.isDetached()
                ? Optional.of(joined)
                : Optional.empty();
    }
}
