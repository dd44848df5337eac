package org.switchhook.core.plugin;

import java.util.List;
import java.util.regex.Pattern;

/**
 * The calls that a version on trial gets.
 *
 * @param numbers every call from or to one of these, beside the percentage of all others
 */
public record Share(int percent, List<String> numbers) {
    /** Its multiples fall evenly between two integers, and so does every nth of them, so no rhythm of calls skews a share. */
    private static final double GOLDEN_RATIO = 0.618_033_988_749_895;

    private static final Pattern DECORATION = Pattern.compile("^\\w+:|[@;].*|[+ ().-]");

    /** Whether it has the call that is this far down the count. */
    public boolean has(long serial, String... parties) {
        for (String party : parties) {
            if (numbers.stream().anyMatch(number -> bare(number).equalsIgnoreCase(bare(party)))) {
                return true;
            }
        }
        return serial * GOLDEN_RATIO % 1 * 100 < percent;
    }

    /** Without a scheme, a host, a plus or the marks with which people group digits. */
    private static String bare(String number) {
        return DECORATION.matcher(number).replaceAll("");
    }

    @Override
    public String toString() {
        String named = "the calls of " + String.join(", ", numbers);
        return percent == 0 ? named : percent + "% of new calls" + (numbers.isEmpty() ? "" : " and " + named);
    }
}
