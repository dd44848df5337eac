package org.switchhook.core.media;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.call.Music;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lanes;
import org.switchhook.core.CoreLanes;
import org.switchhook.core.plugin.Holds;
import org.switchhook.core.plugin.Offload;
import org.switchhook.text.Failures;

/** Plays the files of a class of music in a circle. Their frames are the prompt cache's, so a listener costs what a prompt does. */
public final class MusicPlayer implements AudioSource, AutoCloseable {
    private final Library library;
    private String musicClass;

    private @Nullable MediaFormat format;
    private @Nullable Prompt playing;
    private @Nullable Prompt next;
    private int track;
    private int silentTracks;
    private boolean sounded;
    private Cancellable opening = () -> {};

    /**
     * Where one call's music comes from.
     *
     * @param loop the call's own
     */
    public record Library(
            Supplier<Call> call, Lanes lanes, Executor loop, PromptCache prompts, AudioFiles audio, Holds plugins) {
        public MusicPlayer player(String musicClass) {
            return new MusicPlayer(this, musicClass);
        }
    }

    private record Opened(Optional<Prompt> prompt, int tracks) {}

    private MusicPlayer(Library library, String musicClass) {
        this.library = library;
        this.musicClass = musicClass;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A path keeps its format, and comparing content would allocate.
    public boolean sendFrame(MediaPath path) {
        if (path.format() != format) {
            boolean same = path.format().equals(format);
            format = path.format();
            if (!same) {
                close();
                openNext();
            }
        }
        if (next != null && (playing == null || playing.hasEnded())) {
            silentTracks = playing == null || sounded ? 0 : silentTracks + 1;
            sounded = false;
            playing = next;
            next = null;
            openNext();
        }
        boolean sent = playing != null && playing.sendFrame(path);
        sounded |= sent;
        return sent;
    }

    @Override
    public void close() {
        opening.cancel();
        Stream.of(playing, next).filter(Objects::nonNull).forEach(Prompt::close);
        playing = null;
        next = null;
    }

    private void openNext() {
        MediaFormat wanted = requireNonNull(format);
        int number = track++;
        String from = musicClass;
        Call call = library.call().get();
        opening = new Offload(library.lanes(), library.plugins(), library.loop())
                .submit(
                        CoreLanes.PROMPTS,
                        () -> open(call, from, number, wanted),
                        this::opened,
                        failure -> call.warn("there is no music: " + Failures.describe(failure)));
    }

    /** A class in which no file has audio is given up after one round, for the default. */
    private void opened(Opened opened) {
        if (opened.prompt().isPresent() && silentTracks < opened.tracks()) {
            next = opened.prompt().get();
            next.prepare();
            return;
        }
        opened.prompt().ifPresent(Prompt::close);
        if (++silentTracks < opened.tracks()) {
            openNext();
        } else if (opened.tracks() > 0 && !musicClass.equals(Music.DEFAULT)) {
            musicClass = Music.DEFAULT;
            silentTracks = 0;
            track = 0;
            close();
            openNext();
        }
    }

    private Opened open(Call call, String from, int number, MediaFormat wanted) throws IOException {
        List<Music> providers = call.plugins().all(Music.class);
        List<Path> tracks = providers.isEmpty() || from.equals(Music.NONE)
                ? List.of()
                : providers.get(0).tracks(call, from);
        if (tracks.isEmpty()) {
            return new Opened(Optional.empty(), 0);
        }
        try {
            PromptRequest request = new PromptRequest(
                    tracks.get(number % tracks.size()), "", wanted, Duration.ZERO, library.audio(), library.plugins());
            return new Opened(Optional.of(library.prompts().open(request)), tracks.size());
        } catch (IOException e) {
            if (number < tracks.size()) {
                call.warn("a file of music cannot be played: " + e.getMessage());
            }
            return new Opened(Optional.empty(), tracks.size());
        }
    }
}
