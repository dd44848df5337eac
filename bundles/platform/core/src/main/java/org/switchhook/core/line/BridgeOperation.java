package org.switchhook.core.line;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.Join;
import org.switchhook.api.call.LineState;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.loop.EventLoop;
import org.switchhook.core.media.LineAudio;
import org.switchhook.core.media.MusicPlayer;

/** A line's part in a bridge, whichever side asked for it. */
abstract class BridgeOperation extends Operation implements Bridge.Party {
    final EventLoop loop;
    final LineAudio media;
    final Peers peers;
    final Join terms;
    private Bridge.@Nullable End end;
    private long joinedAt;
    private @Nullable MusicPlayer music;
    private boolean detached;

    BridgeOperation(EventLoop loop, LineAudio media, Peers peers, Join terms) {
        this.loop = loop;
        this.media = media;
        this.peers = peers;
        this.terms = terms;
    }

    @Override
    final LineState state() {
        return end == null ? LineState.WAIT : LineState.JOIN;
    }

    final boolean isDetached() {
        return detached;
    }

    final Optional<Bridge.End> end() {
        return Optional.ofNullable(end);
    }

    final void connect(Bridge.End ours) {
        end = ours;
        joinedAt = loop.nanoTime();
        cancelTimer();
        if (!terms.duration().isZero()) {
            setTimer(loop, terms.duration(), () -> leave(Join.EXPIRED, Outcome.Status.PARTED));
        }
        media.relayTo(ours.outward());
        formatChanged();
        if (media.isHeldByFarEnd()) {
            ours.tellPeer(peer -> peer.held(true));
        }
    }

    /** Ends the exchange of audio and keys, and gives what ends the operation. */
    final Runnable detach() {
        disconnect();
        detached = true;
        return () -> leave(Join.DISCONNECT, Outcome.Status.PARTED);
    }

    @Override
    public final void held(boolean held) {
        if (outcome() == null && end != null && !detached && held != (music != null)) {
            stopMusic();
            if (held) {
                end.inward().stopReading();
                music = media.newMusic("");
                media.talk(music);
            } else {
                formatChanged();
            }
        }
    }

    @Override
    void formatChanged() {
        if (end != null && music == null && !detached) {
            media.talk(end.inward().read(media.format().orElseThrow()));
        }
    }

    /** The script hears the key as well, so that a handler can end the bridge. */
    @Override
    final boolean key(char key) {
        if (end != null && terms.passesKeys() && !detached) {
            boolean inAudio = media.keysInAudio();
            end.tellPeer(peer -> peer.relay(key, inAudio));
        }
        return false;
    }

    @Override
    public final void relay(char key, boolean alreadyInAudio) {
        if (outcome() == null && !(alreadyInAudio && media.keysInAudio())) {
            media.keySender().relay(key);
        }
    }

    @Override
    public final void parted(String reason) {
        if (!detached) {
            leave(reason, Outcome.Status.PARTED);
        }
    }

    @Override
    void abort(Outcome.Status status) {
        leave(reasonFor(status), status);
    }

    static String reasonFor(Outcome.Status status) {
        return status == Outcome.Status.HUNG_UP ? Join.DISCONNECT : Join.EXITING;
    }

    private void leave(String reason, Outcome.Status status) {
        if (outcome() != null) {
            return;
        }
        Duration bridged = Duration.ofNanos(end == null ? 0 : Math.max(1, loop.nanoTime() - joinedAt));
        finish(new Outcome(status, status == Outcome.Status.PARTED ? reason : "", bridged));
        if (end != null) {
            end.part(reason);
            disconnect();
        }
    }

    private void disconnect() {
        stopMusic();
        media.relayTo(null);
        media.talk(null);
        requireNonNull(end).inward().stopReading();
    }

    private void stopMusic() {
        if (music != null) {
            music.close();
            music = null;
        }
    }
}
