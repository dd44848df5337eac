package org.switchhook.core.media;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Predicate;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.StreamFormat;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.server.MemoryAccount;
import org.switchhook.api.server.MemoryBudget;
import org.switchhook.audio.AudioFile;
import org.switchhook.config.FileStamp;
import org.switchhook.core.CoreLanes;

/** Prompts already encoded for each format in use, in bounded memory. Files that are long, or find no room, are streamed instead. */
public final class PromptCache {
    private static final long MOST_BYTES = 64 << 20;
    private static final int SHARE_OF_BUDGET = 4;
    private static final int FEWEST_CLIPS = 4;
    private static final int BYTES_PER_ENTRY = 512;
    private static final Duration LONGEST_CACHED = Duration.ofMinutes(10);

    private final Lanes lanes;
    private final Executor workers;
    private final MemoryAccount memory;
    private final long maxBytes;
    private final Map<Key, Clip> clips = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;
    private long newestEdition;

    private record Key(
            Path file, FileStamp stamp, String encoding, StreamFormat stream, int frameMillis, long edition) {}

    private static final class Clip {
        private final FrameRun head = FrameRun.head();
        private final Duration length;
        private final long bytes;

        /** Until then a call is playing it, so dropping it would free nothing. */
        private long playedUntil;

        Clip(Duration length, long bytes) {
            this.length = length;
            this.bytes = bytes;
        }
    }

    public PromptCache(Lanes lanes, MemoryBudget budget) {
        this.lanes = lanes;
        this.workers = lanes.executor(CoreLanes.PROMPTS);
        this.memory = budget.open("the prompt cache", () -> dropAll(key -> true));
        this.maxBytes = Math.min(MOST_BYTES, budget.limit() / SHARE_OF_BUDGET);
    }

    /** Reads the disk, so it runs on a worker. The prompt can be played while it is still being encoded. */
    public Prompt open(PromptRequest request) throws IOException {
        MediaFormat format = request.format();
        Key key = new Key(
                request.file(),
                FileStamp.of(request.file()),
                request.encoding(),
                format.stream(),
                format.frameMillis(),
                request.audio().edition());
        if (request.from().isZero()) {
            Optional<Clip> known = find(key);
            Optional<Clip> clip = known.isPresent() ? known : load(key, request, lengthOf(request));
            if (clip.isPresent()) {
                return new Prompt(clip.get().head, null);
            }
        }
        FrameRun head = FrameRun.head();
        return new Prompt(head, new PromptReader(request, head, workers));
    }

    /** Drops a file that has just been rewritten, perhaps within the resolution of its time stamp, or a deleted folder. */
    public synchronized void forget(Path file) {
        dropAll(key -> key.file().startsWith(file));
    }

    private synchronized void dropAll(Predicate<Key> outdated) {
        clips.keySet().stream().filter(outdated).toList().forEach(this::drop);
    }

    private static Duration lengthOf(PromptRequest request) throws IOException {
        try (AudioFile file = PromptReader.open(request)) {
            return file.info().duration();
        }
    }

    private synchronized Optional<Clip> find(Key key) {
        Clip clip = clips.get(key);
        if (clip != null) {
            clip.playedUntil = lanes.nanoTime() + clip.length.toNanos();
        }
        return Optional.ofNullable(clip);
    }

    private synchronized Optional<Clip> load(Key key, PromptRequest request, Duration length) {
        if (key.edition() > newestEdition) {
            // Only calls from before a codec or format was replaced could still ask for these.
            newestEdition = key.edition();
            dropAll(cached -> cached.edition() < newestEdition);
        }
        if (!clips.containsKey(key) && length.compareTo(LONGEST_CACHED) <= 0) {
            MediaFormat format = request.format();
            long frameBytes = Integer.BYTES
                    + (long) format.codec().framing(format.stream()).bytesFor(format.frameSamples());
            Clip clip = new Clip(length, BYTES_PER_ENTRY + frameBytes * (length.toMillis() / format.frameMillis() + 1));
            if (clip.bytes <= maxBytes / FEWEST_CLIPS && makeRoom(clip.bytes)) {
                clips.put(key, clip);
                bytes += clip.bytes;
                memory.add(clip.bytes);
                readToEnd(key, new PromptReader(request, clip.head, workers));
            }
        }
        return find(key);
    }

    /** Drops those that were used longest ago, unless they are still being played. */
    private boolean makeRoom(long wanted) {
        long now = lanes.nanoTime();
        for (Iterator<Clip> oldest = clips.values().iterator(); bytes + wanted > maxBytes && oldest.hasNext(); ) {
            Clip clip = oldest.next();
            if (now - clip.playedUntil >= 0) {
                oldest.remove();
                giveBack(clip);
            }
        }
        return bytes + wanted <= maxBytes;
    }

    private void readToEnd(Key key, PromptReader reader) {
        reader.readMore(run -> {
            if (run.failure().isPresent()) {
                drop(key);
            } else if (!run.isLast()) {
                readToEnd(key, reader);
            }
        });
    }

    private synchronized void drop(Key key) {
        Clip clip = clips.remove(key);
        if (clip != null) {
            giveBack(clip);
        }
    }

    private void giveBack(Clip clip) {
        bytes -= clip.bytes;
        memory.add(-clip.bytes);
    }
}
