/** The commands of the console. */
@NullMarked
package org.switchhook.module.queue.internal.command;

import org.jspecify.annotations.NullMarked;
