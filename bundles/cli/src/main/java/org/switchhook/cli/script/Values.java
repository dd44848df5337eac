package org.switchhook.cli.script;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Locale;
import org.switchhook.api.module.Durations;
import org.switchhook.api.text.Texts;

/** Reads what options and scenarios have in common. Each method throws {@link IllegalArgumentException} with the cure. */
final class Values {
    private Values() {}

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
