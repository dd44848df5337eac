/** The commands of the console. */
@NullMarked
package org.switchhook.module.recording.internal.command;

import org.jspecify.annotations.NullMarked;
