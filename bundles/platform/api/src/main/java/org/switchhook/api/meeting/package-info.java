/** Conference rooms and queues, which scripts of every dialect, the console and HTTP share. */
@NullMarked
@Version("1.0.0")
package org.switchhook.api.meeting;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
