package org.switchhook.api.server;

import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Named state that a plug-in hands to its successor: values by key, in the order in which they were last written. Two
 * versions overlap, so both see each change at once. Any thread may call, and no method blocks.
 *
 * <p>A value is copied as plain data, which keeps no class loader and could be sent to another process. It is a text, a
 * flag, a number, a byte array, an {@code Instant}, an {@code InetSocketAddress} or an enum, or a record of these, and of
 * lists, maps with texts for keys, and optionals of them. A {@link org.switchhook.api.net.Connection} may be in an
 * optional, but has no meaning in another process. A byte array is shared and not copied, so nobody may change it.
 *
 * <p>A record's components go by name. One that the reader lacks is left out; one that the writer lacked is zero, false or
 * empty. Any other change needs a new version, which begins empty, and whose owner can read the older one to fill it.
 */
@ProviderType
public interface Snapshot<T> {
    /** The value of a key. */
    Optional<T> get(String key);

    /** Sets a key. */
    void put(String key, T value);

    /** Changes a key in one step, and gives its new value. The function is run again if somebody else was faster. */
    T update(String key, Function<Optional<T>, T> change);

    /** Removes a key, and gives what it had. */
    Optional<T> remove(String key);

    /** Removes the oldest entry for as long as it passes a test, which is how a limit or an expiry is kept. */
    void dropOldest(BiPredicate<String, T> test);

    /** How many keys there are. */
    int size();

    /** A copy of all entries, the oldest first. */
    Map<String, T> all();
}
