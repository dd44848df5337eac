package org.switchhook.codec.codec2.internal;

import static java.util.Objects.requireNonNull;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.codec.CodecException;
import org.switchhook.api.codec.Decoder;
import org.switchhook.api.codec.Encoder;
import org.switchhook.api.codec.Framing;
import org.switchhook.api.codec.UnitCoder;

/** One stream in libcodec2, in either direction. */
final class Codec2Stream implements Encoder, Decoder {
    private static @Nullable Boolean loaded;

    private final Encoder encoder;
    private final Decoder decoder;
    private @Nullable Pointer state;

    Codec2Stream(int mode, Framing framing) {
        state = codec2_create(mode);
        if (state == null) {
            throw new CodecException("this libcodec2 was built without mode " + mode);
        }
        short[] speech = new short[framing.samples()];
        byte[] frame = new byte[framing.bytes()];
        encoder = UnitCoder.encoder(framing, 1, (samples, from, unit, to) -> {
            System.arraycopy(samples, from, speech, 0, speech.length);
            codec2_encode(requireNonNull(state, "closed"), frame, speech);
            System.arraycopy(frame, 0, unit, to, frame.length);
        });
        decoder = UnitCoder.decoder(framing, 1, (samples, to, unit, from) -> {
            System.arraycopy(unit, from, frame, 0, frame.length);
            codec2_decode(requireNonNull(state, "closed"), speech, frame);
            System.arraycopy(speech, 0, samples, to, speech.length);
        });
    }

    /** Debian gives each release of the library another name. */
    static synchronized boolean load() {
        if (loaded == null) {
            loaded = Stream.of("codec2", "libcodec2.so.1.2", "libcodec2.so.1.0").anyMatch(Codec2Stream::bind);
        }
        return loaded;
    }

    static synchronized void unload() {
        if (loaded != null && loaded) {
            Native.unregister(Codec2Stream.class);
        }
        loaded = null;
    }

    private static boolean bind(String library) {
        try {
            Native.register(Codec2Stream.class, NativeLibrary.getInstance(library));
            return true;
        } catch (LinkageError missing) {
            return false;
        }
    }

    @Override
    public int encode(short[] samples, int offset, int count, byte[] out, int outOffset) {
        return encoder.encode(samples, offset, count, out, outOffset);
    }

    @Override
    public int decode(byte[] packet, int offset, int length, short[] out, int outOffset) {
        return decoder.decode(packet, offset, length, out, outOffset);
    }

    @Override
    public void close() {
        if (state != null) {
            codec2_destroy(state);
            state = null;
        }
    }

    private static native @Nullable Pointer codec2_create(int mode);

    private static native void codec2_destroy(Pointer state);

    private static native void codec2_encode(Pointer state, byte[] frame, short[] speech);

    private static native void codec2_decode(Pointer state, short[] speech, byte[] frame);
}
