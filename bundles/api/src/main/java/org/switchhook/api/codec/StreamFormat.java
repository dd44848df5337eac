package org.switchhook.api.codec;

import java.util.Map;

/**
 * What a stream of audio holds.
 *
 * @param encoding the {@linkplain Codec#name() name of a codec}
 * @param rate samples a second on each channel, once decoded
 * @param parameters whatever else the codec must know, such as a block size or a mode
 */
public record StreamFormat(String encoding, int rate, int channels, Map<String, String> parameters) {
    public StreamFormat {
        if (rate <= 0 || channels <= 0) {
            throw new IllegalArgumentException("rate " + rate + " and channels " + channels + " must be positive");
        }
        parameters = Map.copyOf(parameters);
    }

    public StreamFormat(String encoding, int rate, int channels) {
        this(encoding, rate, channels, Map.of());
    }

    /** The samples on each channel in so many milliseconds. */
    public int samplesIn(int millis) {
        return (int) ((long) rate * millis / 1000);
    }
}
