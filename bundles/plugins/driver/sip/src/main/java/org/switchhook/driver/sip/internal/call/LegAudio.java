package org.switchhook.driver.sip.internal.call;

import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.driver.MediaSink;
import org.switchhook.driver.sip.internal.config.PortRange;

/** The audio of all parties of one call, of which the core hears one. Unless a method says so, it belongs to the call's loop. */
final class LegAudio {
    private final CallContext context;
    private final LegEvents events;
    private final boolean outgoing;

    /** Guarded by this, as is {@link #closed}. */
    private final List<DialogMedia> open = new ArrayList<>(1);

    private boolean closed;
    private @Nullable DialogMedia front;
    private @Nullable DialogMedia held;
    private @Nullable MediaPath shown;
    private boolean answered;

    LegAudio(CallContext context, LegEvents events, boolean outgoing) {
        this.context = context;
        this.events = events;
        this.outgoing = outgoing;
    }

    /** Takes a port. Any thread. */
    synchronized DialogMedia open(InetAddress local) throws IOException {
        if (closed) {
            throw new IOException("the call is over");
        }
        PortRange range = context.settings().get().rtpPorts();
        DialogMedia media = new DialogMedia(
                context.rtp(), this, events, context.sockets().openMediaPort(local, range.first(), range.last()));
        open.add(media);
        return media;
    }

    /** Lets the core hear this party. */
    void bringForward(DialogMedia media) {
        endHold(media);
        front = media;
        changed(media);
        events.heldByFarEnd(media.isHeldByPeer());
    }

    /** The party hears music, and nothing of the script. */
    void putOnHold(DialogMedia media) {
        takeFromFront(media);
        held = media;
        changed(media);
    }

    boolean isInFront(DialogMedia media) {
        return front == media;
    }

    void changed(DialogMedia media) {
        media.path().filter(path -> front == media && path != shown).ifPresent(this::show);
        if (held == media) {
            events.holding(media.path());
        }
    }

    void heardFirst(DialogMedia media) {
        if (outgoing && !answered && front == media) {
            events.earlyAudio();
        }
    }

    void answered() {
        if (!answered) {
            answered = true;
            events.answered();
        }
    }

    /** Frees the port of a party that has gone while the call goes on. */
    void drop(DialogMedia media) {
        takeFromFront(media);
        endHold(media);
        // Behind the news of the new path, so that the core has stopped using the old one.
        events.loop().execute(() -> {
            synchronized (this) {
                open.remove(media);
            }
            media.close();
        });
    }

    /** Reports the end of the call. Any thread. */
    void hangUp(Cause cause) {
        events.loop().execute(() -> {
            if (front == null) {
                events.hungUp(cause);
            } else {
                front.hangUp(cause, outgoing);
            }
        });
    }

    synchronized void close() {
        closed = true;
        front = null;
        held = null;
        open.forEach(DialogMedia::close);
        open.clear();
    }

    void describe(Map<String, String> facts) {
        Optional.ofNullable(front != null ? front : held).ifPresent(media -> media.describe(facts));
    }

    private void takeFromFront(DialogMedia media) {
        if (front == media) {
            front = null;
            media.path().ifPresent(path -> show(new NoAudio(path.format())));
        }
    }

    private void endHold(DialogMedia media) {
        if (held == media) {
            held = null;
            events.holding(Optional.empty());
        }
    }

    private void show(MediaPath path) {
        shown = path;
        events.mediaChanged(path);
    }

    private record NoAudio(MediaFormat format) implements MediaPath {
        @Override
        public boolean keysInAudio() {
            return false;
        }

        @Override
        public void receive(MediaSink sink) {}

        @Override
        public void send(byte[] frame, int offset, int length) {}
    }
}
