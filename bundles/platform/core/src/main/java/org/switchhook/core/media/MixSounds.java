package org.switchhook.core.media;

import java.util.Arrays;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tones and announcements of a mix, one after another. Any thread adds them, and the mixer takes them. */
final class MixSounds {
    private static final int MOST_WAITING = 4;

    private final Queue<Sound> waiting = new ArrayBlockingQueue<>(MOST_WAITING);
    private @Nullable Sound playing;
    private int position;
    private @Nullable SamplePipe pipe;
    private int pipeRate;
    private short[] part = {};

    @SuppressWarnings("ArrayRecordComponent") // Nobody compares them.
    private record Sound(short[] samples, int rate, CompletableFuture<Boolean> played) {}

    Optional<CompletionStage<Boolean>> add(short[] samples, int rate) {
        Sound sound = new Sound(samples, rate, new CompletableFuture<>());
        return waiting.offer(sound) ? Optional.of(sound.played().minimalCompletionStage()) : Optional.empty();
    }

    /** Nobody is left to hear them. */
    void drop() {
        Stream.concat(Stream.ofNullable(playing), waiting.stream())
                .forEach(sound -> sound.played().complete(false));
    }

    /** Adds the next frame, if there is one, to a sum. */
    void addFrameTo(int[] sum, int rate) {
        if (playing == null || position >= playing.samples().length) {
            playing = waiting.poll();
            position = 0;
            pipe = null;
        }
        if (playing == null) {
            return;
        }
        if (pipe == null || pipeRate != rate) {
            pipeRate = rate;
            pipe = new SamplePipe(playing.rate(), rate, Mix.FRAME_MILLIS);
            part = new short[playing.rate() * Mix.FRAME_MILLIS / 1000];
        }
        int count = Math.min(part.length, playing.samples().length - position);
        System.arraycopy(playing.samples(), position, part, 0, count);
        Arrays.fill(part, count, part.length, (short) 0);
        position += count;
        if (position == playing.samples().length) {
            playing.played().complete(true);
        }
        pipe.write(part, part.length);
        short[] converted = pipe.take();
        for (int i = 0; converted != null && i < converted.length; i++) {
            sum[i] += converted[i];
        }
    }
}
