package org.switchhook.rtp.internal;

import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.Framing;

/** Follows the timestamps of the audio that arrives, to learn how long packets are and what is missing between them. */
final class Timeline {
    /** How far a gap may exceed the time that has really passed before the timestamps are disbelieved. */
    private static final int SLACK_MILLIS = 200;

    /** The longest packet of a codec whose packets vary in size (RFC 6716, section 3.2.5). */
    private static final int LONGEST_VARIABLE_MILLIS = 120;

    private final Framing framing;
    private final int sampleRate;
    private final int clockRate;
    private boolean started;
    private boolean interrupted;
    private int timestamp;
    private int packetTicks;
    private long idleMillis;

    Timeline(MediaFormat format, int clockRate) {
        this.framing = format.codec().framing(format.stream());
        this.sampleRate = format.stream().rate();
        this.clockRate = clockRate;
        this.packetTicks = (int) ticksIn(format.frameMillis());
    }

    int sampleRate() {
        return sampleRate;
    }

    int clockRate() {
        return clockRate;
    }

    void elapse(int millis) {
        idleMillis += millis;
    }

    /** The next packet has nothing to do with the last. */
    void restart() {
        started = false;
    }

    /** Something other than audio came, or was lost, since the last packet. */
    void interrupt() {
        interrupted = true;
    }

    /** The length of the latest packet. */
    int packetSamples() {
        return (int) ((long) packetTicks * sampleRate / clockRate);
    }

    /** The length of a packet if its size tells, else that of the latest. */
    int microsOf(RtpPacket packet) {
        long samples = framing.fixedSize() ? samplesOf(packet) : packetSamples();
        return (int) (samples * 1_000_000 / sampleRate);
    }

    /** Moves on to a packet, and returns the number of samples that are missing before it. */
    int advance(RtpPacket packet) {
        int step = packet.timestamp - timestamp;
        long missing = started ? (long) step - packetTicks : 0;
        if (started && !interrupted && !packet.marker) {
            // In an unbroken run, an odd step is a new packet time or a sloppy clock rather than a pause.
            if (!framing.fixedSize() && step > 0 && step <= ticksIn(LONGEST_VARIABLE_MILLIS)) {
                packetTicks = step;
                missing = 0;
            } else if (missing <= packetTicks) {
                missing = 0;
            }
        }
        if (missing > ticksIn(idleMillis + SLACK_MILLIS)) {
            missing = ticksIn(idleMillis) - packetTicks;
        }
        if (framing.fixedSize()) {
            packetTicks = (int) (samplesOf(packet) * clockRate / sampleRate);
        }
        started = true;
        interrupted = false;
        timestamp = packet.timestamp;
        idleMillis = 0;
        return missing <= 0 ? 0 : (int) Math.min(Integer.MAX_VALUE, missing * sampleRate / clockRate);
    }

    private long samplesOf(RtpPacket packet) {
        return (long) (packet.length / framing.bytes()) * framing.samples();
    }

    private long ticksIn(long millis) {
        return millis * clockRate / 1000;
    }
}
