package org.switchhook.dialect.ccscript.internal.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.LineEvent;
import org.switchhook.api.dialect.ScriptRun;
import org.switchhook.api.dialect.SymbolChange;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.Symbol;
import org.switchhook.dialect.ccscript.internal.symbol.ConstantSymbol;
import org.switchhook.text.Strings;

/**
 * Steps one call's script for the core. Unless it waits for shared symbols, a turn never ends within a transaction, which every loop and jump ends and
 * which is therefore short; so events always arrive between statements or during a wait, and none has to be queued.
 */
public final class Runner implements ScriptRun {
    /** The name under which calls share their symbols. */
    public static final String DIALECT = "ccscript";

    /** A turn also ends after this long, since a statement on large values takes far longer than most. */
    private static final long TURN_NANOS = 250_000;

    /** A transaction is cut short after this long, if it has also done enough to rule out a mere pause of the JVM. */
    private static final long TRANSACTION_NANOS = 100_000_000;

    private static final int MOST_LATE_LOOKS = 100;

    private final Interpreter run;
    private boolean started;

    public Runner(Program program, Section entry, Call call) {
        run = new Interpreter(program, entry, call);
        call.onEnd(this::ended);
    }

    @Override
    public Progress run(int steps) {
        try {
            if (!started && !run.transfers().exiting()) {
                started = true;
                run.transfers().initialize();
            }
            step(steps);
        } finally {
            run.releaseShared();
            run.symbols().report();
        }
        if (run.waiting != null) {
            return Progress.WAITING;
        }
        if (run.finished && run.failed) {
            run.call().line().release(Cause.FAILURE);
        }
        return run.finished ? Progress.FINISHED : Progress.RUNNABLE;
    }

    private void step(int steps) {
        boolean tracing = run.call().tracing();
        long deadline = System.nanoTime() + TURN_NANOS;
        int untilClock = Step.HEAVY;
        int lateLooks = 0;
        for (int left = steps; run.waiting == null && !run.finished && (left > 0 || run.transaction); left--) {
            Activation top = run.top;
            top.current = top.next++;
            Step step = top.step();
            if (run.mustWaitFor(step)) {
                top.next = top.current;
                return;
            }
            if (tracing && !step.text().isEmpty()) {
                run.call().trace(run.position() + ": " + step.text());
            }
            try {
                step.op().run(run);
            } catch (CommandException e) {
                run.fail(e);
            }
            if (run.sharing && !run.transaction) {
                run.releaseShared();
                untilClock = 0;
            }
            untilClock -= step.weight();
            if (untilClock <= 0) {
                untilClock = Step.HEAVY;
                long late = System.nanoTime() - deadline;
                if (late > 0) {
                    left = 0;
                    if (++lateLooks > MOST_LATE_LOOKS && late > TRANSACTION_NANOS && run.transaction) {
                        run.transaction = false;
                        run.warn("the transaction holds up other calls, so it ends here");
                    }
                }
            }
        }
    }

    @Override
    public void keyPressed(char key) {
        fromOutside(() -> {
            if (run.waiting == null || !run.waiting.takes(key)) {
                run.dispatcher.key(key);
            }
            return true;
        });
    }

    @Override
    public boolean isMenuChoice(char key) {
        return !Strings.isOn(symbol("mask.keys").orElse("")) && fromOutside(() -> run.dispatcher.isMenuChoice(key));
    }

    @Override
    public boolean listensForKeys() {
        if (run.waiting != null && run.waiting.hoardsKeys()) {
            return false;
        }
        return fromOutside(() -> (run.waiting != null && run.waiting.listens()) || run.dispatcher.listensForKeys());
    }

    @Override
    public boolean answeredBy(LineEvent machine) {
        return startAt(machine == LineEvent.FAX ? "@call:faxout" : "@call:machine");
    }

    @Override
    public boolean notAnswered(Cause cause) {
        return startAt("@call:" + cause.dialResult());
    }

    @Override
    public boolean noticed(LineEvent event, String detail) {
        return switch (event) {
            case TONE -> raise("@tone:" + detail, "^tone");
            case WINK -> raise("@line:wink", "^wink");
            case PICKUP -> raise("@line:pickup", "^pickup");
            case POSTED -> raise("@posted:" + detail, "^event");
            default -> false;
        };
    }

    @Override
    public boolean cancelRequested() {
        return raise("^cancel");
    }

    @Override
    public boolean joinRequested() {
        return raise("@start:waiting", "^join");
    }

    @Override
    public Optional<String> lastError() {
        return Optional.of(run.dispatcher.error).filter(error -> !error.equals(Dispatcher.NO_ERROR));
    }

    private boolean startAt(String event) {
        boolean handled = Dispatcher.match(run.transfers().entry(), event.substring(1)) != null;
        if (handled) {
            run.transfers().openWith(event);
        }
        return handled;
    }

    @Override
    public void rang() {
        raise("@ring:" + run.call().line().rings(), "^ring");
    }

    @Override
    public void hungUp(Cause cause) {
        fromOutside(() -> {
            run.dispatcher.hangUp();
            return true;
        });
    }

    @Override
    public boolean raise(String... alternatives) {
        return (run.waiting == null || !run.waiting.hidesHandlers()) && fromOutside(() -> run.raise(alternatives));
    }

    @Override
    public String position() {
        return run.position();
    }

    @Override
    public String exitReason() {
        return run.transfers().exitReason();
    }

    @Override
    public Optional<String> symbol(String name) {
        return using(() -> Optional.ofNullable(run.bind(name).readable()).map(Symbol::peek), Optional.empty());
    }

    @Override
    public boolean setSymbol(String name, String value) {
        return using(
                () -> {
                    run.bind(name).set(value);
                    return true;
                },
                false);
    }

    @Override
    public boolean changeSymbol(String name, SymbolChange change) {
        return using(
                () -> run.bind(name)
                        .find()
                        .map(symbol -> OperatorGlobals.apply(change, symbol))
                        .orElseGet(() -> ScriptRun.super.changeSymbol(name, change)),
                false);
    }

    @Override
    public boolean defineConstant(String name, String value) {
        return using(
                () -> run.bind(name.contains(".") ? name : "script." + name).declare(new ConstantSymbol(value)), false);
    }

    @Override
    public Optional<Map<String, List<String>>> shareSymbols(String dialect) {
        return using(
                () -> dialect.equals(DIALECT) ? Optional.of(run.symbols().share()) : Optional.empty(),
                Optional.empty());
    }

    /** Between two statements, the mask of the one about to run applies. */
    private boolean fromOutside(Supplier<Boolean> delivery) {
        if (run.finished) {
            return false;
        }
        if (run.waiting == null) {
            run.top.current = run.top.next;
        }
        return using(delivery, false);
    }

    private <T> T using(Supplier<T> symbols, T ifRefused) {
        try {
            return symbols.get();
        } catch (CommandException e) {
            return ifRefused;
        } finally {
            run.releaseShared();
        }
    }

    private void ended() {
        run.finish();
        run.symbols().abandonShared();
        for (Action action : run.top.section.unit().endActions()) {
            using(
                    () -> {
                        action.run(run);
                        return true;
                    },
                    false);
        }
    }
}
