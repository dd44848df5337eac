package org.switchhook.dialect.twiml.internal;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.LineState;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.api.web.WebResponse;
import org.switchhook.config.TextFileException;
import org.switchhook.web.http.Browser;
import org.switchhook.web.http.Replies;
import org.switchhook.web.http.Urls;
import org.switchhook.web.voice.Sids;
import org.switchhook.web.xml.Markup;

/** The web application, as one call speaks to it. */
final class Application {
    final Call call;
    final Browser browser;

    /** What is known beyond the call's details, such as {@code AnsweredBy}. */
    private final Map<String, String> facts = new HashMap<>();

    private CompletableFuture<Boolean> lastNotice = CompletableFuture.completedFuture(true);

    /** An answer came, and is no document that can run. */
    private static final class Unusable extends CompletionException {
        private static final long serialVersionUID = 1L;

        Unusable(String message) {
            super(new IOException(message));
        }
    }

    /** Why there is no document, with the code that a fallback is given. */
    record Fault(int code, URI url, String cause) {
        static final int RETRIEVAL = 11_200;
        static final int PARSING = 12_100;
        static final int WEBSOCKET = 31_901;
    }

    Application(Call call, Browser browser) {
        this.call = call;
        this.browser = browser;
    }

    void note(String name, String value) {
        facts.put(name, value);
    }

    Optional<String> noted(String name) {
        return Optional.ofNullable(facts.get(name));
    }

    boolean isOutgoing() {
        return call.details().offer().isOutgoing();
    }

    /** Asks for the next document. */
    void load(Target target, Map<String, String> extra, Consumer<Document> done, Consumer<Fault> failed) {
        Map<String, String> fields = fields(extra);
        Replies.await(
                call,
                () -> request(target, fields),
                response -> call.offload(
                        () -> compile(response),
                        done,
                        failure -> failed.accept(new Fault(
                                failure instanceof Unusable ? Fault.PARSING : Fault.RETRIEVAL,
                                response.url(),
                                Replies.reason(failure)))),
                cause -> failed.accept(new Fault(Fault.RETRIEVAL, target.url(), cause)));
    }

    /** Tells it something, after whatever it was told before. The answer is not used. */
    void tell(Target target, Map<String, String> extra) {
        send(target, fields(extra));
    }

    /** The same for news that comes on any thread, while the call's plug-ins are still held. The other fields are as they are now. */
    Consumer<Map<String, String>> tellLater(Target target, Map<String, String> extra) {
        Map<String, String> fields = fields(extra);
        fields.remove("CallStatus");
        return news -> {
            fields.putAll(news);
            send(target, fields);
        };
    }

    private synchronized void send(Target target, Map<String, String> fields) {
        CompletableFuture<Boolean> offTheLoop = new CompletableFuture<>();
        lastNotice = CompletableFuture.allOf(lastNotice, offTheLoop)
                .thenCompose(ready -> Replies.successful(target.url(), request(target, fields)))
                .handle((response, failure) -> {
                    if (failure != null) {
                        call.warn("a callback failed: " + Replies.reason(failure));
                    }
                    return true;
                });
        Replies.linger(call, () -> offTheLoop.complete(true), lastNotice);
    }

    String timestamp() {
        return DateTimeFormatter.ofPattern("EEE, dd MMM yyyy HH:mm:ss Z", Locale.US)
                .format(call.server().clock().instant().atZone(ZoneOffset.UTC));
    }

    /** As durations are sent: in whole seconds, rounded up. */
    static String seconds(Duration time) {
        return Long.toString(time.plusMillis(999).toSeconds());
    }

    private CompletableFuture<WebResponse> request(Target target, Map<String, String> fields) {
        return browser.request(target.method(), target.url(), fields, Map.of(), Markup.MAX_SIZE);
    }

    private Document compile(WebResponse response) throws IOException {
        Path shown = Path.of(Urls.shown(response.url()));
        if (response.successful().status() == 204) {
            return new Document(shown, Optional.of(response.url()), List.of());
        }
        if (response.body().length == 0) {
            throw new Unusable("the answer is empty");
        }
        Compilation compilation;
        try {
            compilation = new Compilation(
                    new ScriptSource(shown, Markup.decode(response.body())), Optional.of(response.url()));
        } catch (TextFileException e) {
            throw new Unusable("the answer is not text: " + e.getMessage());
        }
        Optional<Document> document = compilation.compile();
        for (Diagnostic found : compilation.diagnostics()) {
            String message = "line " + found.line() + ", column " + found.column() + ": " + found.message();
            if (found.isError()) {
                throw new Unusable(message);
            }
            call.warn(Urls.shown(response.url()) + ": " + message);
        }
        return document.orElseThrow();
    }

    private Map<String, String> fields(Map<String, String> extra) {
        CallOffer offer = call.details().offer();
        Map<String, String> fields = new TreeMap<>();
        fields.put("AccountSid", browser.settings().account());
        fields.put("ApiVersion", "2010-04-01");
        fields.put("CallSid", Sids.ofCall(call.server(), call.details().id()));
        fields.put(
                "CallStatus",
                call.line().state() == LineState.HANGUP
                        ? "completed"
                        : call.line().answered() ? "in-progress" : "ringing");
        fields.put("Direction", isOutgoing() ? "outbound-api" : "inbound");
        fields.put("From", offer.caller());
        fields.put("Caller", offer.caller());
        fields.put("To", offer.dialed());
        fields.put("Called", offer.dialed());
        Map<String, String> ifKnown = Map.of(
                "CallerName",
                offer.display(),
                "ForwardedFrom",
                offer.attribute(CallOffer.DIVERTED),
                "StirVerstat",
                offer.attribute(CallOffer.VERSTAT),
                "SipCallId",
                call.details().driver().equals("sip") ? offer.attribute(CallOffer.DRIVER_CALL_ID) : "",
                "ParentCallSid",
                offer.attribute(CallOffer.PARENT).isEmpty()
                        ? ""
                        : Sids.ofCall(call.server(), offer.attribute(CallOffer.PARENT)));
        offer.attributes().forEach((name, value) -> {
            if (name.startsWith(CallOffer.RECEIVED_HEADER)) {
                fields.put("SipHeader_" + name.substring(CallOffer.RECEIVED_HEADER.length()), value);
            }
        });
        ifKnown.forEach((name, value) -> {
            if (!value.isEmpty()) {
                fields.put(name, value);
            }
        });
        fields.putAll(facts);
        fields.putAll(extra);
        return fields;
    }
}
