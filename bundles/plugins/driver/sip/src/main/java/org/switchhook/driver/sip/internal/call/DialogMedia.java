package org.switchhook.driver.sip.internal.call;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.EventLoop;
import org.switchhook.api.net.MediaPort;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.rtp.RtpListener;
import org.switchhook.rtp.RtpSession;
import org.switchhook.rtp.RtpSessions;
import org.switchhook.rtp.RtpTerms;

/** The part of one dialog that lives on the call's loop: its RTP. */
final class DialogMedia implements RtpListener {
    /** How long a prompt waits for the peer's first packet, which shows that the path is open. */
    private static final Duration FIRST_PACKET_WAIT = Duration.ofSeconds(1);

    /** What the signalling does for the audio. Any thread may call. */
    interface Signals {
        void timedOut();

        /** Null unless keys go by signalling. */
        KeysByInfo.@Nullable Sender keySender();
    }

    private final RtpSessions sessions;
    private final LegAudio leg;
    private final LegEvents events;
    private final EventLoop loop;
    private final MediaPort port;
    private @Nullable Signals signals;
    private @Nullable RtpSession session;
    private @Nullable MediaPath path;
    private Cancellable timer = () -> {};
    private boolean awaitsFirstPacket;
    private boolean heard;
    private boolean heldByPeer;
    private boolean closed;

    DialogMedia(RtpSessions sessions, LegAudio leg, LegEvents events, MediaPort port) {
        this.sessions = sessions;
        this.leg = leg;
        this.events = events;
        this.loop = events.loop();
        this.port = port;
    }

    /** Any thread. */
    int port() {
        return port.address().getPort();
    }

    /** Runs a step on the call's loop, unless this audio is over by then. Any thread may call. */
    void post(Consumer<DialogMedia> step) {
        loop.execute(() -> {
            if (!closed) {
                step.accept(this);
            }
        });
    }

    void agree(RtpTerms terms, Signals call) {
        signals = call;
        MediaPath before = session == null ? null : session.path();
        if (session == null) {
            session = sessions.open(port.channel(), terms, loop::nanoTime, this);
        } else {
            // A stream that never took audio, such as an announcement's, is not on hold.
            heldByPeer = !terms.sends() && (heldByPeer || session.terms().sends());
            if (leg.isInFront(this)) {
                events.heldByFarEnd(heldByPeer);
            }
            try {
                session.agree(terms);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        if (session.path() != before) {
            KeysByInfo.Sender keys = call.keySender();
            path = keys == null ? session.path() : new KeysByInfo(session.path(), keys);
            leg.changed(this);
        }
    }

    boolean isHeldByPeer() {
        return heldByPeer;
    }

    Optional<MediaPath> path() {
        return Optional.ofNullable(path);
    }

    /** The dialog is confirmed. */
    void confirm() {
        awaitsFirstPacket = true;
        if (heard || !requireNonNull(session).terms().receives()) {
            reportAnswered();
        } else {
            timer = loop.after(FIRST_PACKET_WAIT, this::reportAnswered);
        }
    }

    @Override
    public void firstPacket() {
        heard = true;
        if (awaitsFirstPacket) {
            reportAnswered();
        } else {
            leg.heardFirst(this);
        }
    }

    @Override
    public void keyPressed(char key) {
        if (leg.isInFront(this)) {
            events.keyPressed(key);
        }
    }

    @Override
    public void timedOut() {
        requireNonNull(signals).timedOut();
    }

    /** Reports the end, after one more frame if the peer's last words may still be in the socket. */
    void hangUp(Cause cause, boolean outgoing) {
        if (awaitsFirstPacket && outgoing) {
            // However short it was, the call did not fail.
            reportAnswered();
        }
        awaitsFirstPacket = false;
        timer.cancel();
        if (session != null && heard) {
            session.finish();
            Duration frame = Duration.ofMillis(session.terms().format().frameMillis());
            timer = loop.after(frame.multipliedBy(3).dividedBy(2), () -> events.hungUp(cause));
        } else {
            events.hungUp(cause);
        }
    }

    void close() {
        if (!closed) {
            closed = true;
            timer.cancel();
            try (port) {
                if (session != null) {
                    session.close();
                }
            }
        }
    }

    void describe(Map<String, String> facts) {
        facts.put("rtp.local", Addresses.hostAndPort(port.address()));
        if (session != null) {
            session.describe(facts);
        }
    }

    private void reportAnswered() {
        awaitsFirstPacket = false;
        timer.cancel();
        leg.answered();
    }
}
