package org.switchhook.bench.chaos;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.switchhook.api.module.ScriptModule;
import org.switchhook.api.module.Vocabulary;

/** A plug-in with the faults that plug-ins have. */
public final class Saboteur implements ScriptModule {
    private static final long HANG = TimeUnit.SECONDS.toNanos(3);

    @Override
    public String name() {
        return "saboteur";
    }

    @Override
    public void define(Vocabulary words) {
        words.command("crash", statement -> context -> {
            throw new IllegalStateException("the saboteur's crash");
        });
        words.command("hang", statement -> context -> hang());
        words.command(
                "dawdle", statement -> context -> context.block().offload(Saboteur::hang, done -> {}, late -> {}));
    }

    /** It does not heed an interrupt, as native code would not. */
    private static boolean hang() {
        long end = System.nanoTime() + HANG;
        for (long left = HANG; left > 0; left = end - System.nanoTime()) {
            LockSupport.parkNanos(left);
            Thread.interrupted();
        }
        return true;
    }
}
