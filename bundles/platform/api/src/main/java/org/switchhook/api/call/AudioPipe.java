package org.switchhook.api.call;

import org.osgi.annotation.versioning.ProviderType;
import org.switchhook.api.codec.SampleSource;

/** Carries audio from a tap on one line to a source on another, whatever their loops, rates and packet times. */
@ProviderType
public interface AudioPipe {
    /** Adds samples. Only one loop may write. */
    void write(short[] samples, int count, int rate);

    /** The reading end at a rate, in place of any earlier one. It never ends, and gives silence while nothing is written. */
    SampleSource reader(int rate);
}
