package org.switchhook.core.plugin;

import java.util.concurrent.atomic.AtomicLong;
import org.switchhook.api.driver.Driver;

/** A generation that takes a share of new calls beside the active one. Any thread. */
public final class Trial {
    private final Provider provider;
    private final Share share;
    private final boolean isDriver;
    private final AtomicLong serial = new AtomicLong();

    public Trial(Provider provider, Share share) {
        this.provider = provider;
        this.share = share;
        this.isDriver = provider.services(Driver.class).findAny().isPresent();
    }

    public Share share() {
        return share;
    }

    public Provider provider() {
        return provider;
    }

    /** A driver's incoming calls are shared out at its port, before the core hears of them. */
    public boolean isDriver() {
        return isDriver;
    }

    /** Decides about one more call. */
    public boolean takes(String... parties) {
        return provider.generation().conduct().role() == Conduct.Role.TRIAL
                && share.has(serial.incrementAndGet(), parties);
    }
}
