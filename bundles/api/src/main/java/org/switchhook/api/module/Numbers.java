package org.switchhook.api.module;

/** How scripts read and write numbers. A fixed-point value with two places is held as a hundred times itself. */
public final class Numbers {
    /** The most places that a number has. */
    public static final int MAX_PLACES = 6;

    private static final long[] UNITS = {1, 10, 100, 1_000, 10_000, 100_000, 1_000_000};

    private Numbers() {}

    /** The number 1 with so many places. */
    public static long unit(int places) {
        return UNITS[places];
    }

    /** The value of a leading sign and decimal digits, else 0; it stops at the ends of the 64-bit range. */
    public static long integer(String text) {
        boolean negative = text.startsWith("-");
        long value = 0;
        for (int i = negative || text.startsWith("+") ? 1 : 0; digit(text, i, 10) >= 0; i++) {
            int digit = digit(text, i, 10);
            if (value > (Long.MAX_VALUE - digit) / 10) {
                return negative ? Long.MIN_VALUE : Long.MAX_VALUE;
            }
            value = value * 10 + digit;
        }
        return negative ? -value : value;
    }

    /**
     * Reads {@code [-]digits[.digits]} or {@code 0x} and hexadecimal digits, dropping further places; other text is 0.
     *
     * @throws ArithmeticException if it does not fit
     */
    public static long truncated(String text, int places) {
        return parse(text, places, false);
    }

    /** As {@link #truncated}, but it takes a plus sign and rounds half away from zero. */
    public static long rounded(String text, int places) {
        return parse(text.startsWith("+") ? text.substring(1) : text, places, true);
    }

    /** The value with exactly so many places. */
    public static String format(long value, int places) {
        if (places == 0) {
            return Long.toString(value);
        }
        long unit = UNITS[places];
        String fraction = Long.toString(unit + Math.abs(value % unit)).substring(1);
        return (value < 0 ? "-" : "") + Math.abs(value / unit) + "." + fraction;
    }

    /** The value brought within a range. */
    public static int clamp(long value, int least, int most) {
        return (int) Math.max(least, Math.min(most, value));
    }

    /** Sums below zero, where the range is one wider. */
    private static long parse(String text, int places, boolean round) {
        boolean negative = text.startsWith("-");
        int at = negative ? 1 : 0;
        int radix = text.regionMatches(true, at, "0x", 0, 2) ? 16 : 10;
        long value = 0;
        for (at += radix == 16 ? 2 : 0; digit(text, at, radix) >= 0; at++) {
            value = Math.subtractExact(Math.multiplyExact(value, radix), digit(text, at, radix));
        }
        at = radix == 10 && text.startsWith(".", at) ? at + 1 : text.length();
        for (int place = 0; place < places; place++) {
            int digit = digit(text, at, 10);
            value = Math.subtractExact(Math.multiplyExact(value, 10), Math.max(digit, 0));
            at += digit < 0 ? 0 : 1;
        }
        if (round && digit(text, at, 10) >= 5) {
            value = Math.decrementExact(value);
        }
        return negative ? value : Math.negateExact(value);
    }

    private static int digit(String text, int at, int radix) {
        return at < text.length() && text.charAt(at) <= 'f' ? Character.digit(text.charAt(at), radix) : -1;
    }
}
