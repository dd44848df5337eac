package org.switchhook.api.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.osgi.annotation.versioning.ProviderType;
import org.switchhook.api.loop.Cancellable;

/** This server's copy of the stored keys, in memory and in a file. Of two nodes' values, the later stamp wins. */
@ProviderType
public interface Replica {
    /** A value, and when it was stored in milliseconds of the epoch. */
    record Stamped(String value, long stamp) {}

    /** Reads the file, unless that has been done. It blocks. */
    void load() throws IOException;

    /** Whether the file has been read. One that cannot be is never written over. */
    boolean isLoaded();

    /** The value of a key. */
    Optional<Stamped> get(String name);

    /** The names of all keys, as a live view. */
    Set<String> names();

    /** The names whose values the other nodes have yet to hear. The link removes those that it sends. */
    Set<String> unsent();

    /** Runs a task, which must not block, whenever a name becomes unsent. */
    Cancellable whenUnsent(Runnable task);

    /** Gives a key a value if it has none, and tells whether the caller is to arrange a {@link #write}. */
    boolean initialize(String name, String value);

    /** Changes a key, and tells whether the caller is to arrange a {@link #write}. */
    boolean update(String name, Function<String, String> change);

    /** Takes another node's value unless ours is later, and tells whether that changed anything. */
    boolean merge(String name, Stamped theirs);

    /** A write that was due will not happen, so the next change is to arrange another. */
    void writeFailed();

    /** Writes the file, and returns it. The first write as a node keeps a copy of the single server's. It blocks. */
    Path write() throws IOException;
}
