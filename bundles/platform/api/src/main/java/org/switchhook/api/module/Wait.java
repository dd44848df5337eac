package org.switchhook.api.module;

import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.switchhook.api.loop.Lane;

/** A script's pause for one operation. Use it on the call's loop only. */
@ProviderType
public interface Wait {
    /**
     * Says how to stop the operation when a handler takes control or the caller hangs up. The handler then does not
     * start until {@link #resume} reports that the operation is over. Without this, it starts at once.
     */
    Wait onInterrupt(Runnable stop);

    /** Takes the keys pressed meanwhile. */
    Wait onKey(KeyListener listener);

    /** Hides the script's handlers meanwhile, as {@code gosub} does. A hang-up still interrupts. */
    Wait behindBarrier();

    /** Whether the script has gone elsewhere. */
    boolean interrupted();

    /** Ends the wait. Unless it was interrupted, the action runs as the rest of the command, and may wait again. */
    void resume(Action then);

    /** Runs blocking work in the lane of the module, then resumes with one of the callbacks. */
    <T> void offload(Callable<T> work, Consumer<? super T> done, Consumer<Exception> failed);

    /** The same in the lane of the resource that the work uses. */
    <T> void offload(Lane lane, Callable<T> work, Consumer<? super T> done, Consumer<Exception> failed);
}
