/** Music on hold. */
@NullMarked
package org.switchhook.module.music.internal;

import org.jspecify.annotations.NullMarked;
