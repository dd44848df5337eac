package org.switchhook.format.wav.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.switchhook.api.format.Chunk;
import org.switchhook.api.format.Metadata;

/** The texts of a {@code LIST} chunk of type {@code INFO}. */
final class InfoList {
    private static final String TYPE = "INFO";
    private static final SortedMap<String, String> KEYS = new TreeMap<>(
            Map.of("ICMT", Metadata.NOTE, "INAM", Metadata.TITLE, "IART", Metadata.AUTHOR, "ICOP", Metadata.COPYRIGHT));

    private InfoList() {}

    static Metadata read(ByteBuffer list, Metadata known) {
        if (list.limit() < 4 || !Metadata.text(list.slice(0, 4)).equals(TYPE)) {
            return known;
        }
        Metadata metadata = known;
        int at = 4;
        while (at + Chunk.HEADER_BYTES <= list.limit()) {
            String key = KEYS.get(Metadata.text(list.slice(at, 4)));
            int size = list.getInt(at + 4);
            at += Chunk.HEADER_BYTES;
            if (size < 0 || size > list.limit() - at) {
                break;
            }
            if (key != null) {
                metadata = metadata.withText(key, Metadata.text(list.slice(at, size)));
            }
            at += size + (size & 1);
        }
        return metadata;
    }

    /** Writes the chunk, unless there are no texts. */
    static void write(Metadata metadata, ByteArrayOutputStream out) {
        ByteArrayOutputStream items = new ByteArrayOutputStream();
        KEYS.forEach((id, key) -> {
            String text = metadata.texts().get(key);
            if (text != null) {
                byte[] bytes = (text + '\0').getBytes(UTF_8);
                Chunk.write(id, WavMuxer.buffer(bytes.length).put(bytes), items);
            }
        });
        if (items.size() > 0) {
            Chunk.write(
                    "LIST",
                    WavMuxer.buffer(4 + items.size()).put(TYPE.getBytes(UTF_8)).put(items.toByteArray()),
                    out);
        }
    }
}
