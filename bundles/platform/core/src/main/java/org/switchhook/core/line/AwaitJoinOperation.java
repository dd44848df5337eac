package org.switchhook.core.line;

import java.time.Duration;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.Join;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.codec.SampleSource;
import org.switchhook.api.loop.EventLoop;
import org.switchhook.core.media.LineAudio;
import org.switchhook.core.media.MediaRelay;

/** Plays a tone until another call asks for a bridge. */
class AwaitJoinOperation extends BridgeOperation {
    private final Duration patience;
    private final GenerateOperation tone;
    private @Nullable MediaRelay earlyAudio;

    AwaitJoinOperation(
            EventLoop loop,
            LineAudio media,
            Peers peers,
            Join terms,
            Duration patience,
            IntFunction<SampleSource> tone) {
        super(loop, media, peers, terms);
        this.patience = patience;
        this.tone = new GenerateOperation(media, tone);
    }

    @Override
    boolean needsAnswer() {
        return false;
    }

    @Override
    void start() {
        if (!patience.isZero()) {
            setTimer(loop, patience, () -> abort(Outcome.Status.TIMEOUT));
        }
        if (earlyAudio == null) {
            tone.start();
        } else {
            overhear(earlyAudio, true);
        }
    }

    boolean awaitsOnly(String callId) {
        return !terms.peer().isEmpty() && admits(callId);
    }

    void overhear(MediaRelay audio, boolean started) {
        silence(Outcome.Status.STOPPED);
        earlyAudio = audio;
        if (started) {
            media.talk(audio.read(media.format().orElseThrow()));
        }
    }

    boolean admits(String callId) {
        return outcome() == null && end().isEmpty() && wants(callId);
    }

    boolean wants(String callId) {
        return terms.peer().isEmpty() || peers.find(terms.peer()).equals(Optional.of(callId));
    }

    boolean take(Bridge bridge) {
        if (!bridge.waiter().occupy(peers.ownId(), loop, this)) {
            return false;
        }
        silence(Outcome.Status.STOPPED);
        connect(bridge.waiter());
        return true;
    }

    @Override
    void formatChanged() {
        if (earlyAudio != null) {
            overhear(earlyAudio, true);
        } else if (tone.outcome() == null) {
            tone.formatChanged();
        }
        super.formatChanged();
    }

    @Override
    void abort(Outcome.Status status) {
        silence(status);
        super.abort(status);
    }

    private void silence(Outcome.Status status) {
        tone.abort(status);
        if (earlyAudio != null) {
            earlyAudio.stopReading();
            earlyAudio = null;
        }
    }
}
