/** Recording in the background. */
@NullMarked
package org.switchhook.module.recording.internal;

import org.jspecify.annotations.NullMarked;
