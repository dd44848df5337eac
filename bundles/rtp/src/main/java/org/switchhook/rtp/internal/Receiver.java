package org.switchhook.rtp.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.driver.MediaSink;
import org.switchhook.rtp.RtpCount;
import org.switchhook.rtp.RtpListener;
import org.switchhook.rtp.RtpTerms;

/**
 * Reads a frame's worth of packets each frame. A steady stream so costs one system call a frame, as the socket is not
 * asked whether it has more; it is emptied only after a sign of a backlog, and now and then in case there was no sign.
 */
public final class Receiver {
    private static final int FRAMES_BETWEEN_SWEEPS = 16;

    /** One empty frame is ordinary jitter, which a packet left waiting in the socket absorbs from then on. */
    private static final int EMPTY_FRAMES_BEFORE_BURST = 2;

    /** Keeps a flood on one call from delaying the others. */
    private static final int MOST_READS_A_FRAME = 64;

    /** What a {@link MediaSink} takes. */
    private static final int LONGEST_PACKET_MILLIS = 200;

    private final Latch latch;
    private final Counts counts;
    private final RtpListener listener;
    private final Sequencer sequencer;
    private final KeyEvents keys = new KeyEvents();
    private final BitSet audioTypes = new BitSet(128);
    private final BitSet eventTypes = new BitSet(128);
    private Timeline timeline;
    private RtpTerms terms;
    private @Nullable MediaSink sink;
    private int owedMicros;
    private int framesUntilSweep;
    private int emptyFrames;
    private long quietMillis;
    private boolean heard;
    private boolean finishing;

    public Receiver(Latch latch, Counts counts, RtpListener listener, RtpTerms terms) {
        this.latch = latch;
        this.counts = counts;
        this.listener = listener;
        this.terms = terms;
        sequencer = new Sequencer(this::deliver, counts);
        timeline = new Timeline(terms.format(), terms.clockRate());
        agree(terms);
    }

    public void agree(RtpTerms next) {
        if (!next.format().equals(terms.format()) || next.clockRate() != terms.clockRate()) {
            timeline = new Timeline(next.format(), next.clockRate());
        }
        terms = next;
        audioTypes.clear();
        next.audioTypes().forEach(audioTypes::set);
        eventTypes.clear();
        next.eventTypes().forEach(eventTypes::set);
        quietMillis = 0;
    }

    /** The time since the last packet or negotiation. */
    public long quietMillis() {
        return quietMillis;
    }

    /** From now on nothing is left waiting. */
    public void finish() {
        finishing = true;
    }

    public void receive(MediaSink to, int frameMillis, Buffers buffers) throws IOException {
        sink = to;
        quietMillis += frameMillis;
        latch.elapse(frameMillis);
        timeline.elapse(frameMillis);
        owedMicros = frameMillis * 1000;
        boolean sweep = --framesUntilSweep <= 0 || emptyFrames >= EMPTY_FRAMES_BEFORE_BURST || finishing;
        int reads = 0;
        while (reads < MOST_READS_A_FRAME && (sweep || owedMicros > 0 || sequencer.waiting())) {
            int size = latch.read(buffers.in);
            if (size == 0) {
                framesUntilSweep = FRAMES_BETWEEN_SWEEPS;
                if (latch.readyToConnect()) {
                    latch.connect();
                }
                break;
            }
            reads++;
            take(buffers.in, size, buffers.packet);
        }
        emptyFrames = reads == 0 ? Math.min(emptyFrames + 1, EMPTY_FRAMES_BEFORE_BURST) : 0;
        if (reads == MOST_READS_A_FRAME) {
            framesUntilSweep = 0;
        }
        if (finishing) {
            sequencer.flush();
        }
        sequencer.elapse(frameMillis);
    }

    private void take(ByteBuffer datagram, int size, Packet packet) {
        if (Packet.isControl(datagram, size)) {
            counts.add(RtpCount.IGNORED, 1);
        } else if (size == Buffers.BYTES || !packet.read(datagram, size)) {
            counts.add(RtpCount.MALFORMED, 1);
        } else if (!latch.admits(audioTypes.get(packet.type) || eventTypes.get(packet.type))) {
            counts.add(RtpCount.IGNORED, 1);
        } else {
            counts.add(RtpCount.RECEIVED, 1);
            quietMillis = 0;
            if (!heard) {
                heard = true;
                listener.firstPacket();
            }
            sequencer.accept(packet);
        }
    }

    private void deliver(Packet packet, Sequencer.Link link) {
        if (link == Sequencer.Link.NEW_STREAM) {
            timeline.restart();
        }
        if (link != Sequencer.Link.NEXT || !audioTypes.get(packet.type)) {
            timeline.interrupt();
        }
        if (audioTypes.get(packet.type)) {
            deliverAudio(packet, requireNonNull(sink));
        } else if (!eventTypes.get(packet.type)) {
            counts.add(RtpCount.IGNORED, 1);
        } else if (packet.length < KeyEvents.PAYLOAD_BYTES) {
            counts.add(RtpCount.MALFORMED, 1);
        } else {
            char key = keys.accept(packet);
            if (key != KeyEvents.NONE) {
                listener.keyPressed(key);
            }
        }
    }

    private void deliverAudio(Packet packet, MediaSink to) {
        if (timeline.millisOf(packet) > LONGEST_PACKET_MILLIS) {
            counts.add(RtpCount.MALFORMED, 1);
        } else if (packet.length > 0) {
            int missing = timeline.advance(packet);
            owedMicros -= timeline.packetMicros();
            if (terms.receives()) {
                if (missing > 0) {
                    to.gap(missing);
                }
                to.audio(packet.payload, 0, packet.length);
            }
        }
    }
}
