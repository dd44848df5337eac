/** Queues. */
@NullMarked
package org.switchhook.module.queue.internal;

import org.jspecify.annotations.NullMarked;
