package org.switchhook.api.call;

import java.nio.file.Path;
import java.util.concurrent.CompletionStage;
import org.osgi.annotation.versioning.ProviderType;

/** A recording that runs beside whatever a line does. The server keeps it, and any thread may call. */
@ProviderType
public interface Recorder {
    /** What a recording of a line holds. */
    enum Channels {
        /** Both directions in one channel. */
        MIXED,
        /** What the far end says in the first channel, and what it hears in the second. */
        DUAL,
        /** Only what the far end says. */
        INBOUND,
        /** Only what the far end hears. */
        OUTBOUND
    }

    /** Where it is written. */
    Path file();

    /** Whether it records a mix, and so is not any one line's. */
    boolean isOfMix();

    /** Whether silence is being written in place of the audio. */
    boolean isPaused();

    /** Writes silence in place of the audio, as while a card number is given, or goes back to the audio. */
    void setPaused(boolean paused);

    /** Ends it. It also ends with its line or its mix, and after twelve hours. */
    void stop();

    /** Completes, on any thread, once the file is closed: as {@link Outcome.Status#COMPLETE}, or else {@link Outcome.Status#NO_FILES}. */
    CompletionStage<Outcome> closed();
}
