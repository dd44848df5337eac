package org.switchhook.api.monitoring;

import org.osgi.annotation.versioning.ProviderType;

/**
 * Takes the figures of one scrape. A name gets {@code switchhook_} in front, and is given once for each set of labels.
 * Labels are names and values in turn; none may hold a caller's text, which has no bounds.
 */
@ProviderType
public interface Meter {
    /** A total that only rises while the version runs. Its name gets {@code _total} behind it. */
    void counter(String name, String help, double value, String... labels);

    /** A level that rises and falls. */
    void gauge(String name, String help, double value, String... labels);
}
