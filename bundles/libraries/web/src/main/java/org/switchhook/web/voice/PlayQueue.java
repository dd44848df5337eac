package org.switchhook.web.voice;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.server.MemoryAccount;

/** The audio and marks that a stream has received and the line has not yet sent. One thread writes, and the loop reads. */
final class PlayQueue {
    static final int MOST_SECONDS = 300;
    private static final int MOST_ITEMS = 50_000;
    private static final int BYTES_PER_ITEM = 96;

    private record Mark(String name, long position) {}

    private final int sampleBytes;
    private final long capacity;
    private final Deque<ByteBuffer> audio = new ArrayDeque<>();
    private final Deque<Mark> marks = new ArrayDeque<>();
    private final MemoryAccount memory;
    private long counted;
    private boolean closed;
    private long written;
    private long taken;
    private boolean hesitated;
    private boolean cleared;

    PlayQueue(StreamEncoding encoding, MemoryAccount memory) {
        this.memory = memory;
        sampleBytes = encoding.sampleBytes;
        capacity = (long) MOST_SECONDS * encoding.rate * sampleBytes;
    }

    /** Tells whether there was room for it. */
    synchronized boolean add(byte[] bytes) {
        if (written - taken + bytes.length > capacity || audio.size() >= MOST_ITEMS) {
            return false;
        }
        if (bytes.length > 0 && !closed) {
            count(bytes.length + BYTES_PER_ITEM);
            audio.add(ByteBuffer.wrap(bytes));
            written += bytes.length;
        }
        return true;
    }

    /** Tells whether there was room for it. */
    synchronized boolean mark(String name) {
        if (marks.size() < MOST_ITEMS && !closed) {
            count(bytesOf(name));
            return marks.add(new Mark(name, written - written % sampleBytes));
        }
        return closed;
    }

    /** Drops everything, and whatever still comes. */
    synchronized void close() {
        closed = true;
        clear();
        marks.clear();
        count(-counted);
    }

    private void count(long bytes) {
        counted += bytes;
        memory.add(bytes);
    }

    private static int bytesOf(String mark) {
        return Character.BYTES * mark.length() + BYTES_PER_ITEM;
    }

    /** Drops the audio, so that all marks are due. */
    synchronized void clear() {
        audio.forEach(part -> count(-part.capacity() - BYTES_PER_ITEM));
        audio.clear();
        written += written % sampleBytes;
        taken = written;
        cleared = true;
    }

    /** Whether it has been cleared since this was last asked. */
    synchronized boolean wasCleared() {
        boolean was = cleared;
        cleared = false;
        return was;
    }

    /**
     * Fills a frame, and returns the number of bytes. A part of a frame is held back once: the rest is probably on its
     * way, and silence in its place would click.
     */
    synchronized int take(byte[] frame) {
        int count = (int) Math.min(frame.length, written - taken);
        count -= count % sampleBytes;
        hesitated = count > 0 && count < frame.length && !hesitated;
        if (hesitated) {
            return 0;
        }
        for (int done = 0, part; done < count; done += part) {
            ByteBuffer first = audio.element();
            part = Math.min(count - done, first.remaining());
            if (!first.get(frame, done, part).hasRemaining()) {
                count(-audio.remove().capacity() - BYTES_PER_ITEM);
            }
        }
        taken += count;
        return count;
    }

    /** The next mark whose audio has all been taken. */
    synchronized @Nullable String dueMark() {
        if (marks.isEmpty() || marks.element().position() > taken) {
            return null;
        }
        count(-bytesOf(marks.element().name()));
        return marks.remove().name();
    }

    synchronized boolean isEmpty() {
        return written - taken < sampleBytes;
    }
}
