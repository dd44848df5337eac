package org.switchhook.dialect.bayonnexml.internal;

import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.switchhook.api.call.Call;
import org.switchhook.api.loop.Cancellable;

/** One call's fetches, with its cookies. Each is bounded in size and time. */
final class Web {
    static final Duration TIME_LIMIT = Duration.ofSeconds(10);
    private static final Duration BETWEEN_TRIES = Duration.ofMillis(20);
    private static final Pattern URL_START = Pattern.compile("(?i)https?://");

    /** Slow web servers may take only this many of the threads on which all calls do their blocking work. */
    private static final Semaphore THREADS = new Semaphore(8);

    private final Call call;
    private final CookieManager cookies = new CookieManager();
    private Cancellable current = () -> {};

    /** Makes something of a page, off the loop. */
    interface Reader<T> {
        T read(Download.Page page) throws IOException;
    }

    Web(Call call) {
        this.call = call;
        call.onEnd(() -> current.cancel());
    }

    static boolean isUrl(String name) {
        return URL_START.matcher(name).lookingAt();
    }

    /** An address, with fields added to its query. */
    static URI resolve(Optional<URI> base, String name, Map<String, String> fields) throws URISyntaxException {
        String query = fields.entrySet().stream()
                .map(field ->
                        Template.escape(field.getKey().replace('.', '_')) + "=" + Template.escape(field.getValue()))
                .collect(Collectors.joining("&"));
        URI given =
                new URI((query.isEmpty() ? name : name + (name.contains("?") ? "&" : "?") + query).replace(" ", "%20"));
        if (base.isEmpty()) {
            return given;
        }
        // URI follows RFC 2396, where a bare query leads to the folder; RFC 3986 keeps the document.
        return given.toString().startsWith("?")
                ? base.get().resolve(new URI(base.get().getRawPath() + given))
                : base.get().resolve(given);
    }

    /** An address for the log, without the password or the PIN that it may hold. */
    static String shown(URI address) {
        return address.getHost()
                + (address.getPort() < 0 ? "" : ":" + address.getPort())
                + Objects.toString(address.getRawPath(), "");
    }

    <T> Cancellable fetch(
            Callable<URI> address, int maxBytes, Reader<T> reader, Consumer<T> done, Consumer<Exception> failed) {
        Fetch<T> fetch = new Fetch<>(address, new Download(cookies, maxBytes), reader, done, failed);
        current = fetch;
        fetch.begin();
        return fetch;
    }

    private final class Fetch<T> implements Cancellable {
        private final Callable<URI> address;
        private final Download download;
        private final Reader<T> reader;
        private final Consumer<T> done;
        private final Consumer<Exception> failed;
        private Cancellable timer = () -> {};
        private Cancellable work = () -> {};

        Fetch(
                Callable<URI> address,
                Download download,
                Reader<T> reader,
                Consumer<T> done,
                Consumer<Exception> failed) {
            this.address = address;
            this.download = download;
            this.reader = reader;
            this.done = done;
            this.failed = failed;
        }

        void begin() {
            timer = call.after(
                    TIME_LIMIT,
                    () -> fail(new IOException("the web server took more than " + TIME_LIMIT.toSeconds() + " s")));
            attempt();
        }

        @Override
        public void cancel() {
            timer.cancel();
            work.cancel();
            download.abandon()
                    .ifPresent(closing -> call.offload(Executors.callable(closing), closed -> {}, failure -> {}));
        }

        private void attempt() {
            work = call.offload(
                    this::getIfThereIsAThread,
                    result -> result.ifPresentOrElse(
                            found -> {
                                timer.cancel();
                                done.accept(found);
                            },
                            () -> work = call.after(BETWEEN_TRIES, this::attempt)),
                    this::fail);
        }

        private Optional<T> getIfThereIsAThread() throws Exception {
            if (!THREADS.tryAcquire()) {
                return Optional.empty();
            }
            try {
                return Optional.of(reader.read(download.get(address.call())));
            } finally {
                THREADS.release();
            }
        }

        private void fail(Exception failure) {
            cancel();
            failed.accept(failure);
        }
    }
}
