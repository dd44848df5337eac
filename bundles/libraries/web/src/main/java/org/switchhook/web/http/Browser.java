package org.switchhook.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.switchhook.api.server.MemoryAccount;
import org.switchhook.api.web.BodyReader;
import org.switchhook.api.web.CookieJar;
import org.switchhook.api.web.WebClient;
import org.switchhook.api.web.WebRequest;
import org.switchhook.api.web.WebResponse;
import org.switchhook.api.web.WebSocket;

/** The requests of one call: it keeps their cookies, signs them and follows redirects. Any thread may call. */
public final class Browser {
    private static final int MOST_REDIRECTS = 5;

    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    private final WebClient client;
    private final WebSettings settings;
    private final MemoryAccount memory;
    private final CookieJar cookies;

    public Browser(WebClient client, WebSettings settings, MemoryAccount memory) {
        this.client = client;
        this.memory = memory;
        this.settings = settings;
        cookies = client.newCookieJar();
    }

    public WebSettings settings() {
        return settings;
    }

    /** Sends fields as the form of a POST or the query of a GET. Cancelling the result ends the request. */
    public CompletableFuture<WebResponse> request(
            String method, URI url, Map<String, String> fields, Map<String, String> headers, int maxBytes) {
        Visit visit = new Visit(headers, request -> client.send(request, maxBytes));
        visit.go(method, url, fields, settings.timeout());
        return visit.result;
    }

    /** Gets a body piece by piece; see {@link WebClient#stream}. */
    CompletableFuture<WebResponse> stream(URI url, Map<String, String> headers, int maxBytes, BodyReader reader) {
        Visit visit = new Visit(headers, request -> client.stream(request, maxBytes, reader));
        visit.go("GET", url, Map.of(), settings.timeout());
        return visit.result;
    }

    /** Begins to open a WebSocket. */
    public WebSocket open(URI url, WebSocket.Listener listener) {
        Map<String, String> headers = new HashMap<>();
        sign(
                Urls.origin(url) + url.getRawPath() + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery()),
                Map.of(),
                headers);
        return client.open(
                settings.request("GET", url, headers, new byte[0], settings.timeout())
                        .countedIn(memory),
                listener);
    }

    /** HMAC-SHA1 of the URL and then each field's name and value, in the order of the names. */
    private void sign(String url, Map<String, String> form, Map<String, String> headers) {
        settings.get(WebKeys.TOKEN).ifPresent(token -> {
            StringBuilder text = new StringBuilder(url);
            new TreeMap<>(form).forEach((name, value) -> text.append(name).append(value));
            try {
                Mac mac = Mac.getInstance("HmacSHA1");
                mac.init(new SecretKeySpec(token.getBytes(UTF_8), "HmacSHA1"));
                headers.put(
                        "X-Twilio-Signature",
                        Base64.getEncoder()
                                .encodeToString(mac.doFinal(text.toString().getBytes(UTF_8))));
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException("every Java platform has HmacSHA1", e);
            }
        });
    }

    private final class Visit {
        final CompletableFuture<WebResponse> result = new CompletableFuture<>();
        private final long deadline = System.nanoTime() + settings.timeout().toNanos();
        private final Map<String, String> given;
        private final Function<WebRequest, CompletableFuture<WebResponse>> sender;
        private int redirects;

        /** Once a redirect has left the first origin, nothing of the call's goes along, even if another leads back. */
        private boolean abroad;

        Visit(Map<String, String> given, Function<WebRequest, CompletableFuture<WebResponse>> sender) {
            this.given = given;
            this.sender = sender;
        }

        void go(String method, URI url, Map<String, String> fields, Duration timeout) {
            try {
                CompletableFuture<WebResponse> hop =
                        sender.apply(prepare(method, Urls.require("http", url), fields, timeout)
                                .countedIn(memory));
                var unused = result.whenComplete((response, failure) -> hop.cancel(false));
                unused = hop.whenComplete((response, failure) -> {
                    if (failure == null) {
                        arrived(method, response, fields);
                    } else {
                        fail(url, failure);
                    }
                });
            } catch (IllegalArgumentException e) {
                fail(url, e);
            }
        }

        private WebRequest prepare(String method, URI address, Map<String, String> fields, Duration timeout) {
            boolean post = method.equals("POST");
            URI url = post ? address : Urls.withQuery(address, fields);
            Map<String, String> form = post ? fields : Map.of();
            Map<String, String> headers = new HashMap<>(given);
            if (post) {
                headers.put("Content-Type", "application/x-www-form-urlencoded; charset=UTF-8");
            }
            if (!abroad) {
                cookies.header(url).ifPresent(value -> headers.put("Cookie", value));
                sign(Urls.origin(url) + Urls.pathAndQuery(url), form, headers);
            }
            return settings.request(method, url, headers, Urls.form(form).getBytes(UTF_8), timeout);
        }

        private void arrived(String method, WebResponse response, Map<String, String> fields) {
            try {
                if (!abroad) {
                    cookies.keep(response);
                }
                String location = response.header("location");
                if (!REDIRECTS.contains(response.status()) || location.isEmpty()) {
                    result.complete(response);
                } else if (++redirects > MOST_REDIRECTS) {
                    throw new IOException("there are more than " + MOST_REDIRECTS + " redirects");
                } else {
                    URI next = Urls.require("http", Urls.resolve(response.url(), Urls.parse(location)));
                    abroad |= !Urls.isSameParty(response.url(), next);
                    // The location says what becomes of a query; only a form has to be carried over.
                    go(
                            response.status() >= 307 ? method : "GET",
                            next,
                            method.equals("POST") && !abroad ? fields : Map.of(),
                            Duration.ofNanos(Math.max(0, deadline - System.nanoTime())));
                }
            } catch (IOException | RuntimeException e) {
                fail(response.url(), e);
            }
        }

        private void fail(URI url, Throwable cause) {
            result.completeExceptionally(
                    redirects == 0
                            ? cause
                            : new IOException(
                                    "redirected to " + Urls.shown(url) + ": " + Replies.reason(cause), cause));
        }
    }
}
