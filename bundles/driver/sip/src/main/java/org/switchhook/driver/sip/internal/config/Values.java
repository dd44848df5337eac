package org.switchhook.driver.sip.internal.config;

import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the values of a configuration. What is wrong is thrown as a clause fit to follow the name of the key. */
final class Values {
    private static final Pattern SEPARATOR = Pattern.compile("[,\\s]+");
    private static final Pattern DURATION = Pattern.compile("(\\d{1,6})\\s*([smh]?)", Pattern.CASE_INSENSITIVE);

    private Values() {}

    static int number(String text, int least, int most) {
        int number = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
        if (number < least || number > most) {
            throw new IllegalArgumentException("'%s' is not a number from %d to %d".formatted(text, least, most));
        }
        return number;
    }

    static InetAddress address(String text) {
        return Addresses.literal(text.equalsIgnoreCase("localhost") ? "127.0.0.1" : text)
                .orElseThrow(() -> new IllegalArgumentException("'" + text + "' is not an IPv4 or IPv6 address"));
    }

    static Duration duration(String text) {
        Matcher form = DURATION.matcher(text);
        if (!form.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a time such as 90s, 5m or 4h");
        }
        long amount = Long.parseLong(form.group(1));
        return switch (form.group(2).toLowerCase(Locale.ROOT)) {
            case "h" -> Duration.ofHours(amount);
            case "m" -> Duration.ofMinutes(amount);
            default -> Duration.ofSeconds(amount);
        };
    }

    static <T> List<T> list(String text, Function<String, T> item) {
        return SEPARATOR
                .splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .map(item)
                .toList();
    }
}
