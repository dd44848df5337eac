package org.switchhook.driver.sip.internal.config;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Whole numbers or names that may be called. {@code X} is any digit, {@code N} 2-9, {@code Z} 1-9, and a final dot one
 * or more further digits. Unlike a route's pattern it never fits a mere beginning, which would let longer numbers through.
 */
public final class NumberPattern {
    private static final Pattern DIGITS = Pattern.compile("(?i)\\+?[0-9*#XNZ]*\\.?");
    private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w.-]*");

    private final Pattern pattern;

    private NumberPattern(String regex) {
        pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }

    static NumberPattern parse(String text) {
        if (text.equalsIgnoreCase("any")) {
            return new NumberPattern(".*");
        }
        if (DIGITS.matcher(text).matches()) {
            return new NumberPattern(regexOf(text));
        }
        if (NAME.matcher(text).matches()) {
            return new NumberPattern(Pattern.quote(text));
        }
        throw new IllegalArgumentException(
                "'" + text + "' is not a name, a pattern such as +1NXXNXXXXXX or 0Z., or any");
    }

    public boolean fits(String number) {
        return pattern.matcher(number).matches();
    }

    static String regexOf(String marks) {
        return marks.toUpperCase(Locale.ROOT)
                .chars()
                .mapToObj(NumberPattern::regexOfMark)
                .collect(Collectors.joining());
    }

    private static String regexOfMark(int mark) {
        return switch (mark) {
            case 'X' -> "[0-9]";
            case 'N' -> "[2-9]";
            case 'Z' -> "[1-9]";
            case '.' -> "[0-9]+";
            default -> "[" + (char) mark + "]";
        };
    }
}
