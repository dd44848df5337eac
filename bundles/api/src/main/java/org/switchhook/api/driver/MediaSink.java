package org.switchhook.api.driver;

import org.osgi.annotation.versioning.ProviderType;

/** Takes the caller's audio during {@link MediaPath#receive}. */
@ProviderType
public interface MediaSink {
    /** One encoded packet of up to 200 ms. The bytes are not kept. */
    void audio(byte[] packet, int offset, int length);

    /** So many samples were lost, or not sent, before the next packet. */
    void gap(int samples);
}
