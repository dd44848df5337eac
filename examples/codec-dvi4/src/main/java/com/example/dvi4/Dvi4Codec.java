package com.example.dvi4;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.codec.CodecException;
import org.switchhook.api.codec.Decoder;
import org.switchhook.api.codec.Encoder;
import org.switchhook.api.codec.Framing;
import org.switchhook.api.codec.RtpFormat;
import org.switchhook.api.codec.StreamFormat;

/** DVI4 (RFC 3551, section 4.5.1). A packet holds the coder's state, and then four bits for each sample. */
@Component
public final class Dvi4Codec implements Codec {
    private static final StreamFormat NARROWBAND = new StreamFormat("dvi4", 8000, 1);
    private static final int PAYLOAD_TYPE = 5;
    private static final int HEADER = 4;
    private static final int SAMPLES_IN_20_MS = 160;

    /** Below G.711, which sounds better. */
    private static final int RANK = 5;

    @Override
    public String name() {
        return NARROWBAND.encoding();
    }

    @Override
    public List<RtpFormat> rtpFormats() {
        return List.of(new RtpFormat("DVI4", PAYLOAD_TYPE, 8000, 1, "", NARROWBAND, List.of(20), RANK));
    }

    @Override
    public StreamFormat nearest(StreamFormat wanted) {
        return NARROWBAND;
    }

    /** Not of fixed size: a peer's longer packet has one header too, so packets cannot be joined or split. */
    @Override
    public Framing framing(StreamFormat format) {
        return new Framing(SAMPLES_IN_20_MS, HEADER + SAMPLES_IN_20_MS / 2, false);
    }

    @Override
    public Encoder newEncoder(StreamFormat format) {
        format.requireMono();
        Predictor state = new Predictor();
        return (samples, offset, count, out, outOffset) -> {
            state.writeTo(out, outOffset);
            for (int i = 0; i < count / 2; i++) {
                int first = state.encode(samples[offset + 2 * i]);
                out[outOffset + HEADER + i] = (byte) (first << 4 | state.encode(samples[offset + 2 * i + 1]));
            }
            return HEADER + count / 2;
        };
    }

    @Override
    public Decoder newDecoder(StreamFormat format) {
        format.requireMono();
        Predictor state = new Predictor();
        return (packet, offset, length, out, outOffset) -> {
            if (length < HEADER) {
                throw new CodecException("a DVI4 packet of " + length + " bytes has no header");
            }
            int count = 2 * (length - HEADER);
            Decoder.requireRoom(out, outOffset, count);
            state.readFrom(packet, offset);
            for (int i = 0; i < count; i++) {
                out[outOffset + i] = state.decode((packet[offset + HEADER + i / 2] >> (i % 2 == 0 ? 4 : 0)) & 0xF);
            }
            return count;
        };
    }
}
