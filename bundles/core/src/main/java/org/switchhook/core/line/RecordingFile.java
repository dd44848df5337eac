package org.switchhook.core.line;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.RecordMode;
import org.switchhook.api.call.Recording;
import org.switchhook.api.codec.StreamFormat;
import org.switchhook.audio.AudioEdits;
import org.switchhook.audio.AudioLibrary;
import org.switchhook.audio.AudioSpec;
import org.switchhook.audio.AudioWriter;
import org.switchhook.audio.Resampler;
import org.switchhook.audio.Timestamps;
import org.switchhook.core.media.SerialWork;
import org.switchhook.core.plugin.Failures;

/** Gathers samples on a loop and writes them on a worker each second, so that a crash loses no more than that. */
final class RecordingFile {
    /** How many seconds may wait for a slow disk. */
    private static final int MAX_BACKLOG = 120;

    private final LineTools tools;
    private final Path path;
    private final int fileRate;
    private final Runnable onFailure;
    private final SerialWork work;
    private final Queue<short[]> spare = new ConcurrentLinkedQueue<>();

    private short[] gathering;
    private int gathered;
    private @Nullable Resampler resampler;

    private @Nullable AudioWriter writer;
    private Duration safe = Duration.ZERO;
    private volatile String failure = "";

    private interface Step {
        void run() throws IOException;
    }

    RecordingFile(
            LineTools tools, Path path, Recording request, RecordMode mode, StreamFormat line, Runnable onFailure) {
        this.tools = tools;
        this.path = path;
        this.fileRate = line.rate();
        this.onFailure = onFailure;
        this.work = new SerialWork(tools.environment().workers().media(), tools.plugins());
        this.gathering = new short[fileRate];
        onWorker(() -> {
            Files.createDirectories(requireNonNull(path.getParent()));
            AudioSpec spec =
                    AudioSpec.ANY.withEncoding(request.file().encoding()).withNote(request.note());
            AudioLibrary library = tools.audio().library();
            Optional<Duration> over = mode.over().filter(place -> !place.isZero() || Files.exists(path));
            if (over.isEmpty()) {
                writer = library.record(path, spec, line);
                return;
            }
            AudioWriter existing = AudioEdits.append(library, path, spec, fileRate, 1);
            writer = existing;
            if (over.get().compareTo(existing.duration()) < 0) {
                existing.seek(Timestamps.framesIn(over.get(), existing.stream().rate()));
            }
        });
    }

    void write(short[] samples, int count) {
        for (int taken = 0; taken < count; ) {
            int part = Math.min(count - taken, gathering.length - gathered);
            System.arraycopy(samples, taken, gathering, gathered, part);
            taken += part;
            gathered += part;
            if (gathered == gathering.length) {
                handOver();
            }
        }
    }

    /** The line's samples come at another rate from now on; the file keeps its own. */
    void changeRate(int lineRate) {
        handOver();
        resampler = lineRate == fileRate ? null : new Resampler(lineRate, fileRate);
    }

    /** Closes the file, then reports on the loop where it stopped and why it is incomplete, if it is. */
    void close(BiConsumer<Duration, String> closed) {
        handOver();
        work.submit(() -> {
            Duration length = safe;
            attempt(() -> {
                if (writer != null) {
                    writer.close();
                }
            });
            tools.prompts().forget(path);
            tools.loop().execute(() -> closed.accept(length, failure));
        });
    }

    private void handOver() {
        short[] full = gathering;
        int count = gathered;
        Resampler converter = resampler;
        gathering = Objects.requireNonNullElseGet(spare.poll(), () -> new short[fileRate]);
        gathered = 0;
        if (work.backlog() > MAX_BACKLOG) {
            fail("the disk is more than " + MAX_BACKLOG + " s behind");
            return;
        }
        onWorker(() -> {
            AudioWriter out = requireNonNull(writer);
            if (converter == null) {
                out.write(full, 0, count);
            } else {
                short[] converted = new short[converter.maxOutput(count)];
                out.write(converted, 0, converter.process(full, 0, count, converted, 0));
            }
            out.sync();
            safe = Timestamps.durationOf(out.position(), out.stream().rate());
            spare.add(full);
        });
    }

    private void onWorker(Step step) {
        work.submit(() -> {
            if (failure.isEmpty()) {
                attempt(step);
            }
        });
    }

    private void attempt(Step step) {
        try {
            step.run();
        } catch (IOException | RuntimeException | Error e) {
            fail(Failures.describe(e));
        }
    }

    private synchronized void fail(String reason) {
        if (failure.isEmpty()) {
            failure = reason;
            tools.loop().execute(onFailure);
        }
    }
}
