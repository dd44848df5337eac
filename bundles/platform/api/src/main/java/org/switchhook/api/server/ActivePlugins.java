package org.switchhook.api.server;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.switchhook.api.loop.Cancellable;

/** The plug-ins that take new calls, as a service, for one who uses them outside any call. Any thread. */
@ProviderType
public interface ActivePlugins {
    /** Keeps one version of a plug-in loaded. */
    @ProviderType
    interface Hold {
        /** Adds a user, unless that version has already gone. */
        boolean tryRetain();

        /** Takes away a user. */
        void release();
    }

    /**
     * A service, which may be used only while its hold is retained.
     *
     * @param plugin the symbolic name of its bundle, a space and its version
     */
    record Offered<T>(T service, Hold hold, String plugin) {}

    /** The services of one contract, now. Each route of a {@code WebRoutes} is one too. */
    <T> List<Offered<T>> offered(Class<T> contract);

    /** Runs a task, which must not block, after each change; and at once if the server has started its plug-ins. */
    Cancellable watch(Runnable changed);
}
