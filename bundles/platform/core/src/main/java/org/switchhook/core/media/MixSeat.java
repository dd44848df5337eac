package org.switchhook.core.media;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.call.MixMember;
import org.switchhook.api.call.Tap;

/** One line in a mix. Its own loop writes its voice and reads what it hears; the mixer's takes the voice. */
final class MixSeat implements MixMember, Tap {
    /** A mean amplitude of about -50 dBov. Below it a line is not mixed at all. */
    static final int SPEECH_LEVEL = 64;

    /** Bridges the pauses between words. */
    private static final int HANGOVER_MILLIS = 400;

    /** A speaker keeps a feed of its own for ten seconds, as a codec with state is disturbed at each change. */
    private static final int FRAMES_ON_OWN_FEED = 500;

    private static final int FRAMES_SHOWN_AS_TALKING = 10;

    private final Mix mix;
    private final String callId;
    private final MediaClock clock;
    private final Consumer<MixSeat> leaving;
    private final ConcurrentMap<String, String> notes = new ConcurrentHashMap<>();
    private volatile boolean speaks = true;
    private volatile boolean hears = true;
    private volatile boolean left;
    private volatile boolean wideband;
    private volatile @Nullable Voice voice;
    private volatile int level;
    private volatile long lastHeardIn = Long.MIN_VALUE;
    private int hangoverMillis;
    private @Nullable MixFeed shared;
    private @Nullable MixFeed own;
    private long seen;

    private record Voice(int from, int to, SamplePipe pipe) {}

    MixSeat(Mix mix, String callId, MediaClock clock, Consumer<MixSeat> leaving) {
        this.mix = mix;
        this.callId = callId;
        this.clock = clock;
        this.leaving = leaving;
    }

    @Override
    public String callId() {
        return callId;
    }

    @Override
    public ConcurrentMap<String, String> notes() {
        return notes;
    }

    @Override
    public boolean speaks() {
        return speaks;
    }

    @Override
    public void setSpeaks(boolean value) {
        speaks = value;
    }

    @Override
    public boolean hears() {
        return hears;
    }

    @Override
    public void setHears(boolean value) {
        hears = value;
    }

    @Override
    public boolean isTalking() {
        return wasHeardSince(mix.published() - FRAMES_SHOWN_AS_TALKING);
    }

    @Override
    public void cancel() {
        left = true;
        leaving.accept(this);
    }

    Mix mix() {
        return mix;
    }

    /** Whether only speech would change anything. */
    boolean isQuiet() {
        return hangoverMillis == 0;
    }

    /** Forgets what the mixer has yet to take, which it would also prolong as it does speech whose packets are late. */
    void dropVoice() {
        voice = null;
    }

    boolean hasLeft() {
        return left;
    }

    @Override
    public void heard(short[] samples, int count, int rate) {
        long total = 0;
        for (int i = 0; i < count; i++) {
            total += Math.abs(samples[i]);
        }
        int now = (int) (total / Math.max(1, count));
        // It rises at once, so that no first syllable is lost, and falls slowly.
        level = Math.max(now, level - level / 8);
        hangoverMillis = now >= SPEECH_LEVEL ? HANGOVER_MILLIS : Math.max(0, hangoverMillis - 1000 * count / rate);
        if (hangoverMillis > 0) {
            Voice current = voice;
            int to = mix.rate();
            if (current == null || current.from() != rate || current.to() != to) {
                current = new Voice(rate, to, new SamplePipe(rate, to, Mix.FRAME_MILLIS));
                voice = current;
            }
            current.pipe().write(samples, count);
        }
    }

    /** What the line hears in this frame, unless it is deaf. */
    @Nullable
    MixFeed nextFrame(MediaFormat format) {
        wideband = format.stream().rate() > Mix.NARROWBAND;
        if (!hears) {
            closeCoders();
            return null;
        }
        MixFeed all = shared;
        if (all == null) {
            all = mix.share(clock, format);
            shared = all;
            seen = all.turn() - (all.users > 1 ? 1 : 0);
        }
        seen = all.advance(seen);
        if (!wasHeardSince(all.began() - FRAMES_ON_OWN_FEED)) {
            closeOwnFeed();
            return all;
        }
        if (own == null) {
            own = new MixFeed(mix, format, this, all.began());
        }
        own.advance(own.turn());
        return own;
    }

    void closeCoders() {
        MixFeed all = shared;
        shared = null;
        closeOwnFeed();
        if (all != null) {
            mix.giveBack(all);
        }
    }

    private void closeOwnFeed() {
        MixFeed closing = own;
        own = null;
        if (closing != null) {
            closing.close();
        }
    }

    boolean isWideband() {
        return wideband;
    }

    int level() {
        return level;
    }

    /** For the mixer: the next frame of its voice, if it has one at that rate. */
    short @Nullable [] takeVoice(int rate) {
        Voice current = voice;
        short[] frame =
                current == null || current.to() != rate ? null : current.pipe().take();
        return speaks ? frame : null;
    }

    void heardIn(long frame) {
        lastHeardIn = frame;
    }

    boolean wasHeardSince(long frame) {
        return lastHeardIn >= frame;
    }
}
