package org.switchhook.module.queue.internal;

import java.time.Duration;
import org.switchhook.api.meeting.Queues;

/**
 * What a queue has seen.
 *
 * @param timedOut those of the overflow who had waited
 * @param averageMillis a moving average of the waits of those who were answered
 * @param millisPerPlace the same, divided by the place at which each began
 */
record Totals(
        long answered,
        long inTime,
        long abandoned,
        long refused,
        long timedOut,
        long averageMillis,
        long millisPerPlace) {
    static final Totals NONE = new Totals(0, 0, 0, 0, 0, 0, 0);

    /** The last few answers count most, as agents come and go. */
    private static final int MEMORY = 4;

    Totals withAnswer(Duration waited, int position, boolean wasInTime) {
        return new Totals(
                answered + 1,
                inTime + (wasInTime ? 1 : 0),
                abandoned,
                refused,
                timedOut,
                blend(averageMillis, waited.toMillis()),
                blend(millisPerPlace, waited.toMillis() / Math.max(1, position)));
    }

    Totals with(Queues.Result result) {
        return new Totals(
                answered,
                inTime,
                abandoned + count(result, Queues.Result.HUNG_UP),
                refused + count(result, Queues.Result.FULL),
                timedOut + count(result, Queues.Result.TIMEOUT),
                averageMillis,
                millisPerPlace);
    }

    double serviceLevel() {
        long judged = answered + abandoned + timedOut;
        return judged == 0 ? 1 : Math.round(1000.0 * inTime / judged) / 1000.0;
    }

    private static int count(Queues.Result result, Queues.Result counted) {
        return result == counted ? 1 : 0;
    }

    private long blend(long average, long latest) {
        return answered == 0 ? latest : average + (latest - average) / MEMORY;
    }
}
