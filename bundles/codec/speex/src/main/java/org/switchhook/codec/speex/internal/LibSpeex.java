package org.switchhook.codec.speex.internal;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The functions of {@code speex.h}, mapped directly so that a call allocates nothing. */
final class LibSpeex {
    static final int SET_QUALITY = 4;
    static final int SET_COMPLEXITY = 16;
    static final int SET_BITRATE = 18;
    static final int SET_HANDLER = 20;
    static final int GET_LOOKAHEAD = 39;

    private static @Nullable NativeLibrary library;
    private static boolean tried;

    private LibSpeex() {}

    static synchronized Optional<NativeLibrary> load() {
        if (!tried) {
            tried = true;
            try {
                NativeLibrary found = NativeLibrary.getInstance("speex");
                Native.register(LibSpeex.class, found);
                library = found;
            } catch (LinkageError missing) {
                library = null;
            }
        }
        return Optional.ofNullable(library);
    }

    static synchronized void unload() {
        if (library != null) {
            Native.unregister(LibSpeex.class);
        }
        library = null;
        tried = false;
    }

    static native Pointer speex_lib_get_mode(int mode);

    static native Pointer speex_encoder_init(Pointer mode);

    static native void speex_encoder_destroy(Pointer state);

    static native int speex_encoder_ctl(Pointer state, int request, int[] value);

    static native int speex_encode_int(Pointer state, short[] in, Pointer bits);

    static native Pointer speex_decoder_init(Pointer mode);

    static native void speex_decoder_destroy(Pointer state);

    static native int speex_decoder_ctl(Pointer state, int request, Pointer value);

    static native int speex_decode_int(Pointer state, Pointer bits, short[] out);

    static native Pointer speex_stereo_state_init();

    static native void speex_stereo_state_destroy(Pointer stereo);

    static native void speex_decode_stereo_int(short[] samples, int frameSize, Pointer stereo);

    static native void speex_bits_init_buffer(Pointer bits, Pointer buffer, int size);

    static native void speex_bits_set_bit_buffer(Pointer bits, Pointer buffer, int size);

    static native void speex_bits_reset(Pointer bits);

    static native int speex_bits_remaining(Pointer bits);

    static native void speex_bits_insert_terminator(Pointer bits);

    static native int speex_bits_nbytes(Pointer bits);
}
