/** The server's HTTP client. */
@NullMarked
@Version("1.1.0")
package org.switchhook.api.web;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
