package org.switchhook.driver.sip.internal.call;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.EventLoop;
import org.switchhook.api.net.MediaPort;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.driver.sip.internal.transport.Counters;
import org.switchhook.rtp.RtpCount;
import org.switchhook.rtp.RtpListener;
import org.switchhook.rtp.RtpSession;
import org.switchhook.rtp.RtpTerms;

/** The part of a call that lives on its loop: the RTP, and all that is reported to the core. */
final class CallMedia implements RtpListener {
    private static final Logger LOG = LoggerFactory.getLogger(CallMedia.class);

    /** How long a prompt waits for the caller's first packet, which shows that the path is open. */
    private static final Duration FIRST_PACKET_WAIT = Duration.ofSeconds(1);

    private final CallContext context;
    private final LegEvents events;
    private final EventLoop loop;
    private final MediaPort port;
    private @Nullable RtpSession session;
    private Cancellable answerTimer = () -> {};
    private Cancellable silenceTimer = () -> {};
    private boolean acknowledged;
    private boolean heard;
    private boolean answered;
    private boolean closed;

    CallMedia(CallContext context, LegEvents events, MediaPort port) {
        this.context = context;
        this.events = events;
        this.loop = events.loop();
        this.port = port;
    }

    /** Runs a step on the call's loop, unless the call is over by then. Any thread may call. */
    void post(Consumer<CallMedia> step) {
        loop.execute(() -> {
            if (!closed) {
                step.accept(this);
            }
        });
    }

    void agree(RtpTerms terms) {
        open(terms);
        watchForSilence();
    }

    /** Lets audio flow, without expecting any: a caller need not send before the answer. */
    void open(RtpTerms terms) {
        MediaPath before = null;
        if (session == null) {
            session = context.rtp().open(port.channel(), terms, loop::nanoTime, this);
        } else {
            before = session.path();
            try {
                session.agree(terms);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        if (session.path() != before) {
            events.mediaChanged(session.path());
        }
    }

    /** The ACK has come. */
    void acknowledge() {
        acknowledged = true;
        if (heard || !requireNonNull(session).terms().receives()) {
            reportAnswered();
        } else {
            answerTimer = loop.after(FIRST_PACKET_WAIT, this::reportAnswered);
        }
    }

    @Override
    public void firstPacket() {
        heard = true;
        if (acknowledged) {
            reportAnswered();
        }
    }

    @Override
    public void keyPressed(char key) {
        events.keyPressed(key);
    }

    /** Reports the end, after one more frame if the caller's last words may still be in the socket. */
    void hangUp(Cause cause) {
        answerTimer.cancel();
        acknowledged = false;
        if (session != null && heard) {
            session.finish();
            silenceTimer.cancel();
            Duration frame = Duration.ofMillis(session.terms().format().frameMillis());
            silenceTimer = loop.after(frame.multipliedBy(3).dividedBy(2), () -> events.hungUp(cause));
        } else {
            events.hungUp(cause);
        }
    }

    void close() {
        closed = true;
        answerTimer.cancel();
        silenceTimer.cancel();
        if (session != null) {
            session.close();
        }
        port.close();
    }

    void describe(Map<String, String> facts) {
        facts.put("rtp.local", Addresses.hostAndPort(port.address()));
        if (session != null) {
            facts.put("rtp.remote", Addresses.hostAndPort(session.target()));
            facts.put("rtp.payload", Integer.toString(session.terms().sendType()));
            facts.put("keys", session.path().keysInAudio() ? "tones" : "events");
            facts.put("held", Boolean.toString(isHeld(session.terms())));
            for (RtpCount count : RtpCount.values()) {
                facts.put(CallContext.nameOf(count), Long.toString(session.count(count)));
            }
        }
    }

    private void reportAnswered() {
        if (!answered) {
            answered = true;
            answerTimer.cancel();
            events.answered();
        }
    }

    private void watchForSilence() {
        silenceTimer.cancel();
        RtpSession watched = requireNonNull(session);
        Duration limit = context.settings().get().mediaTimeout();
        if (limit.isZero() || isHeld(watched.terms())) {
            return;
        }
        Duration left = limit.minus(watched.quiet());
        if (left.compareTo(Duration.ZERO) > 0) {
            silenceTimer = loop.after(left, this::watchForSilence);
        } else {
            LOG.warn("Call {} is hung up: no RTP has come for {} s", events.callId(), limit.toSeconds());
            context.counters().count(Counters.Kind.MEDIA_TIMEOUTS);
            events.hungUp(Cause.TIMEOUT);
        }
    }

    private static boolean isHeld(RtpTerms terms) {
        return !terms.sends() || !terms.receives();
    }
}
