/** The kinds of things that happen on a call, and the typed facts that go with them. Any plug-in may declare more. */
@NullMarked
@Version("1.0.0")
package org.switchhook.api.event;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
