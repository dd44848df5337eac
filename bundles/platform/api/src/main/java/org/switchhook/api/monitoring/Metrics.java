package org.switchhook.api.monitoring;

import org.osgi.annotation.versioning.ConsumerType;

/** Figures for {@code /metrics}, published as a service. Those of a plug-in's active version are read. */
@ConsumerType
public interface Metrics {
    /** Gives the present figures, at each scrape. If it throws or takes over two seconds, they are left out. */
    void report(Meter meter);
}
