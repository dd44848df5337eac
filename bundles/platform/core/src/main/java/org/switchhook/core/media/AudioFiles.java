package org.switchhook.core.media;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.codec.Decoder;
import org.switchhook.api.codec.Encoder;
import org.switchhook.api.codec.Framing;
import org.switchhook.api.format.FileFormat;
import org.switchhook.api.server.Plugins;
import org.switchhook.audio.AudioLibrary;
import org.switchhook.core.files.FileTypes;

/** The codecs and formats of a lineup. Lineups share one for as long as none of those plug-ins changes. */
public final class AudioFiles {
    private static final AtomicLong EDITIONS = new AtomicLong();

    /** Enough silence for an adaptive encoder to settle. */
    private static final int SETTLING_FRAMES = 10;

    private final long edition = EDITIONS.incrementAndGet();
    private final List<Codec> codecs;
    private final List<FileFormat> formats;
    private final AudioLibrary library;
    private final FileTypes types;
    private final Map<MediaFormat, byte[]> silence = new ConcurrentHashMap<>();
    private final Map<MediaFormat, short[]> companding = new ConcurrentHashMap<>();

    public AudioFiles(Plugins plugins) {
        codecs = plugins.all(Codec.class);
        formats = plugins.all(FileFormat.class);
        library = new AudioLibrary(codecs, formats);
        Map<String, String> byEncoding = new HashMap<>();
        for (Codec codec : codecs) {
            library.extensionFor(codec.name())
                    .ifPresent(extension -> Stream.concat(Stream.of(codec.name()), codec.aliases().stream())
                            .forEach(name -> byEncoding.putIfAbsent(name, extension)));
        }
        types = new FileTypes(List.copyOf(library.extensions()), byEncoding);
    }

    public AudioFiles updatedFor(Plugins plugins) {
        boolean same = codecs.equals(plugins.all(Codec.class)) && formats.equals(plugins.all(FileFormat.class));
        return same ? this : new AudioFiles(plugins);
    }

    public AudioLibrary library() {
        return library;
    }

    public FileTypes types() {
        return types;
    }

    /** Tells apart what different versions of the plug-ins made of a file, without referring to them. */
    long edition() {
        return edition;
    }

    /** One encoded frame of silence. */
    byte[] silence(MediaFormat format) {
        byte[] frame = silence.get(format);
        if (frame == null) {
            frame = encodeSilence(format);
            silence.put(format, frame);
        }
        return frame;
    }

    /** The sample that each byte stands for, in an encoding such as G.711 where that is all there is to it; else nothing. */
    short[] companding(MediaFormat format) {
        short[] table = companding.get(format);
        if (table == null) {
            table = decodeEachByte(format);
            companding.put(format, table);
        }
        return table;
    }

    private static short[] decodeEachByte(MediaFormat format) {
        if (format.codec().settlingSamples() != 0
                || !format.codec().framing(format.stream()).equals(new Framing(1, 1, true))) {
            return new short[0];
        }
        byte[] codes = new byte[1 << Byte.SIZE];
        for (int code = 0; code < codes.length; code++) {
            codes[code] = (byte) code;
        }
        short[] table = new short[codes.length];
        try (Decoder decoder = format.codec().newDecoder(format.stream())) {
            decoder.decode(codes, 0, codes.length, table, 0);
        }
        return table;
    }

    private static byte[] encodeSilence(MediaFormat format) {
        short[] zeros = new short[format.frameSamples()];
        byte[] frame = new byte[format.codec().framing(format.stream()).bytesFor(zeros.length)];
        int length = 0;
        try (Encoder encoder = format.codec().newEncoder(format.stream())) {
            for (int i = 0; i < SETTLING_FRAMES; i++) {
                length = encoder.encode(zeros, 0, zeros.length, frame, 0);
            }
        }
        return Arrays.copyOf(frame, length);
    }
}
