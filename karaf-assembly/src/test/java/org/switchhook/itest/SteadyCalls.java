package org.switchhook.itest;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Places short calls one after another, to show that none is refused while something changes. */
final class SteadyCalls implements AutoCloseable {
    private static final int MAX_CALLS = 10_000;

    private final FutureTask<Integer> placing;
    private volatile boolean stopped;

    SteadyCalls(RunningServer server, String script) {
        placing = new FutureTask<>(() -> {
            int placed = 0;
            do {
                Phone.call(server, script).close();
                Thread.sleep(30);
            } while (++placed < MAX_CALLS && !stopped);
            return placed;
        });
        new Thread(placing).start();
    }

    /** Fails if any call was not answered and ended cleanly. */
    @Override
    public void close() throws InterruptedException, ExecutionException {
        stopped = true;
        placing.get();
    }
}
