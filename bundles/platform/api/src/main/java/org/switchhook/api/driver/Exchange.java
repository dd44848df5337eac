package org.switchhook.api.driver;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import org.osgi.annotation.versioning.ProviderType;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.dialect.Declaration;

/** The core as a driver sees it. Every method may be called from any thread, and only one blocks. */
@ProviderType
public interface Exchange {
    /**
     * Routes a new call, has the factory make its leg on this thread, and starts its script. It waits for the router, which
     * takes microseconds, or two seconds if that hangs.
     *
     * @throws CallRefusedException if the core or the factory refuses; there is then no call
     */
    void offer(CallOffer offer, LegFactory factory) throws CallRefusedException;

    /**
     * The same without waiting, for a driver whose calls share a thread.
     *
     * @param own where the factory runs and the result completes
     * @return fails, with the cause in a {@link java.util.concurrent.CompletionException}, where the other would throw
     * @throws CallRefusedException if the call is refused before it is routed
     */
    default CompletionStage<?> offer(CallOffer offer, LegFactory factory, Executor own) throws CallRefusedException {
        offer(offer, factory);
        return CompletableFuture.completedFuture(true);
    }

    /** Counts what the driver's own code threw outside any call's turn, so that a bad version is taken back. */
    default void threw(Throwable failure) {}

    /** Whether new calls are being taken. */
    boolean accepting();

    /** The directives of the scripts in force, among which a driver finds its own, such as {@code register}. */
    List<Declaration> declarations();
}
