/** Fits Karaf's shell to a server whose plug-ins are replaced while it runs. */
@NullMarked
package org.switchhook.shell.internal;

import org.jspecify.annotations.NullMarked;
