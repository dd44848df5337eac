package org.switchhook.api.device;

import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * One channel of a device. No method blocks. Results reach the listener later and in order; the stage that a method
 * returns completes when the device can take the next frame, which is how a fast client is slowed down.
 */
@ConsumerType
public interface DeviceSession extends AutoCloseable {
    /** The frame sizes for the present settings, if the device knows them. */
    Optional<FrameSizes> frameSizes();

    /** Queues one frame of audio for encoding. */
    CompletionStage<?> encode(short[] samples);

    /** Queues one coded frame for decoding. */
    CompletionStage<?> decode(byte[] frame);

    /** Replaces the settings on the same channel; the stage fails with the reason if the device cannot. */
    CompletionStage<?> renegotiate(SessionSettings settings);

    /** Frees the channel. */
    @Override
    void close();
}
