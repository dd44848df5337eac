/** The commands of the console. */
@NullMarked
package org.switchhook.module.conference.internal.command;

import org.jspecify.annotations.NullMarked;
