package org.switchhook.itest.probe;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.LogLevel;
import org.switchhook.api.dialect.ScriptRun;
import org.switchhook.itest.library.Library;
import org.switchhook.itest.library.LibraryMark;

/** Answers and waits. Key 8 hangs the loop, 9 throws, and any other logs which code the call runs on. */
final class ProbeRun implements ScriptRun {
    private final Call call;
    private final Supplier<Object> setting;
    private boolean over;

    ProbeRun(Call call, Supplier<Object> setting) {
        this.call = call;
        this.setting = setting;
        call.line().answer(0, Duration.ZERO, answered -> {});
    }

    /** Loaded only when a key comes, which in a test is after its bundle has been replaced. */
    private static final class Marks {
        static String read() {
            return "plugin " + Library.resource(Marks.class, "mark") + " library " + LibraryMark.read();
        }
    }

    @Override
    public Progress run(int steps) {
        return over ? Progress.FINISHED : Progress.WAITING;
    }

    @Override
    public void keyPressed(char key) {
        while (key == '8' && !Thread.currentThread().isInterrupted()) {
            LockSupport.park();
        }
        if (key == '9') {
            throw new IllegalStateException("the probe was told to throw");
        }
        call.log(
                LogLevel.INFO,
                "probe " + call.details().offer().attribute(CallOffer.DRIVER_CALL_ID) + " key " + key + ": "
                        + Marks.read() + " setting " + setting.get() + ".");
    }

    @Override
    public void hungUp(Cause cause) {
        over = true;
    }

    @Override
    public String position() {
        return "probe";
    }
}
