package org.switchhook.speech;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.server.FileName;
import org.switchhook.api.server.FileResolver;
import org.switchhook.api.server.InvalidFileNameException;
import org.switchhook.api.server.Plugins;
import org.switchhook.api.server.Server;
import org.switchhook.api.speech.Synthesizer;
import org.switchhook.config.AtomicFile;

/** Synthesised speech. Only fixed text is kept on disk; any other is among its call's temporary files. */
public final class Speech {
    /** The longest text, in characters. */
    public static final int MAX_TEXT = 4000;

    /** The largest file that a synthesiser may write. */
    public static final int MAX_BYTES = 32 << 20;

    /** Where calls wait for a synthesiser, so that one which stalls holds up nothing but speech. */
    public static final Lane LANE = new Lane("speech", 32, 10_000, Duration.ofMinutes(2));

    private static final long CACHE_BYTES = 256L << 20;

    /** Each version of a synthesiser has a quarter of the lane, so that the others and the cache still speak while it hangs. */
    private static final ClassValue<Semaphore> RUNNING = new ClassValue<>() {
        @Override
        protected Semaphore computeValue(Class<?> synthesizer) {
            return new Semaphore(LANE.threads() / 4, true);
        }
    };

    private static final int SECONDS_TO_WAIT = 2;

    private static final String FOLDER = "speech/";

    private Speech() {}

    /**
     * The file in which a text is spoken, or empty if there is no synthesiser. Blocks.
     *
     * @param server as {@code Call.server()} gives it, so that the file ends with the call
     * @param voice written {@code language/name}
     * @throws InvalidFileNameException if the voice is not written so
     * @throws IOException if the text is too long, or the synthesiser fails
     */
    public static Optional<FileName> synthesize(Server server, Plugins plugins, String text, String voice)
            throws IOException {
        return synthesize(server, plugins, text, voice, false);
    }

    /** As {@link #synthesize}, for a text that stands in a script as it is spoken. All calls share the file. */
    public static Optional<FileName> synthesizeFixed(Server server, Plugins plugins, String text, String voice)
            throws IOException {
        return synthesize(server, plugins, text, voice, true);
    }

    private static Optional<FileName> synthesize(
            Server server, Plugins plugins, String text, String voice, boolean fixed) throws IOException {
        String place = (fixed ? FileResolver.CACHE : "tmp:") + FOLDER;
        if (text.length() > MAX_TEXT) {
            throw new IOException("the text is longer than the limit of " + MAX_TEXT + " characters");
        }
        // The resolver refuses a malformed voice here, before it can become a program's argument.
        Path folder = requireNonNull(server.files()
                .forWriting(new FileName(place + "any", "", "", "", "", voice))
                .getParent());
        List<Synthesizer> ranked = new ArrayList<>(plugins.all(Synthesizer.class));
        ranked.sort(Comparator.comparingInt(Synthesizer::rank).reversed());
        for (Synthesizer synthesizer : ranked) {
            Optional<String> signature = synthesizer.signature(voice);
            if (signature.isPresent()) {
                String key = signature.get() + '\0' + text;
                AtomicFile.Maker anew = target -> run(synthesizer, text, voice, target);
                Path file = new SpeechCache(folder, CACHE_BYTES, server.clock())
                        .get(key, fixed ? anew : RecentSpeech.of(server).recalling(key, text, anew));
                return Optional.of(FileName.of(place + file.getFileName()));
            }
        }
        return Optional.empty();
    }

    private static void run(Synthesizer synthesizer, String text, String voice, Path target) throws IOException {
        Semaphore running = RUNNING.get(synthesizer.getClass());
        try {
            if (!running.tryAcquire(SECONDS_TO_WAIT, TimeUnit.SECONDS)) {
                throw new IOException("too many texts are being synthesised at once");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for the synthesiser");
        }
        try {
            synthesizer.synthesize(text, voice, target);
        } finally {
            running.release();
        }
    }
}
