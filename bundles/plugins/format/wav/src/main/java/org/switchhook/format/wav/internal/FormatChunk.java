package org.switchhook.format.wav.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Optional;
import org.switchhook.api.codec.StreamFormat;
import org.switchhook.api.format.AudioException;
import org.switchhook.api.format.Contents;

/** What a {@code fmt } chunk says, checked against itself. */
record FormatChunk(WavEncoding encoding, StreamFormat stream) {
    private static final Map<Integer, String> FOREIGN = Map.of(
            0x22,
            "TrueSpeech",
            0x42,
            "G.723.1",
            0xFF,
            "AAC",
            0x160,
            "WMA",
            0x161,
            "WMA",
            0x2000,
            "AC-3",
            0x674F,
            "Vorbis",
            0xA109,
            "Speex in WAV",
            0xF1AC,
            "FLAC");

    static FormatChunk parse(ByteBuffer body) throws AudioException {
        int tag = body.getChar(0);
        int channels = body.getChar(2);
        long rate = Integer.toUnsignedLong(body.getInt(4));
        long byteRate = Integer.toUnsignedLong(body.getInt(8));
        int block = body.getChar(12);
        int bits = body.limit() >= 16 ? body.getChar(14) : 0;
        if (tag == WavEncoding.EXTENSIBLE) {
            if (body.limit() < 40) {
                throw AudioException.damaged("the extensible 'fmt ' chunk has " + body.limit() + " bytes, not 40");
            }
            // The GUID starts with a 32-bit field, in the file's byte order.
            tag = body.getInt(24) & 0xFFFF;
            tag = tag == 0 ? Character.reverseBytes(body.getChar(24)) : tag;
        }
        Contents.checked("", rate, channels);
        int byWidth = channels * bytesOfSample(tag, bits);
        // A frame's size is stated three times. If the width and the byte rate agree, only the block's size can be
        // wrong.
        if (byWidth > 0 && byteRate == rate * byWidth && !(bits == 24 && block == 4 * channels)) {
            block = byWidth;
        }
        WavEncoding encoding = identify(tag, bits, block / channels, (int) Math.round(8.0 * byteRate / rate));
        StreamFormat stream = new StreamFormat(encoding.encoding, (int) rate, channels);
        if (encoding.hasWholeBytes()) {
            requireConsistent(stream, encoding, bits, block, byteRate);
        }
        if (encoding.hasBlocks()) {
            stream = stream.with(StreamFormat.BLOCK_BYTES, block);
        }
        boolean bigEndian =
                encoding.isLinear() && encoding.bits > 8 && body.order().equals(ByteOrder.BIG_ENDIAN);
        return new FormatChunk(
                encoding, stream.with(StreamFormat.BIG_ENDIAN, bigEndian || tag == WavEncoding.G726_AAL2));
    }

    /** Zero unless each sample has whole bytes. */
    private static int bytesOfSample(int tag, int bits) {
        return switch (tag) {
            case 0x01, 0x03 -> (bits + 7) / 8;
            case 0x06, 0x07 -> 1;
            default -> 0;
        };
    }

    private static WavEncoding identify(int tag, int bits, int width, int bitsByRate) throws AudioException {
        int codeBits = bits >= 2 && bits <= 5 ? bits : bitsByRate;
        Optional<WavEncoding> found = switch (tag) {
            case 0x01, 0x03 ->
                WavEncoding.tagged(tag, bits == 0 || (bits == 24 && width == 4) ? 8 * width : (bits + 7) / 8 * 8);
            case 0x11 -> Optional.of(WavEncoding.IMA_ADPCM).filter(ima -> bits == 4 || bits == 0);
            case 0x14, 0x45 -> WavEncoding.tagged(WavEncoding.G726_AAL2, codeBits);
            case 0x40 -> Optional.of(WavEncoding.G726_32);
            // 0x64 is registered for G.726, but ccAudio writes it, with no sample size, for G.722.
            case 0x64 ->
                bits == 0 || bits > 5 ? Optional.of(WavEncoding.G722) : WavEncoding.tagged(WavEncoding.G726_AAL2, bits);
            case 0x65 -> Optional.of(WavEncoding.G722);
            default -> WavEncoding.tagged(tag, bits);
        };
        return found.orElseThrow(() -> AudioException.unsupported(
                String.format("%s (WAV tag 0x%04X, %d bits)", FOREIGN.getOrDefault(tag, "of this file"), tag, bits)));
    }

    private static void requireConsistent(StreamFormat stream, WavEncoding encoding, int bits, int block, long byteRate)
            throws AudioException {
        if (block != stream.channels() * encoding.bits / 8) {
            throw AudioException.damaged("the header contradicts itself: " + stream.channels() + " channels of " + bits
                    + " bits do not make a frame of " + block + " bytes");
        }
        // Careless writers leave out the channels or the width, or count bits; those still confirm the rate.
        if (byteRate % stream.rate() != 0 || byteRate / stream.rate() > 8L * block) {
            throw new AudioException(
                    AudioException.Kind.BAD_RATE,
                    "the header contradicts itself: " + stream.rate() + " frames of " + block + " bytes do not make "
                            + byteRate + " bytes a second");
        }
    }
}
