package org.switchhook.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/** Reads text as editors save it: UTF-8 unless a byte-order mark says otherwise, with any line ending. */
public final class TextFiles {
    private TextFiles() {}

    /** Adds all of a text to a file or, if the disk is full, none of it. Blocks. Only one thread may write the file at a time. */
    public static void append(Path file, String text) throws IOException {
        // Streams of java.io, because an interrupt would close a channel between the failure and its repair.
        try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
            long end = Files.size(file);
            try {
                out.write(text.getBytes(StandardCharsets.UTF_8));
            } catch (IOException e) {
                try (RandomAccessFile torn = new RandomAccessFile(file.toFile(), "rw")) {
                    torn.setLength(end);
                } catch (IOException uncut) {
                    e.addSuppressed(uncut);
                }
                throw e;
            }
        }
    }

    /**
     * The text of a file, with lines ending in LF.
     *
     * @throws TextFileException if it is larger than {@code maxBytes}, or is in another encoding
     */
    public static String read(Path file, int maxBytes) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxBytes);
            if (in.read() >= 0) {
                throw new TextFileException(1, 1, "the file is larger than the limit of " + maxBytes + " bytes");
            }
            return decode(bytes);
        }
    }

    /** As {@link #read}, for bytes already in memory. */
    public static String decode(byte[] bytes) throws TextFileException {
        try (BOMInputStream marked = BOMInputStream.builder()
                .setByteArray(bytes)
                .setByteOrderMarks(
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE,
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE)
                .get()) {
            Charset charset = Charset.forName(Objects.toString(marked.getBOMCharsetName(), "UTF-8"));
            return decode(ByteBuffer.wrap(marked.readAllBytes()), charset);
        } catch (TextFileException e) {
            throw e;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String decode(ByteBuffer in, Charset charset) throws TextFileException {
        CharBuffer out = CharBuffer.allocate(in.remaining());
        CoderResult result = charset.newDecoder().decode(in, out, true);
        // Some tools add a second mark, and DOS an end-of-file character.
        out.flip();
        while (out.hasRemaining() && out.charAt(0) == '\uFEFF') {
            out.get();
        }
        if (out.hasRemaining() && out.charAt(out.remaining() - 1) == '\u001A') {
            out.limit(out.limit() - 1);
        }
        String text = out.toString().replace("\r\n", "\n").replace('\r', '\n');
        int zero = text.indexOf(0);
        if (zero == 0 || zero == 1) {
            throw new TextFileException(
                    1, zero + 1, "the file seems to be UTF-16 with no byte-order mark: save it as UTF-8");
        }
        if (result.isError()) {
            String cause =
                    charset.equals(UTF_8) ? "; the file seems to be in a legacy code page, such as Windows-1252" : "";
            throw new TextFileException(
                    (int) text.chars().filter(c -> c == '\n').count() + 1,
                    text.length() - text.lastIndexOf('\n'),
                    String.format("byte 0x%02X is not valid %s%s: save it as UTF-8", in.get(), charset, cause));
        }
        return text;
    }
}
