/** The commands of the console. */
@NullMarked
package org.switchhook.module.music.internal.command;

import org.jspecify.annotations.NullMarked;
