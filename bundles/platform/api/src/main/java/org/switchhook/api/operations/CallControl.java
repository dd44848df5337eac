package org.switchhook.api.operations;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.api.dialect.SymbolChange;

/**
 * What an operator does to calls, as a service. A call is named by its id, its timeslot or {@code ID@NODE}. Every method may block, and
 * fails with an {@link OperationException}.
 */
@ProviderType
public interface CallControl {
    /** Places a call, and gives its id without waiting for the answer. */
    String dial(CallRequest request);

    /** The same with a script that is not in {@code scripts/}. Its extension picks the dialect, and its base name is what runs. */
    String dial(CallRequest request, ScriptSource script);

    /** Runs the request's script on a line without dialing; on the simulated line if no driver has lines. */
    String seize(int timeslot, CallRequest request);

    /** Passes the other party on, and ends the call once that has worked. */
    void transfer(String call, String destination);

    /** Puts the other party on hold. The script goes on. */
    void hold(String call);

    /** Goes back to the held party. */
    void resume(String call);

    /** Hangs up on the held party. */
    void dropHeld(String call);

    /** Presses up to 64 of {@code 0-9 * # a-d} as if the caller had, a tenth of a second apart. */
    void press(String call, String keys) throws InterruptedException;

    /** The value of a symbol, if the call has it. */
    Optional<String> symbol(String call, String name);

    /** Changes a symbol, and tells whether the script accepted that. */
    boolean changeSymbol(String call, String name, SymbolChange change);
}
