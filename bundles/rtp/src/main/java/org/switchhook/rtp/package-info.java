/** RTP (RFC 3550) with telephone events (RFC 4733), polled by the media clock and allocating nothing per packet. */
@NullMarked
@Version("1.0.0")
package org.switchhook.rtp;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
