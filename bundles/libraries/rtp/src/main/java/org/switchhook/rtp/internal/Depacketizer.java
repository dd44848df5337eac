package org.switchhook.rtp.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.driver.MediaSink;
import org.switchhook.rtp.RtpCount;
import org.switchhook.rtp.RtpListener;
import org.switchhook.rtp.RtpTerms;

/** Turns packets that are in order into audio, losses, pauses and keys. */
final class Depacketizer implements JitterBuffer.Output {
    /** What a {@link MediaSink} takes. */
    private static final int LONGEST_PACKET_MILLIS = 200;

    /** RFC 3389; peers send it whether or not it was agreed. It is played as a pause. */
    private static final int COMFORT_NOISE = 13;

    /** The end of a press has been repeated by then, so that a marked packet is a new one whatever it says. */
    private static final int STRAY_PAUSE_MILLIS = 400;

    private final Counts counts;
    private final TelephoneEvents keys;
    private final BitSet audioTypes = new BitSet(128);
    private final BitSet eventTypes = new BitSet(128);

    /** By payload type: what else may come, among it what was agreed earlier and may still be on its way. */
    private @Nullable Other[] others = new Other[0];

    private Timeline timeline;

    /** That of the last packet of audio. */
    private Timeline latest;

    private RtpTerms terms;
    private @Nullable MediaSink sink;
    private int sinceEventMillis;

    private record Other(MediaFormat format, Timeline timeline) {}

    Depacketizer(Counts counts, RtpListener listener, RtpTerms terms) {
        this.counts = counts;
        this.terms = terms;
        keys = new TelephoneEvents(listener);
        timeline = new Timeline(terms.format(), terms.clockRate());
        latest = timeline;
    }

    void agree(RtpTerms next) {
        if (!next.format().equals(terms.format()) || next.clockRate() != terms.clockRate()) {
            for (int type : terms.audioTypes()) {
                expect(type, terms.format(), terms.clockRate());
            }
            timeline = new Timeline(next.format(), next.clockRate());
        }
        next.otherAudio().forEach((type, audio) -> expect(type, audio.format(), audio.clockRate()));
        terms = next;
        audioTypes.clear();
        next.audioTypes().forEach(audioTypes::set);
        eventTypes.clear();
        next.eventTypes().forEach(eventTypes::set);
    }

    private void expect(int type, MediaFormat format, int clockRate) {
        others = Arrays.copyOf(others, Math.max(others.length, type + 1));
        others[type] = new Other(format, new Timeline(format, clockRate));
    }

    private @Nullable Other otherOf(RtpPacket packet) {
        return packet.type < others.length && !audioTypes.get(packet.type) && !isEvent(packet)
                ? others[packet.type]
                : null;
    }

    void beginFrame(MediaSink to, int millis) {
        sink = to;
        latest.elapse(millis);
        sinceEventMillis = Math.min(STRAY_PAUSE_MILLIS, sinceEventMillis + millis);
    }

    boolean isAudio(RtpPacket packet) {
        return audioTypes.get(packet.type) || otherOf(packet) != null;
    }

    boolean isEvent(RtpPacket packet) {
        return eventTypes.get(packet.type);
    }

    /** How much audio a packet holds, as far as is known. */
    int microsOf(RtpPacket packet) {
        Other other = otherOf(packet);
        return isAudio(packet) && packet.length > 0 ? (other == null ? timeline : other.timeline).microsOf(packet) : 0;
    }

    /** The rate of a packet's timestamps. */
    int clockRateOf(RtpPacket packet) {
        Other other = otherOf(packet);
        return other == null ? terms.clockRate() : other.timeline.clockRate();
    }

    /** Another stream begins. */
    void restart() {
        latest.restart();
    }

    @Override
    public void accept(RtpPacket packet, int lostBefore) {
        if (lostBefore > 0 || !isAudio(packet)) {
            latest.interrupt();
        }
        if (isAudio(packet)) {
            deliverAudio(packet, lostBefore, requireNonNull(sink));
        } else if (isEvent(packet)) {
            deliverEvent(packet);
        } else if (packet.type != COMFORT_NOISE) {
            counts.add(RtpCount.IGNORED, 1);
        }
    }

    @Override
    public void acceptLate(RtpPacket packet) {
        if (isEvent(packet)) {
            keys.acceptLate(packet);
        }
    }

    /** An event from outside the stream's numbering, such as a tester's that replays one capture for each press. */
    void acceptStray(RtpPacket packet) {
        if (packet.marker && sinceEventMillis >= STRAY_PAUSE_MILLIS) {
            keys.restart();
        }
        deliverEvent(packet);
    }

    private void deliverEvent(RtpPacket packet) {
        sinceEventMillis = 0;
        if (packet.length < TelephoneEvents.PAYLOAD_BYTES) {
            counts.add(RtpCount.MALFORMED, 1);
        } else {
            keys.accept(packet);
        }
    }

    private void deliverAudio(RtpPacket packet, int lostPackets, MediaSink to) {
        if (microsOf(packet) > 1000 * LONGEST_PACKET_MILLIS) {
            counts.add(RtpCount.MALFORMED, 1);
        } else if (packet.length > 0) {
            Other other = otherOf(packet);
            Timeline followed = other == null ? timeline : other.timeline;
            if (followed != latest) {
                // Timestamps say nothing across a change of clock.
                followed.restart();
                latest = followed;
            }
            int missing = followed.advance(packet);
            if (terms.receives() && to.listens()) {
                if (missing > 0) {
                    reportMissing(missing, lostPackets, packet, to);
                }
                if (other == null) {
                    to.audio(packet.payload(), 0, packet.length);
                } else {
                    to.audio(other.format, packet.payload(), 0, packet.length);
                }
            }
        }
    }

    /** A marked packet ends a pause (RFC 3551, section 4.1), of which only the start can have been lost audio. */
    private void reportMissing(int missing, int lostPackets, RtpPacket next, MediaSink to) {
        long lostAtMost = lostPackets == 0 || next.marker ? (long) lostPackets * latest.packetSamples() : missing;
        int lost = (int) Math.min(missing, lostAtMost);
        if (lost > 0) {
            to.lost(inOwnSamples(lost));
        }
        if (missing > lost) {
            to.gap(inOwnSamples(missing - lost));
        }
    }

    private int inOwnSamples(int samples) {
        return (int) Math.min(Integer.MAX_VALUE, (long) samples * timeline.sampleRate() / latest.sampleRate());
    }
}
