package org.switchhook.net.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class DaemonsTest {
    @Test
    void aThreadThatHasEndedKeepsNothingOfItsWork() throws InterruptedException {
        Runnable work = new FutureTask<>(() -> "done");
        WeakReference<Runnable> kept = new WeakReference<>(work);
        Thread thread = Daemons.start("test", work);
        work = null;
        thread.join();
        System.gc();
        assertThat(kept.get()).isNull();
        assertThat(thread.isAlive()).isFalse();
    }

    @Test
    void aThreadInheritsNothingFromItsMaker() throws Exception {
        InheritableThreadLocal<String> local = new InheritableThreadLocal<>();
        local.set("the maker's");
        FutureTask<String> seen = new FutureTask<>(local::get);
        Daemons.start("test", seen);
        assertThat(seen.get()).isNull();
    }
}
