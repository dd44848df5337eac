package org.switchhook.service.http.internal.routes;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.switchhook.api.http.HttpError;
import org.switchhook.api.http.Visit;
import org.switchhook.audio.AudioFile;

/** Bytes of a known length, sent whole or as one range (RFC 9110, section 14), which lets a browser's player seek. */
record Download(String contentType, long length, Source source) {
    private static final Pattern RANGE = Pattern.compile("bytes=(\\d{0,18})-(\\d{0,18})");
    private static final int BLOCK_BYTES = 64 << 10;
    private static final int WAV_HEADER_BYTES = 44;
    private static final long MAX_WAV_BYTES = 0xFFFF_FFFFL - WAV_HEADER_BYTES;

    interface Source {
        /** Fills the block with the bytes from a position on. What it leaves out is sent as zeros. */
        void read(long position, ByteBuffer block) throws IOException;
    }

    static Download ofFile(Path file, String contentType) throws IOException {
        return new Download(contentType, Files.size(file), (position, block) -> {
            try (FileChannel channel = FileChannel.open(file)) {
                channel.read(block, position);
            }
        });
    }

    /** Any audio as 16-bit WAV, which every browser plays. */
    static Download asWav(AudioFile audio) {
        int frameBytes = 2 * audio.channels();
        long data = Math.min(Math.max(0, audio.info().frames()), MAX_WAV_BYTES / frameBytes) * frameBytes;
        byte[] header = ByteBuffer.allocate(WAV_HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("RIFF".getBytes(US_ASCII))
                .putInt((int) (data + WAV_HEADER_BYTES - 8))
                .put("WAVEfmt ".getBytes(US_ASCII))
                .putInt(16)
                .putShort((short) 1)
                .putShort((short) audio.channels())
                .putInt(audio.rate())
                .putInt(audio.rate() * frameBytes)
                .putShort((short) frameBytes)
                .putShort((short) 16)
                .put("data".getBytes(US_ASCII))
                .putInt((int) data)
                .array();
        return new Download("audio/wav", WAV_HEADER_BYTES + data, (position, block) -> {
            if (position < WAV_HEADER_BYTES) {
                block.put(header, (int) position, Math.min(block.remaining(), WAV_HEADER_BYTES - (int) position));
            }
            decode(audio, Math.max(0, position - WAV_HEADER_BYTES), block);
        });
    }

    private static void decode(AudioFile audio, long offset, ByteBuffer block) throws IOException {
        int frameBytes = 2 * audio.channels();
        int skipped = (int) (offset % frameBytes);
        if (audio.position() != offset / frameBytes) {
            audio.seek(offset / frameBytes);
        }
        short[] samples = new short[(skipped + block.remaining() + frameBytes - 1) / frameBytes * audio.channels()];
        for (int filled = 0, read = 1; filled < samples.length && read > 0; filled += read) {
            read = audio.read(samples, filled, samples.length - filled);
        }
        ByteBuffer bytes = ByteBuffer.allocate(2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asShortBuffer().put(samples);
        block.put(bytes.array(), skipped, block.remaining());
    }

    void send(Visit visit) throws IOException {
        Matcher range = RANGE.matcher(visit.header("Range"));
        boolean partial = range.matches() && !(range.group(1) + range.group(2)).isEmpty();
        long from = 0;
        long to = length;
        if (partial && range.group(1).isEmpty()) {
            from = Math.max(0, length - Long.parseLong(range.group(2)));
        } else if (partial) {
            from = Long.parseLong(range.group(1));
            to = range.group(2).isEmpty() ? length : Math.min(length, Long.parseLong(range.group(2)) + 1);
        }
        if (partial && from >= to) {
            visit.with("Content-Range", "bytes */" + length);
            throw new HttpError(416, "the range is outside the " + length + " bytes");
        }
        if (partial) {
            visit.with("Content-Range", "bytes " + from + "-" + (to - 1) + "/" + length);
        }
        OutputStream out = visit.with("Accept-Ranges", "bytes").with("Content-Length", to - from).stream(
                partial ? 206 : 200, contentType);
        for (long position = from; position < to; position += BLOCK_BYTES) {
            ByteBuffer block = ByteBuffer.allocate((int) Math.min(BLOCK_BYTES, to - position));
            source.read(position, block);
            out.write(block.array());
        }
        out.close();
    }
}
