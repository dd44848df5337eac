package org.switchhook.bench.audio;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.function.IntSupplier;

/** The same work in libspandsp. */
final class Spandsp {
    private static final NativeLibrary LIBRARY = NativeLibrary.getInstance("libspandsp.so.2");
    private static final int MAX_DIGITS = 128;
    private static final int PACKING_OF_RFC_3551 = 2;

    private Spandsp() {}

    static IntSupplier task(String subject, String work, short[] samples, byte[] encoded) {
        Memory linear = new Memory(2L * samples.length);
        linear.write(0, samples, 0, samples.length);
        Memory bytes = new Memory(encoded.length);
        bytes.write(0, encoded, 0, encoded.length);
        if (subject.equals("dtmf")) {
            Pointer state = create("dtmf_rx_init", Pointer.NULL, Pointer.NULL, Pointer.NULL);
            IntSupplier listen = call("dtmf_rx", state, linear, samples.length);
            IntSupplier collect = call("dtmf_rx_get", state, bytes, MAX_DIGITS);
            return () -> listen.getAsInt() + collect.getAsInt();
        }
        String family = subject.startsWith("pcm") ? "g711" : subject.substring(0, 4);
        Pointer state = switch (family) {
            case "g711" -> create("g711_init", Pointer.NULL, subject.equals("pcmu") ? 1 : 0);
            case "g722" -> create("g722_" + work + "_init", Pointer.NULL, 64_000, 0);
            default -> create("g726_init", Pointer.NULL, 32_000, 0, PACKING_OF_RFC_3551);
        };
        return work.equals("encode")
                ? call(family + "_encode", state, bytes, linear, samples.length)
                : call(family + "_decode", state, linear, bytes, encoded.length);
    }

    private static Pointer create(String function, Object... arguments) {
        return LIBRARY.getFunction(function).invokePointer(arguments);
    }

    private static IntSupplier call(String name, Object... arguments) {
        Function function = LIBRARY.getFunction(name);
        return () -> function.invokeInt(arguments);
    }
}
