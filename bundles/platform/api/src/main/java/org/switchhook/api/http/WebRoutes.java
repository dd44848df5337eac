package org.switchhook.api.http;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** Routes of the HTTP port, published as a service. Those of a plug-in's active version answer. */
@ConsumerType
public interface WebRoutes {
    /** Asked once, as the version starts. */
    List<WebRoute> routes();
}
