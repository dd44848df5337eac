package org.switchhook.api.module;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How scripts write lengths of time. */
public final class Durations {
    private static final Duration LONGEST = Duration.ofDays(3650);
    private static final Pattern WITH_UNIT = Pattern.compile("(\\d{1,12}(?:\\.\\d+)?)(ms|s|m|h|)");
    private static final Pattern CLOCK = Pattern.compile("(?:(\\d{1,6}):)?(\\d{1,6}):(\\d{1,6}(?:\\.\\d+)?)");

    private Durations() {}

    /** Reads {@code 5}, {@code 5s}, {@code 500ms}, {@code 2m}, {@code 1h}, {@code 1.5}, {@code 1:30} or {@code 1:00:00}. */
    public static Optional<Duration> parse(String text) {
        Matcher plain = WITH_UNIT.matcher(text.toLowerCase(Locale.ROOT));
        if (plain.matches()) {
            Duration seconds = Duration.ofMillis(Numbers.truncated(plain.group(1), 3));
            return Optional.of(bounded(
                    switch (plain.group(2)) {
                        case "ms" -> seconds.dividedBy(1000);
                        case "m" -> seconds.multipliedBy(60);
                        case "h" -> seconds.multipliedBy(3600);
                        default -> seconds;
                    }));
        }
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches()) {
            return Optional.empty();
        }
        return Optional.of(bounded(Duration.ofHours(clock.group(1) == null ? 0 : Numbers.integer(clock.group(1)))
                .plusMinutes(Numbers.integer(clock.group(2)))
                .plusMillis(Numbers.truncated(clock.group(3), 3))));
    }

    /** As {@link #parse}; any other text counts as its integer value in seconds, and never as less than zero. */
    public static Duration lenient(String text) {
        return parse(text).orElseGet(() -> bounded(Duration.ofSeconds(Math.max(0, Numbers.integer(text)))));
    }

    /** Writes {@code HH:MM:SS.mmm}. */
    public static String position(Duration time) {
        return String.format(
                Locale.ROOT,
                "%02d:%02d:%02d.%03d",
                time.toHours(),
                time.toMinutesPart(),
                time.toSecondsPart(),
                time.toMillisPart());
    }

    private static Duration bounded(Duration time) {
        return time.compareTo(LONGEST) > 0 ? LONGEST : time;
    }
}
