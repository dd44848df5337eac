package org.switchhook.api.module;

import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/** Words for the script language, published as a service. */
@ConsumerType
public interface ScriptModule {
    /** The name that {@code use} takes, in lower case. */
    String name();

    /** Other names that {@code use} takes. */
    default Set<String> aliases() {
        return Set.of();
    }

    /** Whether scripts have its words without {@code use}. */
    default boolean implicit() {
        return false;
    }

    /** Adds its words. Called once for each image, off the loops. A file that has not changed and has no directive may keep what an earlier image compiled. */
    void define(Vocabulary vocabulary);
}
