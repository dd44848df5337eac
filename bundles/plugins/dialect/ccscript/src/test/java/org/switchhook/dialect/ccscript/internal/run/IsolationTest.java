package org.switchhook.dialect.ccscript.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.module.ScriptModule;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.api.module.Wait;
import org.switchhook.api.server.MemoryBudget;
import org.switchhook.scriptcases.Bench;
import org.switchhook.standalone.Simulation;

/** What one script does with symbols costs no other. */
class IsolationTest implements ScriptModule {
    private static final String FILLING = """
            set %text "x"
            repeat 10
            set %text %text %text
            loop
            fifo %items count=10000
            repeat COUNT
            add %items %text
            loop
            sleep 10
            slog kept
            """;

    @TempDir
    Path home;

    @Override
    public String name() {
        return "sleep";
    }

    @Override
    public boolean implicit() {
        return true;
    }

    @Override
    public void define(Vocabulary words) {
        words.command("sleep", statement -> context -> {
            Wait wait = context.block();
            context.call().after(statement.argument(0, "").duration(context), () -> wait.resume(resumed -> {}));
        });
    }

    @Test
    void theLargestCallsFailAndNewOnesWaitUntilThereIsRoom() throws Exception {
        try (Bench bench = new Bench(Simulation.Setup.of(home).with(this).withHeap(25 << 20))) {
            MemoryBudget budget = bench.simulation.server().memory();
            bench.save("large.scr", FILLING.replace("COUNT", "3000"));
            assertThat(bench.save("small.scr", FILLING.replace("COUNT", "450"))).isEmpty();
            bench.dial("large", "");
            for (int call = 0; call < 10; call++) {
                bench.dial("small", "");
            }
            bench.pass(5);

            assertThat(bench.endings).containsExactly(Cause.FAILURE);
            assertThat(budget.holdings())
                    .hasSize(10)
                    .allMatch(holding -> holding.consumer().endsWith("of small"));
            assertThatThrownBy(() -> bench.dial("small", ""))
                    .isInstanceOfSatisfying(
                            CallRefusedException.class,
                            e -> assertThat(e.reason()).isEqualTo(Cause.UNAVAILABLE));
            assertThat(bench.finish()).isEqualTo(Collections.nCopies(10, "kept"));
            assertThat(budget.used()).isZero();
            bench.dial("small", "");
        }
    }

    @Test
    void whatIsOnlyDeclaredOrHasGoneCountsNothing() throws Exception {
        try (Bench bench = new Bench(home, this)) {
            String function = FILLING.replace("COUNT", "500").replace("sleep 10", "");
            assertThat(bench.save(
                            "app.scr", "string %wide size=65536\ncall fill\nsleep 10\nfunction fill\n" + function))
                    .isEmpty();
            bench.dial("app", "");
            bench.pass(5);
            assertThat(bench.logs).containsExactly("kept");
            assertThat(bench.simulation.server().memory().used()).isZero();
        }
    }

    @Test
    void whileTheGlobalsAreKeptFromThemScriptsWaitAndTheLoopGoesOn() throws Exception {
        try (Bench bench = new Bench(home, this)) {
            bench.save("counting.scr", "set %global.n 1\nslog \"n \" %global.n\n");
            bench.save("other.scr", "sleep 1\nslog other\n");
            SharedStore store = SharedStore.of(bench.simulation.server());
            store.acquire();
            bench.dial("counting", "");
            bench.dial("other", "");
            bench.pass(2);
            assertThat(bench.logs).containsExactly("other");

            store.release();
            assertThat(bench.finish()).containsExactly("other", "n 1");
        }
    }
}
