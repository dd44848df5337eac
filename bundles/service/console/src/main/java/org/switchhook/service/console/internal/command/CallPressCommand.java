package org.switchhook.service.console.internal.command;

import java.util.Locale;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.operations.Operations;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.api.text.Texts;

/** {@code call:press}. */
@Service
@Command(scope = "call", name = "press", description = "Presses keys on a call, as if the caller had")
public final class CallPressCommand implements Action {
    private static final long MILLIS_BETWEEN_KEYS = 100;

    @Argument(name = "call", description = "The call's id or timeslot", required = true)
    @Completion(CallCompleter.class)
    private String call = "";

    @Argument(index = 1, name = "keys", description = "Any of 0-9 * # a-d", required = true)
    private String keys = "";

    @Reference
    private Operations operations;

    @Override
    public @Nullable Object execute() throws InterruptedException {
        String pressed = keys.toLowerCase(Locale.ROOT);
        if (!pressed.chars().allMatch(key -> KeyPlan.KEYS.indexOf(key) >= 0)) {
            throw new IllegalArgumentException(
                    "'" + Texts.printable(keys) + "' holds something other than 0-9 * # a-d");
        }
        for (int i = 0; i < pressed.length(); i++) {
            Thread.sleep(i == 0 ? 0 : MILLIS_BETWEEN_KEYS);
            if (!operations.press(call, pressed.charAt(i))) {
                throw CallCompleter.noSuchCall(call);
            }
        }
        return null;
    }
}
