/** A line with no telephone on it, for trying and testing scripts. */
@NullMarked
@Version("1.1.0")
package org.switchhook.api.simulation;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
