package org.switchhook.api.driver;

import org.osgi.annotation.versioning.ProviderType;
import org.switchhook.api.call.MediaFormat;

/** Takes the caller's audio during {@link MediaPath#receive}. */
@ProviderType
public interface MediaSink {
    /** One encoded packet of up to 200 ms. The bytes are not kept. */
    void audio(byte[] packet, int offset, int length);

    /** The same in another format than the path's, which a far end may send beside it, or just after a change. */
    default void audio(MediaFormat other, byte[] packet, int offset, int length) {}

    /** So many samples were not sent before the next packet, as when the caller pauses. */
    void gap(int samples);

    /** So many samples were lost before the next packet, and may be made up. */
    default void lost(int samples) {
        gap(samples);
    }

    /** Whether anything needs the audio now. If not, a path may leave it out. */
    default boolean listens() {
        return true;
    }

    /** Whether somebody hears the audio as it comes, so that a short delay matters more than a late packet. */
    default boolean isLive() {
        return false;
    }
}
