package org.switchhook.core.line;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.codec.StreamFormat;
import org.switchhook.api.server.InvalidFileNameException;
import org.switchhook.audio.AudioWriter;
import org.switchhook.audio.Resampler;
import org.switchhook.audio.Timestamps;
import org.switchhook.core.CoreLanes;
import org.switchhook.core.media.SerialWork;
import org.switchhook.text.Failures;

/** Gathers samples on a loop and writes them on a worker each second, so that a crash loses no more than that. */
final class RecordingFile {
    /** How many seconds may wait for a slow disk. */
    private static final int MAX_BACKLOG = 120;

    private static final int TASKS_PER_SECOND = 2;

    /** What all recordings together may have waiting is this part of the heap. */
    private static final int SHARES_OF_HEAP = 8;

    private static final AtomicLong WAITING_BYTES = new AtomicLong();

    private final LineTools tools;

    private final int fileRate;
    private final Executor reports;
    private final Runnable onFailure;
    private final SerialWork work;
    private final Queue<short[]> spare = new ConcurrentLinkedQueue<>();

    private short[] gathering;
    private int gathered;
    private @Nullable Resampler resampler;

    private @Nullable RecordingPlace place;
    private @Nullable AudioWriter writer;
    private Duration safe = Duration.ZERO;
    private Optional<Path> kept = Optional.empty();
    private @Nullable InvalidFileNameException refusal;
    private boolean soundGathered;
    private volatile String failure = "";

    /** Finds the place, on the worker. */
    interface Placing {
        RecordingPlace find() throws IOException;
    }

    /**
     * How a recording has ended.
     *
     * @param file where it is, unless it was discarded
     * @param failure why it is incomplete, if it is
     */
    record Result(
            Duration position,
            Optional<Path> file,
            String failure,
            @Nullable InvalidFileNameException refusal) {
        String complaint(String name) {
            return "the recording '" + name + "' failed: " + failure
                    + file.map(kept -> "; what was written is in " + kept).orElse("");
        }
    }

    private interface Step {
        void run() throws IOException;
    }

    /** @param reports where a failure and the closing are reported */
    RecordingFile(LineTools tools, Placing placing, StreamFormat line, Executor reports, Runnable onFailure) {
        this.reports = reports;
        this.tools = tools;

        this.fileRate = line.rate();
        this.onFailure = onFailure;
        this.work = new SerialWork(tools.environment().lanes().executor(CoreLanes.RECORDINGS), tools.plugins());
        this.gathering = new short[fileRate * line.channels()];
        onWorker(() -> {
            place = placing.find();
            writer = place.open(line);
        });
    }

    /** Says that what has been written is more than silence. */
    void hasSound() {
        soundGathered = true;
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

    /** Closes the file, {@linkplain RecordingPlace#finish gives it its name}, and reports. */
    void close(boolean delivers, boolean abandoned, Consumer<Result> closed) {
        handOver();
        work.submit(() -> {
            attempt(() -> {
                if (writer != null) {
                    writer.close();
                }
            });
            if (failure.isEmpty()) {
                attempt(() -> kept = requireNonNull(place).finish(delivers, abandoned));
            }
            if (!failure.isEmpty() && place != null) {
                attempt(() -> kept = requireNonNull(place).rescue());
            }
            kept.ifPresent(tools.prompts()::forget);
            Result result = new Result(safe, kept, failure, refusal);
            reports.execute(() -> closed.accept(result));
        });
    }

    private void handOver() {
        short[] full = gathering;
        int count = gathered;
        Resampler converter = resampler;
        boolean sound = soundGathered;
        gathering = Objects.requireNonNullElseGet(spare.poll(), () -> new short[full.length]);
        gathered = 0;
        if (work.backlog() > TASKS_PER_SECOND * MAX_BACKLOG) {
            fail("the disk is more than " + MAX_BACKLOG + " s behind");
            return;
        }
        long bytes = (long) Short.BYTES * full.length;
        if (WAITING_BYTES.addAndGet(bytes) > tools.environment().heapBytes() / SHARES_OF_HEAP) {
            WAITING_BYTES.addAndGet(-bytes);
            fail("the disk is so far behind that no more audio can wait for it");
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
            if (sound) {
                requireNonNull(place).holdsSound();
            }
            safe = Timestamps.durationOf(out.position(), out.stream().rate());
            if (spare.isEmpty()) {
                spare.add(full);
            }
        });
        work.submit(() -> WAITING_BYTES.addAndGet(-bytes));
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
        } catch (InvalidFileNameException e) {
            refusal = e;
            fail(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            fail(Failures.describe(e));
        } catch (RuntimeException | Error e) {
            fail(Failures.describe(e));
            tools.pluginThrew().accept(e);
        }
    }

    private synchronized void fail(String reason) {
        if (failure.isEmpty()) {
            failure = reason;
            reports.execute(onFailure);
        }
    }
}
