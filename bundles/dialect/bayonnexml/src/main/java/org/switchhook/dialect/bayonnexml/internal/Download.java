package org.switchhook.dialect.bayonnexml.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.CookieManager;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One blocking GET. The JDK's newer client has a thread that cannot be ended, and would keep this bundle loaded. */
final class Download {
    private static final int MOST_REDIRECTS = 5;
    private static final int CHUNK = 8192;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    private final CookieManager cookies;
    private final int maxBytes;
    private final long deadline = System.nanoTime() + Web.TIME_LIMIT.toNanos();
    private volatile @Nullable HttpURLConnection open;
    private volatile boolean abandoned;

    /** What a server sent, and from where after any redirects. */
    @SuppressWarnings("ArrayRecordComponent") // It is read once and never compared.
    record Page(URI address, String type, byte[] body) {}

    Download(CookieManager cookies, int maxBytes) {
        this.cookies = cookies;
        this.maxBytes = maxBytes;
    }

    Page get(URI first) throws IOException {
        URI address = first;
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            HttpURLConnection connection = connect(address);
            try {
                int status = connection.getResponseCode();
                cookies.put(address, connection.getHeaderFields());
                String location = connection.getHeaderField("Location");
                if (status / 100 == 2) {
                    return new Page(address, Objects.toString(connection.getContentType(), ""), body(connection));
                }
                if (!REDIRECTS.contains(status) || location == null) {
                    throw new IOException("the status is " + status);
                }
                address = address.resolve(location);
            } catch (IOException e) {
                throw new IOException(Web.shown(address) + ": " + e.getMessage(), e);
            } finally {
                open = null;
                connection.disconnect();
            }
        }
        throw new IOException(Web.shown(first) + ": there are more than " + MOST_REDIRECTS + " redirects");
    }

    /** Gives up from another thread. The result, which may block, frees a thread that waits for the server. */
    Optional<Runnable> abandon() {
        abandoned = true;
        return Optional.ofNullable(open).map(connection -> connection::disconnect);
    }

    private HttpURLConnection connect(URI address) throws IOException {
        if (!Web.isUrl(address.toString()) || address.getHost() == null) {
            throw new IOException("the address is not an http or https URL");
        }
        HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection();
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(millisLeft());
        connection.setReadTimeout(millisLeft());
        connection.setRequestProperty("User-Agent", "Switchhook");
        connection.setRequestProperty("Accept", "*/*");
        connection.setRequestProperty("Connection", "close");
        List<String> sent = cookies.get(address, Map.of()).getOrDefault("Cookie", List.of());
        if (!sent.isEmpty()) {
            connection.setRequestProperty("Cookie", String.join("; ", sent));
        }
        open = connection;
        return connection;
    }

    private byte[] body(HttpURLConnection connection) throws IOException {
        InputStream in = connection.getInputStream();
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        byte[] chunk = new byte[CHUNK];
        for (int count; millisLeft() > 0 && (count = in.read(chunk)) >= 0; ) {
            body.write(chunk, 0, count);
            if (body.size() > maxBytes) {
                throw new IOException("it is larger than the limit of " + maxBytes + " bytes");
            }
        }
        return body.toByteArray();
    }

    private int millisLeft() throws IOException {
        long left = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
        if (abandoned || left <= 0) {
            throw new IOException("it took more than " + Web.TIME_LIMIT.toSeconds() + " s");
        }
        return (int) left;
    }
}
