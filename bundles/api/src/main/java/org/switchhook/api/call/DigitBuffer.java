package org.switchhook.api.call;

import org.osgi.annotation.versioning.ProviderType;

/** Keys that wait to be used: {@code 0-9 * # a-d}. */
@ProviderType
public interface DigitBuffer {
    /** How many keys it holds; later ones are lost. */
    int CAPACITY = 32;

    /** The keys, oldest first. */
    String get();

    /** Replaces the content, cut to the capacity. */
    void set(String keys);

    /** Adds a key if there is room. */
    void append(char key);
}
