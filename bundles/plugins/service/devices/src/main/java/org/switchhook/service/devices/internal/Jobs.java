package org.switchhook.service.devices.internal;

import java.io.IOException;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.text.Texts;
import org.switchhook.text.Failures;

/** Runs what drivers may block in, each on a thread of its own, so that one that hangs holds up no other. */
final class Jobs {
    private final Lanes lanes;
    private final Runnable afterEach;

    Jobs(Lanes lanes, Runnable afterEach) {
        this.lanes = lanes;
        this.afterEach = afterEach;
    }

    void run(String name, Runnable job) {
        var unused = lanes.start("device-" + name, () -> {
            try {
                job.run();
            } finally {
                afterEach.run();
            }
        });
    }

    /** The words of a refusal that a driver means to make, and otherwise the failure's type as well. */
    static String reason(Throwable failure) {
        boolean meant = failure instanceof IOException || failure instanceof IllegalArgumentException;
        return meant && failure.getMessage() != null
                ? Texts.printable(failure.getMessage())
                : Failures.describe(failure);
    }
}
