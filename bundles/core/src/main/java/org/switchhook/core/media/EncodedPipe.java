package org.switchhook.core.media;

import org.switchhook.api.codec.Framing;
import org.switchhook.api.driver.MediaPath;

/** Carries audio that needs no decoding, cut to the far side's frames where its units have one size. */
final class EncodedPipe {
    private final FrameRing ring;
    private final Framing framing;
    private final byte[][] frames;
    private final int[] lengths;
    private int filled;

    EncodedPipe(Framing framing, int frameSamples, int frameMillis) {
        this.framing = framing;
        ring = new FrameRing(frameMillis);
        frames = new byte[ring.size()][framing.bytesFor(frameSamples)];
        lengths = new int[ring.size()];
    }

    void write(byte[] packet, int offset, int length) {
        if (framing.fixedSize()) {
            // What follows the last whole unit is comfort noise (RFC 3551, section 4.5.6).
            writeUnits(packet, offset, length - length % framing.bytes());
            return;
        }
        int place = ring.toWrite();
        if (place != FrameRing.NONE && length <= frames[place].length) {
            System.arraycopy(packet, offset, frames[place], 0, length);
            lengths[place] = length;
            ring.wrote();
        }
    }

    boolean sendFrame(MediaPath path) {
        int place = ring.toRead();
        if (place == FrameRing.NONE) {
            return false;
        }
        path.send(frames[place], 0, lengths[place]);
        ring.consumed();
        return true;
    }

    private void writeUnits(byte[] units, int offset, int length) {
        for (int taken = 0, place; taken < length && (place = ring.toWrite()) != FrameRing.NONE; ) {
            int part = Math.min(length - taken, frames[place].length - filled);
            System.arraycopy(units, offset + taken, frames[place], filled, part);
            taken += part;
            filled += part;
            if (filled == frames[place].length) {
                lengths[place] = filled;
                filled = 0;
                ring.wrote();
            }
        }
    }
}
