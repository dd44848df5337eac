package org.switchhook.core.media;

import org.switchhook.api.call.Recorder;
import org.switchhook.api.call.Tap;

/** A recording that takes its audio as a tap does. A mix gives it only what is said. */
public interface RecordingTap extends Recorder, Tap {
    /** Whether it takes no more audio. */
    boolean hasStopped();
}
