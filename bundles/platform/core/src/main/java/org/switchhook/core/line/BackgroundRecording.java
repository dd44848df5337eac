package org.switchhook.core.line;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.switchhook.api.call.AudioPipe;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.call.Recording;
import org.switchhook.api.codec.SampleSource;
import org.switchhook.api.codec.StreamFormat;
import org.switchhook.api.server.FileName;
import org.switchhook.audio.AudioSpec;
import org.switchhook.audio.Levels;
import org.switchhook.core.files.FileRules;
import org.switchhook.core.media.RatePipe;
import org.switchhook.core.media.RecordingTap;

/** Writes both directions of a line, or a mix, into a file. What is sent sets the pace, since it never comes late. */
final class BackgroundRecording implements RecordingTap {
    private static final Duration LONGEST = Duration.ofHours(12);
    private static final int LONGEST_FRAME_MILLIS = 320;

    private final LineTools tools;
    private final Path path;
    private final Channels channels;
    private final boolean ofMix;
    private final int rate;
    private final RecordingFile file;
    private final AudioPipe inbound = new RatePipe();
    private final AudioPipe outbound = new RatePipe();
    private final SampleSource inboundReader;
    private final SampleSource outboundReader;
    private final short[] heard;
    private final short[] said;
    private final short[] frame;
    private final CompletableFuture<Outcome> closed = new CompletableFuture<>();

    private long written;
    private volatile boolean paused;
    private volatile boolean failed;
    private volatile boolean stopped;

    /** It holds the call's plug-ins until it stops, which for a mix may be after the call has ended. */
    BackgroundRecording(LineTools tools, FileRules rules, FileName name, Optional<Channels> ofLine, int rate) {
        this.tools = tools;
        this.path = rules.pathOf(name);
        this.channels = ofLine.orElse(Channels.OUTBOUND);
        this.ofMix = ofLine.isEmpty();
        this.rate = rate;
        inboundReader = inbound.reader(rate);
        outboundReader = outbound.reader(rate);
        heard = new short[rate * LONGEST_FRAME_MILLIS / 1000];
        said = new short[heard.length];
        frame = new short[2 * heard.length];
        if (!tools.plugins().tryRetain()) {
            throw new IllegalStateException("the call is over");
        }
        file = new RecordingFile(
                tools,
                () -> new RecordingPlace(
                        tools.environment().home(),
                        tools.audio().library(),
                        AudioSpec.ANY.withEncoding(name.encoding()),
                        rules.forWriting(name),
                        rules.forWriting(name),
                        Optional.empty()),
                new StreamFormat("pcm16", rate, channels == Channels.DUAL ? 2 : 1),
                Runnable::run,
                () -> failed = true);
    }

    @Override
    public Path file() {
        return path;
    }

    @Override
    public boolean isOfMix() {
        return ofMix;
    }

    @Override
    public boolean isPaused() {
        return paused;
    }

    @Override
    public void setPaused(boolean value) {
        paused = value;
    }

    @Override
    public boolean hasStopped() {
        return stopped;
    }

    @Override
    public CompletionStage<Outcome> closed() {
        return closed.minimalCompletionStage();
    }

    @Override
    public boolean hearsBothWays() {
        return true;
    }

    /** What is said in a pause does not even enter the pipe, from which it could come out after the pause. */
    @Override
    public void heard(short[] samples, int count, int lineRate) {
        if (!paused && channels != Channels.OUTBOUND) {
            inbound.write(samples, count, lineRate);
        }
    }

    @Override
    public synchronized void said(short[] samples, int count, int lineRate) {
        if (failed || written >= LONGEST.toSeconds() * rate) {
            stop();
        }
        if (stopped) {
            return;
        }
        if (!paused && channels != Channels.INBOUND) {
            outbound.write(samples, count, lineRate);
        }
        int frames = Math.min(heard.length, (int) ((long) count * rate / lineRate));
        inboundReader.read(heard, 0, frames);
        outboundReader.read(said, 0, frames);
        int length = interleave(frames);
        if (paused) {
            Arrays.fill(frame, 0, length, (short) 0);
        }
        if (!Levels.isSilent(frame, 0, length, RecordOperation.SOUND_THRESHOLD)) {
            file.hasSound();
        }
        file.write(frame, length);
        written += frames;
    }

    @Override
    public synchronized void stop() {
        if (!stopped) {
            stopped = true;
            file.close(true, written == 0, this::report);
            tools.plugins().release();
        }
    }

    private int interleave(int frames) {
        for (int i = 0; i < frames; i++) {
            if (channels == Channels.DUAL) {
                frame[2 * i] = heard[i];
                frame[2 * i + 1] = said[i];
            } else {
                frame[i] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, heard[i] + said[i]));
            }
        }
        return channels == Channels.DUAL ? 2 * frames : frames;
    }

    private void report(RecordingFile.Result result) {
        tools.loop().execute(() -> tools.recordingEnded().accept(path, result.file()));
        if (result.failure().isEmpty()) {
            closed.complete(new Outcome(
                    Outcome.Status.COMPLETE, result.file().isEmpty() ? Recording.DISCARDED : "", result.position()));
        } else {
            tools.warn().accept(result.complaint(String.valueOf(path.getFileName())));
            closed.complete(new Outcome(Outcome.Status.NO_FILES, result.failure(), result.position()));
        }
    }
}
