package org.switchhook.api.monitoring;

import org.osgi.annotation.versioning.ConsumerType;

/** A part of {@code /health}, published as a service. That of a plug-in's active version is asked. */
@ConsumerType
public interface HealthCheck {
    /** How the part is, from what is known already. If it throws or takes over a second, it counts as degraded. */
    Health health();
}
