/** Conference rooms. */
@NullMarked
package org.switchhook.module.conference.internal;

import org.jspecify.annotations.NullMarked;
