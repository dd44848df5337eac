package org.switchhook.driver.modem.internal;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.switchhook.config.Key;
import org.switchhook.serial.PortSettings;
import org.switchhook.text.Suggestions;

/**
 * A modem's section of the configuration.
 *
 * @param script what an incoming call is taken to have dialled
 * @param number the line's port in trunk groups
 * @param dialsOut whether it takes outgoing calls that do not name it
 * @param duplex empty to go by the kind of modem
 * @param silence how long the line may be quiet, not counting what is played, before the caller is taken to have gone
 * @param init further commands to end the set-up with
 */
record ModemSettings(
        PortSettings port,
        String script,
        Optional<String> number,
        boolean answers,
        boolean dialsOut,
        boolean callerId,
        Optional<Boolean> duplex,
        Duration ringGap,
        Duration silence,
        Duration limit,
        String init) {
    /** @throws IllegalArgumentException if a value is bad; the message names the key */
    static ModemSettings of(String name, Map<String, String> values) {
        return new ModemSettings(
                new PortSettings(
                        ModemKeys.TTY.in(values), ModemKeys.BAUD_RATE.in(values), ModemKeys.RTS_CTS.in(values), true),
                ModemKeys.SCRIPT.findIn(values).orElse(name),
                ModemKeys.PORT.findIn(values).map(String::valueOf),
                allows(ModemKeys.ANSWER, values),
                allows(ModemKeys.DIAL_OUT, values),
                ModemKeys.CALLER_ID.in(values),
                ModemKeys.DUPLEX.in(values),
                ModemKeys.RING_GAP.in(values),
                ModemKeys.SILENCE.in(values),
                ModemKeys.LIMIT.in(values),
                ModemKeys.INIT.findIn(values).orElse(""));
    }

    /** A protection must not open because its key is misspelt. */
    private static boolean allows(Key<Boolean> key, Map<String, String> values) {
        return key.in(values)
                && (values.containsKey(key.name())
                        || values.keySet().stream()
                                .noneMatch(written -> Suggestions.nearest(written, Set.of(key.name()))
                                        .isPresent()));
    }
}
