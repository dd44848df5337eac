package org.switchhook.dialect.twiml.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.switchhook.api.call.Call;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.server.FileName;
import org.switchhook.api.server.FileResolver;
import org.switchhook.api.web.WebResponse;
import org.switchhook.audio.AudioLibrary;
import org.switchhook.speech.FileCache;
import org.switchhook.web.http.Browser;
import org.switchhook.web.http.Download;
import org.switchhook.web.http.Replies;
import org.switchhook.web.http.WebKeys;

/** Fetched audio. What calls may not share is in the call's own folder, and ends with it. Files are named by their content, so one never changes under a call that is playing it. */
final class AudioCache {
    private static final int MOST_BYTES = 32 << 20;
    private static final long FOLDER_BYTES = 256L << 20;
    private static final int MOST_URLS = 10_000;
    private static final String FOLDER = FileResolver.CACHE + "twiml";
    private static final String OWN_FOLDER = "tmp:twiml";
    private static final Map<String, String> EXTENSIONS = Map.of(
            "wav", "wav", "wave", "wav", "mpeg", "mp3", "mp3", "mp3", "aiff", "aiff", "gsm", "gsm", "ulaw", "ul",
            "mulaw", "ul", "ogg", "ogg");

    /** The headers are kept, as a 304 need repeat only those that have changed. */
    private record Entry(Path file, Map<String, List<String>> headers, Freshness freshness) {}

    /** In order of use. Scripts have their own credentials, so none gets what another fetched. */
    private final Map<Key, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

    private record Key(Optional<String> token, URI url) {}

    /** Begins to get a file, from the cache if it may. Cancelling the result lets go of the download. */
    Fetch fetch(Application application, URI url, Consumer<FileName> done, Consumer<String> failed) {
        Fetch fetch =
                new Fetch(application, new Key(application.browser.settings().get(WebKeys.TOKEN), url), done, failed);
        fetch.begin();
        return fetch;
    }

    private static FileName nameOf(String folder, Path file) {
        return FileName.of(folder + "/" + file.getFileName());
    }

    private synchronized Optional<Entry> find(Key key) {
        return Optional.ofNullable(entries.get(key));
    }

    private synchronized void keep(Key key, Optional<Entry> entry) {
        entry.ifPresentOrElse(kept -> entries.put(key, kept), () -> entries.remove(key));
        if (entries.size() > MOST_URLS) {
            entries.remove(entries.keySet().iterator().next());
        }
    }

    final class Fetch implements Cancellable {
        private final Call call;
        private final Browser browser;
        private final Key key;
        private final Consumer<FileName> done;
        private final Consumer<String> failed;

        private final Download download;
        private Cancellable step = () -> {};
        private boolean whole;
        private boolean playedEarly;

        private Fetch(Application application, Key key, Consumer<FileName> done, Consumer<String> failed) {
            call = application.call;
            browser = application.browser;
            this.key = key;
            this.done = done;
            this.failed = failed;
            download = new Download(call, this::extensionOf);
        }

        /** The file that is still arriving, which stays where it is from now on. */
        Optional<FileName> partial() {
            Optional<FileName> name = download.name().filter(any -> !whole);
            playedEarly |= name.isPresent();
            return name;
        }

        @Override
        public void cancel() {
            step.cancel();
            download.cancel();
        }

        void begin() {
            Optional<Entry> known = find(key);
            offload(
                    () -> known.isPresent() && filesIn(FOLDER).use(known.get().file())
                            ? known
                            : Optional.<Entry>empty(),
                    kept -> {
                        if (kept.isPresent()
                                && call.server()
                                        .clock()
                                        .instant()
                                        .isBefore(kept.get().freshness().until())) {
                            done.accept(nameOf(FOLDER, kept.get().file()));
                        } else {
                            request(kept);
                        }
                    });
        }

        private void request(Optional<Entry> stale) {
            Map<String, String> conditions =
                    stale.map(entry -> entry.freshness().conditions()).orElse(Map.of());
            download.start(
                    browser,
                    key.url(),
                    conditions,
                    MOST_BYTES,
                    response -> {
                        whole = true;
                        offload(() -> store(response, stale), done);
                    },
                    failed);
        }

        private FileName store(WebResponse response, Optional<Entry> stale) throws IOException {
            Optional<Entry> confirmed = stale.filter(entry -> response.status() == 304);

            Map<String, List<String>> headers =
                    new HashMap<>(confirmed.map(Entry::headers).orElse(Map.of()));
            headers.putAll(response.headers());
            headers.keySet()
                    .retainAll(Set.of("cache-control", "vary", "expires", "date", "age", "etag", "last-modified"));
            Optional<Freshness> shared = Freshness.of(
                    new WebResponse(response.url(), response.status(), headers, new byte[0]),
                    call.server().clock().instant());
            String folder = shared.isPresent() || confirmed.isPresent() ? FOLDER : OWN_FOLDER;
            Path file = confirmed.isPresent() ? confirmed.get().file() : save(response.successful(), folder);
            keep(key, shared.map(freshness -> new Entry(file, headers, freshness)));
            return nameOf(folder, file);
        }

        private FileCache filesIn(String folder) {
            return new FileCache(
                    call.server().files().folder(folder),
                    FOLDER_BYTES,
                    call.server().clock());
        }

        private String extensionOf(WebResponse response) {
            AudioLibrary library = new AudioLibrary(call.plugins());
            String named = response.url().getRawPath().replaceFirst(".*\\.", "").toLowerCase(Locale.ROOT);
            String basic = response.type().equals("audio/basic")
                            && !new String(response.body(), 0, Math.min(4, response.body().length), ISO_8859_1)
                                    .equals(".snd")
                    ? "ul"
                    : "wav";
            return EXTENSIONS.getOrDefault(
                    response.type().replaceFirst("^audio/(x-)?", ""),
                    library.extensions().contains(named) ? named : basic);
        }

        private Path save(WebResponse response, String folder) throws IOException {
            Path file = download.file();
            return filesIn(folder).get(download.digest(), file.toString().replaceFirst(".*\\.", ""), draft -> {
                if (playedEarly) {
                    Files.copy(file, draft, StandardCopyOption.REPLACE_EXISTING);
                } else {
                    Files.move(file, draft, StandardCopyOption.REPLACE_EXISTING);
                }
                try {
                    new AudioLibrary(call.plugins()).info(draft);
                } catch (IOException e) {
                    throw new IOException(
                            "it is no audio that can be played (its type is '" + response.type() + "'): "
                                    + Replies.reason(e).replace(draft + ": ", ""),
                            e);
                }
            });
        }

        private <T> void offload(Callable<T> work, Consumer<T> then) {
            step = call.offload(work, then, failure -> failed.accept(Replies.reason(failure)));
        }
    }
}
