package org.switchhook.api.driver;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.dialect.Declaration;

/** The core as a driver sees it. Every method may be called from any thread, and none blocks. */
@ProviderType
public interface Exchange {
    /**
     * Routes a new call, has the factory make its leg on this thread, and starts its script.
     *
     * @throws CallRefusedException if the core or the factory refuses; there is then no call
     */
    void offer(CallOffer offer, LegFactory factory) throws CallRefusedException;

    /** Whether new calls are being taken. */
    boolean accepting();

    /** The directives of the scripts in force, among which a driver finds its own, such as {@code register}. */
    List<Declaration> declarations();
}
