/** Metrics and health checks that plug-ins add to the server's. */
@NullMarked
@Version("1.0.0")
package org.switchhook.api.monitoring;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
