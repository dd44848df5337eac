package org.switchhook.api.records;

import java.time.Duration;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The core's queue of records, as a service for the plug-in that stores them. Its versions read it in turn. */
@ProviderType
public interface RecordFeed {
    /** Makes a reader. The queue fills from the first time that this is called, also while nobody has the turn. */
    Reader open();

    /** One version's use of the queue, from one thread. */
    @ProviderType
    interface Reader {
        /** Waits until the reader before has closed. What that one wrote is then this one's to go on with. */
        void awaitTurn() throws InterruptedException;

        /**
         * Waits for records. A call gives one when it starts, is answered or begins a recording, each {@linkplain
         * CallRecord#LIVE live} and replacing the one before, and a last one when it ends.
         *
         * @return nothing if the time ran out
         */
        List<CallRecord> take(Duration patience) throws InterruptedException;

        /** Ends its turn, if it has it. The next reader first gets what this one took and could not store. */
        void close(List<CallRecord> unstored);
    }
}
