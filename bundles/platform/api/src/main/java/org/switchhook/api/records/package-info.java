/** The records of past calls. */
@NullMarked
@Version("1.1.0")
package org.switchhook.api.records;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
