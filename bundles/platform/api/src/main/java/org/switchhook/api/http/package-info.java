/** Routes that plug-ins add to the server's HTTP port. */
@NullMarked
@Version("1.0.0")
package org.switchhook.api.http;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
