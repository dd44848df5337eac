package org.switchhook.core.media;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.CodecException;
import org.switchhook.api.driver.MediaSink;
import org.switchhook.audio.Concealer;
import org.switchhook.audio.detect.DtmfDetector;

/** Shares out the caller's audio to the key detector, a recording, a bridge and taps, decoding it only if one needs that. */
final class Listeners implements MediaSink {
    private static final int LONGEST_FILLED_GAP_MILLIS = 60_000;

    /** Enough silence to end a key. */
    private static final int PAUSE_FOR_KEYS_MILLIS = 60;

    private final Taps taps;
    private final DtmfDetector.Listener tones;
    private @Nullable MediaFormat format;
    private @Nullable CallerAudio audio;
    private @Nullable OtherFormat other;
    private @Nullable DtmfDetector detector;
    private @Nullable AudioSink sink;
    private @Nullable MediaRelay relay;
    private boolean keysInAudio;
    private short @Nullable [] companding;

    /** How long the hearer has listened, which is the most that it can have missed. */
    private int hearingMillis;

    Listeners(Taps taps, DtmfDetector.Listener tones) {
        this.taps = taps;
        this.tones = tones;
    }

    void use(MediaFormat next) {
        format = next;
        detector = null;
    }

    void listen(@Nullable AudioSink next) {
        sink = next;
        hearingMillis = 0;
    }

    void relayTo(@Nullable MediaRelay next) {
        relay = next;
    }

    /** With a table of the encoding, the taps get no packet that is below speech, which spares a large room nearly all decoding. */
    void skipQuiet(short @Nullable [] table) {
        companding = table;
    }

    void detectKeys(boolean inAudio) {
        keysInAudio = inAudio;
        if (!inAudio) {
            detector = null;
        }
    }

    /** Whether the audio has the tone of a key at this moment. */
    boolean keyDown() {
        return detector != null && detector.keyDown();
    }

    boolean detectsKeys() {
        return keysInAudio;
    }

    void framePassed(int millis) {
        if (sink != null) {
            hearingMillis = Math.min(LONGEST_FILLED_GAP_MILLIS, hearingMillis + millis);
            sink.framePassed(millis);
        }
    }

    void closeDecoder() {
        closeOther();
        CallerAudio closing = audio;
        audio = null;
        if (closing != null) {
            closing.close();
        }
    }

    @Override
    public boolean listens() {
        return keysInAudio || sink != null || relay != null || taps.any();
    }

    @Override
    public boolean isLive() {
        return relay != null || taps.any();
    }

    @Override
    public void audio(byte[] packet, int offset, int length) {
        MediaFormat frames = requireNonNull(format);
        MediaRelay needsSamples = relay == null || relay.pass(frames, packet, offset, length) ? null : relay;
        if (!keysInAudio && sink == null && needsSamples == null && !taps.any()) {
            return;
        }
        if (!keysInAudio && sink == null && needsSamples == null && isSkipped(packet, offset, length)) {
            taps.passedOver();
            return;
        }
        companding = null;
        CallerAudio decoded = decoded();
        int count;
        try {
            count = decoded.decode(packet, offset, length);
        } catch (CodecException damagedPacket) {
            conceal(frames.frameSamples(), needsSamples);
            return;
        }
        if (keysInAudio) {
            detector().process(decoded.samples, 0, count);
        }
        if (sink != null || needsSamples != null || taps.any()) {
            decoded.smooth(count);
        }
        if (needsSamples != null && needsSamples.write(frames, decoded.samples, count)) {
            needsSamples.pass(frames, packet, offset, length);
        }
        if (sink != null) {
            sink.hear(decoded.samples, count);
        }
        taps.heard(decoded.samples, count, frames.stream().rate());
    }

    @Override
    public void audio(MediaFormat sent, byte[] packet, int offset, int length) {
        if (other == null || !other.reads(sent)) {
            closeOther();
            other = new OtherFormat(sent, requireNonNull(format), this);
        }
        other.audio(packet, offset, length);
    }

    private void closeOther() {
        OtherFormat closing = other;
        other = null;
        if (closing != null) {
            closing.close();
        }
    }

    /** A bridge and taps are not told of a pause, through which they have already lived. */
    @Override
    public void gap(int missing) {
        if (detector != null) {
            detector.process(
                    decoded().samples, 0, decoded().silence(Math.min(missing, samplesIn(PAUSE_FOR_KEYS_MILLIS))));
        }
        for (int left = Math.min(missing, samplesIn(hearingMillis)), count; left > 0 && sink != null; left -= count) {
            count = decoded().silence(left);
            decoded().smooth(count);
            sink.hear(decoded().samples, count);
        }
    }

    @Override
    public void lost(int missing) {
        boolean passed = relay == null || relay.passLoss(requireNonNull(format), bridged(missing));
        conceal(missing, passed ? null : relay);
    }

    /** The key detector is told of a loss but hears nothing made up, which could stretch a tone over a pause. */
    private void conceal(int missing, @Nullable MediaRelay needsSamples) {
        if (detector != null) {
            detector.interrupt();
        }
        if (!keysInAudio && sink == null && needsSamples == null && !taps.any()) {
            return;
        }
        int forBridge = bridged(missing);
        int all = Math.max(forBridge, Math.min(missing, samplesIn(hearingMillis)));
        for (int done = 0, count; done < all; done += count) {
            CallerAudio decoded = decoded();
            count = decoded.conceal(all - done);
            if (needsSamples != null && done < forBridge) {
                needsSamples.write(requireNonNull(format), decoded.samples, Math.min(count, forBridge - done));
            }
            if (done < forBridge) {
                taps.heard(
                        decoded.samples,
                        Math.min(count, forBridge - done),
                        requireNonNull(format).stream().rate());
            }
            if (sink != null) {
                sink.hear(decoded.samples, count);
            }
        }
    }

    /** A bridge has lived through most of a long loss too, and more of it would only be delay. */
    private int bridged(int missing) {
        return Math.min(missing, samplesIn(Concealer.FADE_MILLIS));
    }

    private boolean isSkipped(byte[] packet, int offset, int length) {
        short[] table = companding;
        if (table == null) {
            return false;
        }
        int total = 0;
        for (int i = offset; i < offset + length; i++) {
            total += Math.abs(table[packet[i] & 0xFF]);
        }
        return total < MixSeat.SPEECH_LEVEL * length;
    }

    private int samplesIn(int millis) {
        return requireNonNull(format).stream().samplesIn(millis);
    }

    private CallerAudio decoded() {
        if (audio == null) {
            audio = new CallerAudio(requireNonNull(format));
        }
        return audio;
    }

    private DtmfDetector detector() {
        if (detector == null) {
            detector = new DtmfDetector(requireNonNull(format).stream().rate(), tones);
        }
        return detector;
    }
}
