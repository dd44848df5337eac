package org.switchhook.core.media;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.call.Recorder;

/**
 * Sums the loudest of some lines, on one loop, into a ring that all their loops read. It runs no plug-in's code: members
 * decode and encode in their own turns.
 */
final class Mix {
    static final int FRAME_MILLIS = 20;
    static final int NARROWBAND = 8000;

    /** A reader that is further behind than this skips ahead, well before the mixer comes round to its place. */
    static final int MOST_BEHIND = 8;

    private static final int WIDEBAND = 16_000;
    private static final int FRAMES = 2 * MOST_BEHIND;
    private static final int MOST_SPEAKERS = 4;

    /** A speaker keeps its place until another is this much louder, 6 dB, so that two of one level do not chop each other. */
    private static final int ADVANTAGE_OF_A_SPEAKER = 2;

    private final Frame[] ring = Stream.generate(Frame::new).limit(FRAMES).toArray(Frame[]::new);
    private final Map<Audience, MixFeed> sharedFeeds = new ConcurrentHashMap<>();
    private final int[] loudness = new int[MOST_SPEAKERS];
    private final MixSounds sounds = new MixSounds();
    private final short[] recorded = newFrame();
    private final MediaClock.Beat beat;
    private volatile MixSeat[] seats = {};
    private volatile int rate = NARROWBAND;
    private volatile long published;
    private volatile @Nullable RecordingTap recorder;

    /** The members on one loop who hear the same audio in the same format. */
    private record Audience(MediaClock clock, MediaFormat format) {}

    /** One frame: the sum, and each voice in it, which its owner must not hear. */
    static final class Frame {
        private final @Nullable MixSeat[] speakers = new MixSeat[MOST_SPEAKERS];
        private final short[][] voices = new short[MOST_SPEAKERS][WIDEBAND * FRAME_MILLIS / 1000];
        private final int[] sum = new int[voices[0].length];
        private int rate = NARROWBAND;

        int rate() {
            return rate;
        }

        /** Gives the sum without one member's voice, and tells how many samples that is. */
        int without(@Nullable MixSeat listener, short[] into) {
            int count = rate * FRAME_MILLIS / 1000;
            short[] own = null;
            for (int place = 0; place < MOST_SPEAKERS && listener != null; place++) {
                own = listener.equals(speakers[place]) ? voices[place] : own;
            }
            for (int i = 0; i < count; i++) {
                into[i] = clip(own == null ? sum[i] : sum[i] - own[i]);
            }
            return count;
        }
    }

    Mix(MediaClock clock) {
        beat = clock.every(FRAME_MILLIS, () -> {}, this::mixFrame);
    }

    static short[] newFrame() {
        return new short[WIDEBAND * FRAME_MILLIS / 1000];
    }

    static void clip(int[] sum, short[] into) {
        for (int i = 0; i < sum.length; i++) {
            into[i] = clip(sum[i]);
        }
    }

    private static short clip(int sample) {
        return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, sample));
    }

    /** In order of arrival. The array never changes. */
    MixSeat[] seats() {
        return seats;
    }

    synchronized void add(MixSeat seat) {
        MixSeat[] more = Arrays.copyOf(seats, seats.length + 1);
        more[more.length - 1] = seat;
        seats = more;
    }

    synchronized void remove(MixSeat seat) {
        seats = Stream.of(seats).filter(other -> !other.equals(seat)).toArray(MixSeat[]::new);
        if (seats.length == 0) {
            recorder().ifPresent(Recorder::stop);
        }
    }

    Optional<CompletionStage<Boolean>> play(short[] samples, int sampleRate) {
        return sounds.add(samples, sampleRate);
    }

    Optional<RecordingTap> recorder() {
        return Optional.ofNullable(recorder).filter(current -> !current.hasStopped());
    }

    /** The recording that is under way, or else a new one. */
    synchronized RecordingTap record(Supplier<RecordingTap> begin) {
        RecordingTap current = recorder().orElseGet(begin);
        recorder = current;
        if (seats.length == 0) {
            current.stop();
        }
        return current;
    }

    /** Wideband while two members have it; one alone would hear none. */
    int rate() {
        return rate;
    }

    /** How many frames there have been. */
    long published() {
        return published;
    }

    Frame frame(long number) {
        return ring[(int) (number % FRAMES)];
    }

    /** The feed of those who are not speaking. Only the clock's loop may use it, and give it back. */
    MixFeed share(MediaClock clock, MediaFormat format) {
        MixFeed feed = sharedFeeds.computeIfAbsent(
                new Audience(clock, format), key -> new MixFeed(this, format, null, published));
        feed.users++;
        return feed;
    }

    void giveBack(MixFeed feed) {
        if (--feed.users == 0) {
            sharedFeeds.values().remove(feed);
            feed.close();
        }
    }

    private void mixFrame() {
        MixSeat[] present = seats;
        if (present.length == 0) {
            beat.stop();
            sounds.drop();
            return;
        }
        long number = published;
        Frame frame = frame(number);
        frame.rate = rate;
        int wideband = chooseSpeakers(present, frame, number);
        Arrays.fill(frame.sum, 0);
        for (int place = 0; place < MOST_SPEAKERS; place++) {
            MixSeat speaker = frame.speakers[place];
            if (speaker != null) {
                speaker.heardIn(number);
                short[] voice = frame.voices[place];
                for (int i = 0, count = frame.rate * FRAME_MILLIS / 1000; i < count; i++) {
                    frame.sum[i] += voice[i];
                }
            }
        }
        sounds.addFrameTo(frame.sum, frame.rate);
        published = number + 1;
        RecordingTap recording = recorder;
        if (recording != null && recording.hasStopped()) {
            forget(recording);
        } else if (recording != null) {
            recording.said(recorded, frame.without(null, recorded), frame.rate);
        }
        rate = wideband > 1 ? WIDEBAND : NARROWBAND;
    }

    /** A recording refers to the plug-ins that wrote it. */
    private synchronized void forget(RecordingTap stopped) {
        recorder = stopped.equals(recorder) ? null : recorder;
    }

    /** Takes a frame of every voice and keeps the loudest. Tells how many members have wideband. */
    private int chooseSpeakers(MixSeat[] present, Frame frame, long number) {
        Arrays.fill(frame.speakers, null);
        Arrays.fill(loudness, -1);
        int wideband = 0;
        for (MixSeat seat : present) {
            wideband += seat.isWideband() ? 1 : 0;
            short[] voice = seat.takeVoice(frame.rate);
            if (voice == null) {
                continue;
            }
            int level = seat.level() * (seat.wasHeardSince(number - 1) ? ADVANTAGE_OF_A_SPEAKER : 1);
            int quietest = 0;
            for (int place = 1; place < MOST_SPEAKERS; place++) {
                quietest = loudness[place] < loudness[quietest] ? place : quietest;
            }
            if (level > loudness[quietest]) {
                loudness[quietest] = level;
                frame.speakers[quietest] = seat;
                System.arraycopy(voice, 0, frame.voices[quietest], 0, voice.length);
            }
        }
        return wideband;
    }
}
