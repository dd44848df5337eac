package com.example.audiosocket;

import java.time.Duration;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.codec.StreamFormat;
import org.switchhook.api.device.ByteRing;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.driver.MediaSink;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.net.Connection;

/** One call. Its audio waits in a ring between the socket's thread and the call's loop. */
final class AudioSocketLeg implements Leg, MediaPath {
    private static final StreamFormat LINEAR = new StreamFormat("pcm16", 8000, 1);
    private static final int FRAME_MILLIS = 20;
    private static final int FRAME_BYTES = 320;

    /** A call ends when its peer has sent nothing for this long. */
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final Connection connection;
    private final LegEvents events;
    private final Runnable forget;
    private final MediaFormat format;
    private final Cancellable watch;
    private final ByteRing arrived = new ByteRing(25 * FRAME_BYTES);
    private final byte[] frame = new byte[FRAME_BYTES];

    AudioSocketLeg(Connection connection, LegEvents events, Runnable forget) throws CallRefusedException {
        this.connection = connection;
        this.events = events;
        this.forget = forget;
        Codec codec = events.plugins().all(Codec.class).stream()
                .filter(installed -> installed.name().equals(LINEAR.encoding()))
                .findFirst()
                .orElseThrow(() -> new CallRefusedException(Cause.INCOMPATIBLE, "the codec pcm16 is not installed"));
        format = new MediaFormat(codec, LINEAR, FRAME_MILLIS);
        watch = connection.onClose(reason -> events.hungUp(Cause.NORMAL));
    }

    void take(byte[] message) {
        connection.keepFor(PATIENCE);
        int length = message.length - Messages.HEADER;
        if (message[0] == Messages.AUDIO) {
            arrived.offer(message, Messages.HEADER, length & ~1);
        } else if (message[0] == Messages.KEY && length == 1) {
            char key = Character.toLowerCase((char) message[Messages.HEADER]);
            if ("0123456789*#abcd".indexOf(key) >= 0) {
                events.keyPressed(key);
            }
        } else if (message[0] == Messages.HANG_UP || message[0] == Messages.ERROR) {
            events.hungUp(message[0] == Messages.ERROR ? Cause.FAILURE : Cause.NORMAL);
        }
    }

    /** The protocol cannot say that a call rings. */
    @Override
    public void ring() {}

    @Override
    public void answer() {
        events.mediaChanged(this);
        events.answered();
    }

    @Override
    public void release(Cause cause) {
        watch.cancel();
        connection.send(Messages.hangUp());
        connection.close();
        forget.run();
    }

    @Override
    public MediaFormat format() {
        return format;
    }

    @Override
    public boolean keysInAudio() {
        return false;
    }

    @Override
    public void receive(MediaSink sink) {
        while (arrived.size() >= FRAME_BYTES) {
            sink.audio(frame, 0, arrived.take(frame, 0, FRAME_BYTES));
        }
    }

    @Override
    public void send(byte[] audio, int offset, int length) {
        if (length > 0) {
            connection.send(Messages.of(Messages.AUDIO, audio, offset, length));
        }
    }
}
