package org.switchhook.core.media;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.call.MixMember;
import org.switchhook.api.call.Music;
import org.switchhook.api.call.Tap;
import org.switchhook.api.codec.SampleSource;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.audio.detect.DtmfDetector;

/**
 * The audio of one call. Each frame it takes what the caller sent, decoding it only if something listens, and sends
 * what the line says or else silence. It allocates nothing while it does.
 */
public final class LineAudio {
    private final MediaClock clock;
    private final Runnable preparationAsTurn;
    private final Runnable frameAsTurn;
    private final AudioFiles audio;
    private final KeySender keySender = new KeySender();
    private final Taps taps = new Taps();
    private final AddedSources added = new AddedSources();
    private final Taps overhearers = new Taps();
    private final AddedSources whispers = new AddedSources();
    private final Function<String, MusicPlayer> players;
    private final Executor turns;
    private final Listeners listeners;
    private final Mixes mixes;
    private @Nullable MixSeat seat;
    private @Nullable Cancellable seatsTap;

    private @Nullable MediaPath path;
    private @Nullable MediaFormat format;
    private MediaClock.@Nullable Beat beat;
    private @Nullable AudioSource source;
    private @Nullable MusicPlayer music;
    private @Nullable HeldAudio heldParty;
    private String musicClass = Music.DEFAULT;
    private boolean heldByFarEnd;
    private byte[] silence = new byte[0];
    private short @Nullable [] companding;
    private int millisSinceSpeaking = Integer.MAX_VALUE;

    /**
     * @param turns runs a task at once, as a turn of the call
     * @param players makes a player for a class of music
     */
    public LineAudio(
            MediaClock clock,
            Executor turns,
            AudioFiles audio,
            Mixes mixes,
            Function<String, MusicPlayer> players,
            Consumer<Character> keys,
            Runnable faxTone) {
        this.clock = clock;
        this.audio = audio;
        this.mixes = mixes;
        this.players = players;
        this.turns = turns;
        listeners = new Listeners(taps, new DtmfDetector.Listener() {
            @Override
            public void key(char key) {
                keys.accept(key);
            }

            @Override
            public void faxTone() {
                faxTone.run();
            }
        });
        Runnable frame = this::exchangeFrame;
        this.frameAsTurn = () -> turns.execute(frame);
        Runnable preparation = this::prepareFrame;
        this.preparationAsTurn = () -> turns.execute(preparation);
    }

    public Optional<MediaFormat> format() {
        return Optional.ofNullable(format);
    }

    /** Takes a new path, and tells whether its format differs from the last one's. */
    public boolean use(MediaPath next) {
        MediaFormat nextFormat = next.format();
        boolean changed = !nextFormat.equals(format);
        if (changed) {
            leaveClock();
            closeCoders();
            listeners.use(nextFormat);
            silence = audio.silence(nextFormat);
            companding = null;
            format = nextFormat;
            beat = clock.every(nextFormat.frameMillis(), preparationAsTurn, frameAsTurn);
        }
        path = next;
        return changed;
    }

    public void talk(@Nullable AudioSource next) {
        source = next;
    }

    public void listen(@Nullable AudioSink next) {
        listeners.listen(next);
    }

    public Cancellable tap(Tap tap) {
        return taps.add(tap);
    }

    public Cancellable addSource(IntFunction<SampleSource> sound) {
        return added.add(sound);
    }

    public Cancellable whisper(IntFunction<SampleSource> sound) {
        return whispers.add(sound);
    }

    public Cancellable overhear(Tap tap) {
        // Only what is heard: the other taps are sent the whispers too.
        Cancellable hearing = taps.add((samples, count, rate) -> tap.heard(samples, count, rate));
        Cancellable watching = overhearers.add(tap);
        return () -> {
            hearing.cancel();
            watching.cancel();
        };
    }

    public void setMusic(String name) {
        musicClass = name;
    }

    /** A player of a class, or with empty text of the line's own, for the caller to close. */
    public MusicPlayer newMusic(String name) {
        return players.apply(name.isEmpty() ? musicClass : name);
    }

    public Cancellable playMusic(String name) {
        stopMusic();
        MusicPlayer player = newMusic(name);
        music = player;
        return () -> {
            if (player.equals(music)) {
                stopMusic();
            }
        };
    }

    public void stopMusic() {
        if (music != null) {
            music.close();
            music = null;
        }
    }

    /** Plays music to a party on hold, in place of any other. */
    public void holding(Optional<MediaPath> party) {
        if (heldParty != null) {
            heldParty.close();
        }
        heldParty = party.map(held -> new HeldAudio(clock, turns, held, newMusic(""), audio.silence(held.format())))
                .orElse(null);
    }

    public boolean isHeldByFarEnd() {
        return heldByFarEnd;
    }

    /** A far end that holds the call may play music of its own, which stays out of a mix. */
    public void setHeldByFarEnd(boolean held) {
        heldByFarEnd = held;
    }

    public Optional<RecordingTap> mixRecorder() {
        return Optional.ofNullable(seat)
                .filter(member -> !member.hasLeft())
                .flatMap(member -> member.mix().recorder());
    }

    public RecordingTap recordMix(Supplier<RecordingTap> begin) {
        if (seat == null || seat.hasLeft()) {
            throw new IllegalStateException("the line is in no mix");
        }
        return seat.mix().record(begin);
    }

    public MixMember joinMix(String name, String callId) {
        MixSeat next = mixes.join(name, callId, clock);
        leaveMix();
        seat = next;
        return next;
    }

    public void leaveMix() {
        MixSeat leaving = seat;
        seat = null;
        if (leaving != null) {
            leaving.cancel();
            passVoiceTo(null);
            leaving.closeCoders();
        }
    }

    /** Passes what the caller says to another call. */
    public void relayTo(@Nullable MediaRelay next) {
        listeners.relayTo(next);
    }

    public KeySender keySender() {
        return keySender;
    }

    public boolean keysInAudio() {
        return listeners.detectsKeys();
    }

    public boolean spokeWithin(Duration time) {
        return millisSinceSpeaking < time.toMillis();
    }

    public void leaveClock() {
        path = null;
        if (beat != null) {
            beat.stop();
        }
    }

    public void closeCoders() {
        keySender.endTone();
        listeners.closeDecoder();
        taps.closeCoders();
        added.closeCoders();
        overhearers.closeCoders();
        whispers.closeCoders();
        if (seat != null) {
            seat.closeCoders();
        }
    }

    private void prepareFrame() {
        if (path != null) {
            path.prepare(clock.batch());
        }
    }

    private void exchangeFrame() {
        MediaPath current = path;
        MediaFormat frames = format;
        if (current == null || frames == null) {
            return;
        }
        listeners.detectKeys(current.keysInAudio());
        listeners.skipQuiet(
                seat != null && seatsTap != null && taps.isSingle() && seat.isQuiet() ? companding(frames) : null);
        current.receive(listeners);
        listeners.framePassed(frames.frameMillis());
        MediaPath outward = taps.watching(current);
        if (whispers.any()) {
            outward = whispers.before(outward);
        } else if (whispers.hasCoders()) {
            whispers.closeCoders();
        }
        outward = overhearers.watching(outward);
        MixFeed feed = seat == null ? null : followMix(seat, frames);
        AudioSource saying = source != null || feed != null ? source : music;
        if (added.any() || (feed != null && (source != null || keySender.isSending()))) {
            added.include(feed == null ? null : feed.samples());
            outward = added.before(outward);
            feed = null;
        } else if (added.hasCoders()) {
            added.closeCoders();
        }
        if (feed != null) {
            feed.send(outward);
        } else if (keySender.sendFrame(outward, frames) || (saying != null && saying.sendFrame(outward))) {
            millisSinceSpeaking = 0;
        } else {
            outward.send(silence, 0, silence.length);
            millisSinceSpeaking = (int) Math.min(Integer.MAX_VALUE, (long) millisSinceSpeaking + frames.frameMillis());
        }
        taps.frameSent(frames);
    }

    /** Acts on what any thread has asked of the member, and gives what it hears. The tones of its keys stay out of the mix. */
    private @Nullable MixFeed followMix(MixSeat member, MediaFormat frames) {
        if (member.hasLeft()) {
            leaveMix();
            return null;
        }
        if (listeners.keyDown()) {
            member.dropVoice();
        }
        passVoiceTo(member.speaks() && !heldByFarEnd && !listeners.keyDown() ? member : null);
        return member.nextFrame(frames);
    }

    private short @Nullable [] companding(MediaFormat frames) {
        if (companding == null) {
            companding = audio.companding(frames);
        }
        return companding.length == 0 ? null : companding;
    }

    private void passVoiceTo(@Nullable MixSeat member) {
        if (member != null && seatsTap == null) {
            seatsTap = taps.add(member);
        } else if (member == null && seatsTap != null) {
            seatsTap.cancel();
            seatsTap = null;
        }
    }
}
