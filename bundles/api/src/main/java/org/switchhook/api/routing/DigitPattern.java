package org.switchhook.api.routing;

import java.util.BitSet;
import org.switchhook.api.module.Strings;

/** Patterns for numbers: {@code X} is any digit, {@code N} 2-9, {@code Z} 1-9, {@code O} an optional 1, {@code ?} any key. */
public final class DigitPattern {
    /** How a number stands to a pattern. */
    public enum Fit {
        NONE,
        /** The number ran out first. */
        PARTIAL,
        WHOLE
    }

    private DigitPattern() {}

    /** The pattern must fit the start of the number, or with a leading {@code +} its end. */
    public static Fit fit(String pattern, String number) {
        String keys = Strings.lower(number).replaceAll("[ ,]", "").replaceFirst("^\\+", "");
        String wanted = Strings.lower(pattern);
        boolean atEnd = wanted.startsWith("+");
        return atEnd ? fitStart(reversed(wanted.substring(1)), reversed(keys)) : fitStart(wanted, keys);
    }

    /** Follows every way of taking or leaving the optional ones at once. */
    private static Fit fitStart(String pattern, String keys) {
        BitSet reached = new BitSet();
        reached.set(0);
        boolean ranOut = false;
        for (int i = 0; i < pattern.length() && !reached.isEmpty(); i++) {
            char wanted = pattern.charAt(i);
            BitSet next = wanted == 'o' ? (BitSet) reached.clone() : new BitSet();
            ranOut |= reached.get(keys.length());
            reached.stream()
                    .filter(at -> at < keys.length() && accepts(wanted, keys.charAt(at)))
                    .forEach(at -> next.set(at + 1));
            reached = next;
        }
        return !reached.isEmpty() ? Fit.WHOLE : ranOut ? Fit.PARTIAL : Fit.NONE;
    }

    private static boolean accepts(char wanted, char key) {
        return switch (wanted) {
            case 'x' -> key >= '0' && key <= '9';
            case 'n' -> key >= '2' && key <= '9';
            case 'z' -> key >= '1' && key <= '9';
            case 'o' -> key == '1';
            case '?' -> true;
            default -> key == wanted;
        };
    }

    private static String reversed(String text) {
        return new StringBuilder(text).reverse().toString();
    }
}
