package org.switchhook.web.voice;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Tap;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.codec.Decoder;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.web.WebSocket;
import org.switchhook.web.http.Browser;
import org.switchhook.web.http.Replies;
import org.switchhook.web.http.Urls;

/** A call's audio over a WebSocket. Use it on the call's loop. */
public final class MediaStream {
    private static final int MOST_EARLY_KEYS = 64;

    /** Hears, on the loop, what becomes of a stream. */
    public interface Listener {
        default void started() {}

        /** Comes once. The fault, if there is one, has been logged. */
        void ended(Optional<String> fault);
    }

    private final Call call;
    private final Browser browser;
    private final StreamRequest request;
    private final Listener listener;
    private final String sid = Sids.random("MZ");
    private final PlayQueue queue;
    private final Deque<Runnable> toClose = new ArrayDeque<>();
    private final StringBuilder earlyKeys = new StringBuilder();
    private @Nullable StreamWriter writer;
    private boolean playing;
    private boolean draining;
    private boolean over;
    private Optional<String> fault = Optional.empty();

    public MediaStream(Call call, Browser browser, StreamRequest request, Listener listener) {
        this.call = call;
        this.browser = browser;
        this.request = request;
        this.listener = listener;
        queue = new PlayQueue(request.encoding(), call.memory());
    }

    public String sid() {
        return sid;
    }

    /** Connects. A two-way stream then takes the line, which must be idle, until the listener hears that it has ended. */
    public void start() {
        StreamReader reader = new StreamReader(queue, this::warn);
        WebSocket.Listener agent = new WebSocket.Listener() {
            @Override
            public void message(String text) {
                if (request.twoWay()) {
                    reader.read(text);
                }
            }

            @Override
            public void closed(String why) {
                call.post(() -> closedByAgent(why));
            }
        };
        CompletableFuture<Boolean> ended = new CompletableFuture<>();
        toClose.push(() -> ended.complete(true));
        Cancellable opening = Replies.await(
                call,
                () -> {
                    WebSocket socket = browser.open(request.url(), agent);
                    var unused = ended.thenRun(socket::close);
                    return socket.opened();
                },
                this::opened,
                this::fail);
        toClose.push(opening::cancel);
    }

    /** Passes on a key that the caller has pressed. */
    public void key(char key) {
        if (writer != null) {
            writer.key(key);
        } else if (earlyKeys.length() < MOST_EARLY_KEYS) {
            earlyKeys.append(key);
        }
    }

    /** Ends it, if it has not ended. Its owner must do so at the latest when the call does. */
    public void stop() {
        if (over) {
            return;
        }
        over = true;
        queue.close();
        while (!toClose.isEmpty()) {
            toClose.pop().run();
        }
        if (playing) {
            call.line().stop();
        } else {
            listener.ended(fault);
        }
    }

    private void opened(WebSocket socket) {
        Codec codec;
        try {
            codec = request.encoding().codec(call.plugins());
        } catch (IOException e) {
            fail(Replies.reason(e));
            return;
        }
        StreamWriter out = new StreamWriter(
                socket,
                sid,
                browser.settings().account(),
                Sids.ofCall(call.server(), call.details().id()));
        writer = out;
        out.start(request);
        earlyKeys.chars().forEach(key -> out.key((char) key));
        toClose.push(out::stop);
        toClose.push(
                call.line()
                        .tap(new Frames(
                                out,
                                track(StreamRequest.INBOUND, codec, out),
                                track(StreamRequest.OUTBOUND, codec, out)))::cancel);
        if (request.twoWay()) {
            Decoder decoder = codec.newDecoder(request.encoding().format());
            toClose.push(decoder::close);
            playing = true;
            call.line().stream(rate -> new Playback(queue, request.encoding(), decoder, rate), outcome -> {
                stop();
                listener.ended(fault);
            });
        }
        listener.started();
    }

    private @Nullable Track track(String name, Codec codec, StreamWriter out) {
        if (!request.tracks().contains(name)) {
            return null;
        }
        Track track = new Track(name, request.encoding(), codec, out);
        toClose.push(track::close);
        return track;
    }

    /** An agent that says its last words and closes means them to be heard. */
    private void closedByAgent(String why) {
        if (why.isEmpty()) {
            draining = true;
            if (!request.twoWay()) {
                stop();
            }
        } else {
            fail(why);
        }
    }

    private void fail(String why) {
        if (!over) {
            warn(why);
            fault = Optional.of(why);
            stop();
        }
    }

    private void warn(String message) {
        call.warn("the stream to " + Urls.shown(request.url()) + ": " + message);
    }

    private final class Frames implements Tap {
        private final StreamWriter out;
        private final @Nullable Track inbound;
        private final @Nullable Track outbound;

        Frames(StreamWriter out, @Nullable Track inbound, @Nullable Track outbound) {
            this.out = out;
            this.inbound = inbound;
            this.outbound = outbound;
        }

        @Override
        public void heard(short[] samples, int count, int rate) {
            if (inbound != null) {
                inbound.write(samples, count, rate);
            }
        }

        @Override
        public boolean hearsBothWays() {
            return outbound != null;
        }

        @Override
        public void said(short[] samples, int count, int rate) {
            requireNonNull(outbound).write(samples, count, rate);
        }

        @Override
        public void frameSent() {
            for (String mark = queue.dueMark(); mark != null; mark = queue.dueMark()) {
                out.mark(mark);
            }
            if (draining && queue.isEmpty()) {
                stop();
            }
        }
    }
}
