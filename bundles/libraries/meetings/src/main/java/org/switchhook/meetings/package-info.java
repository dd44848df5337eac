/** What rooms, queues and their neighbours share: where a name lives in a cluster, and the ways in from scripts and the console. */
@NullMarked
@Version("1.0.0")
package org.switchhook.meetings;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
