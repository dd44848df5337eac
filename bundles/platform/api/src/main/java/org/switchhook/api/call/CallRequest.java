package org.switchhook.api.call;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * A call to be placed.
 *
 * @param destination a number, a URI, {@code driver:number} or {@code driver/number}
 * @param script the public section that runs once the call is answered, or the name to show for a program
 * @param caller the number to present, or empty text for the driver's own
 * @param timeout how long it may ring; zero for the usual minute
 * @param constants what the script finds defined, by full name
 * @param attributes further wishes, which reach the driver as {@linkplain CallOffer#attributes() attributes}
 * @param program what runs in place of a script
 */
public record CallRequest(
        String destination,
        String script,
        String caller,
        String display,
        Duration timeout,
        Map<String, String> constants,
        Map<String, String> attributes,
        Optional<Program> program) {
    public CallRequest {
        constants = Map.copyOf(constants);
        attributes = Map.copyOf(attributes);
    }

    /** One that runs a script. */
    public CallRequest(
            String destination,
            String script,
            String caller,
            String display,
            Duration timeout,
            Map<String, String> constants,
            Map<String, String> attributes) {
        this(destination, script, caller, display, timeout, constants, attributes, Optional.empty());
    }

    /** This request with a program of the caller's own, in place of a script. */
    public CallRequest running(Program own) {
        return new CallRequest(destination, script, caller, display, timeout, constants, attributes, Optional.of(own));
    }

    /** A request with no options. */
    public static CallRequest of(String destination, String script) {
        return new CallRequest(destination, script, "", "", Duration.ZERO, Map.of(), Map.of());
    }

    /** This request as click-to-dial: whoever answers it is connected to a second party, whose number is presented. */
    public CallRequest connectingTo(String second) {
        return new CallRequest(destination, "connect::connect", second, display, timeout, constants, attributes);
    }
}
