package org.switchhook.core.media;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.server.FileResolver;
import org.switchhook.api.text.Texts;
import org.switchhook.audio.AudioFile;
import org.switchhook.audio.AudioSpec;
import org.switchhook.audio.FrameReader;

/** Turns a file into a chain of frames on a worker, one second for each request. */
final class PromptReader {
    private static final Logger LOG = LoggerFactory.getLogger(PromptReader.class);
    private static final int RUN_MILLIS = 1000;

    private final PromptRequest request;
    private final SerialWork work;
    private FrameRun tail;
    private @Nullable AudioFile file;
    private @Nullable FrameReader frames;
    private boolean finished;

    PromptReader(PromptRequest request, FrameRun head, Executor workers) {
        this.request = request;
        this.tail = head;
        this.work = new SerialWork(workers, request.plugins());
    }

    static AudioFile open(PromptRequest request) throws IOException {
        return request.audio().library().open(request.file(), AudioSpec.ANY.withEncoding(request.encoding()));
    }

    /** Reads one more run, and then shows it to a listener on the worker. */
    void readMore(Consumer<FrameRun> listener) {
        work.submit(() -> {
            if (!finished) {
                FrameRun run = readRun();
                tail.link(run);
                tail = run;
                listener.accept(run);
            }
        });
    }

    void close() {
        work.submit(this::finish);
    }

    private FrameRun readRun() {
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        int[] ends = new int[RUN_MILLIS / request.format().frameMillis()];
        int count = 0;
        Throwable failure = null;
        try {
            FrameReader reader = frames();
            byte[] frame = new byte[reader.maxFrameBytes()];
            for (int length; count < ends.length && (length = reader.read(frame, 0)) >= 0; count++) {
                data.write(frame, 0, length);
                ends[count] = data.size();
            }
        } catch (IOException | RuntimeException | Error e) {
            failure = e;
        }
        if (count < ends.length) {
            finish();
        }
        return new FrameRun(data.toByteArray(), Arrays.copyOf(ends, count), finished, failure);
    }

    private FrameReader frames() throws IOException {
        if (frames == null) {
            AudioFile opened = open(request);
            file = opened;
            if (!request.from().isZero()) {
                opened.seek(
                        Collections.min(List.of(request.from(), opened.info().duration())));
            }
            MediaFormat format = request.format();
            frames = opened.frames(format.codec(), format.stream(), format.frameMillis());
        }
        return frames;
    }

    private void finish() {
        if (finished) {
            return;
        }
        finished = true;
        try (AudioFile opened = file;
                FrameReader reader = frames) {
            if (opened != null
                    && reader != null
                    && !String.valueOf(request.file().getFileName()).contains(FileResolver.GROWING)) {
                opened.warnings()
                        .forEach(warning -> LOG.warn(
                                "{}: {}", Texts.printable(request.file().toString()), warning));
            }
        } catch (IOException | RuntimeException e) {
            LOG.debug("A prompt did not close cleanly", e);
        }
    }
}
