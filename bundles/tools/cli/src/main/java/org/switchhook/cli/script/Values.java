package org.switchhook.cli.script;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.Optional;
import org.switchhook.api.simulation.Destination;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.api.text.Texts;
import org.switchhook.standalone.Simulation;
import org.switchhook.text.Durations;

/** Reads what options and scenarios have in common. Each method throws {@link IllegalArgumentException} with the cure. */
final class Values {
    private Values() {}

    /** Somebody whom a script may call. */
    record Party(String number, Destination destination) {
        void addTo(Simulation simulation) {
            simulation.destination(number, destination);
        }
    }

    /** A number and how calls to it are taken, such as {@code 200 busy}. */
    /**
     * A further caller of a scenario.
     *
     * @param at when it calls, from the scenario's own call on
     * @param dialed a script, or one of its public sections
     */
    record Other(Duration at, String caller, String dialed, KeyPlan keys) {}

    static Other other(String text) {
        String[] words = text.strip().split("\\s+", 4);
        Optional<Duration> time = Durations.parse(words[0].replaceFirst("^[+-]", ""));
        if (words.length < 3 || time.isEmpty()) {
            throw new IllegalArgumentException(
                    "expected a time, a calling number, a script and any keys, such as '-5 5550101 desk (60)h'");
        }
        return new Other(
                words[0].startsWith("-") ? time.get().negated() : time.get(),
                words[1],
                words[2],
                KeyPlan.parse(words.length > 3 ? words[3] : ""));
    }

    static Party party(String text) {
        String[] words = text.strip().split("\\s+", 2);
        if (words.length < 2) {
            throw new IllegalArgumentException(
                    "expected a number and what it does, such as '200 busy' or '200 answers 1'");
        }
        return new Party(words[0], Destination.parse(words[1]));
    }

    static Duration limit(String text) {
        return Durations.parse(text)
                .filter(time -> !time.isZero())
                .orElseThrow(() -> new IllegalArgumentException(
                        "'" + Texts.printable(text) + "' is not a duration, such as 90, 5m or 1:30"));
    }

    /** A local date and time; with empty text, now. */
    static ZonedDateTime start(String text) {
        try {
            return text.isEmpty()
                    ? ZonedDateTime.now(ZoneId.systemDefault())
                    : LocalDateTime.parse(text.toUpperCase(Locale.ROOT).replace(' ', 'T'))
                            .atZone(ZoneId.systemDefault());
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    "'" + Texts.printable(text) + "' is not a date and time, such as 2026-03-02T09:30", e);
        }
    }
}
