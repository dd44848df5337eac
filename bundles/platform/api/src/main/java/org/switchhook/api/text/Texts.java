package org.switchhook.api.text;

import java.util.regex.Pattern;

/** Makes outside text safe to show. */
public final class Texts {
    /** A spreadsheet takes these for the start of a formula, also after blanks and in their full-width forms. */
    private static final Pattern FORMULA =
            Pattern.compile("^(?:[\\t\\r\\n]|[\\s\\p{Z}\\p{C}]*[-+=@\uFF0B\uFF0D\uFF1D\uFF20])");

    /** Where the list separator is a semicolon, a spreadsheet starts a new cell there whatever the quotes say. */
    private static final Pattern FORMULA_AFTER_SEPARATOR = Pattern.compile("([;\\t\\r\\n][\\s\"]*)(?=[-+=@])");

    /** They would reorder the rest of a line (Unicode's property Bidi_Control). */
    private static final String BIDI_CONTROLS =
            "\u061C\u200E\u200F\u202A\u202B\u202C\u202D\u202E\u2066\u2067\u2068\u2069";

    private Texts() {}

    /** The text for a cell of CSV, not yet quoted, with an apostrophe before whatever a spreadsheet would take for a formula. */
    public static String csvCell(String text) {
        return (FORMULA.matcher(text).find() ? "'" : "")
                + FORMULA_AFTER_SEPARATOR.matcher(text).replaceAll("$1'");
    }

    /** Whether it has nothing that {@link #printable} would escape. */
    public static boolean isPrintable(String text) {
        return text.chars().noneMatch(Texts::needsEscape);
    }

    /** The text on one line, with control characters written as escapes so that it cannot forge a log entry. */
    public static String printable(String text) {
        if (isPrintable(text)) {
            return text;
        }
        StringBuilder out = new StringBuilder();
        text.chars().forEach(c -> {
            if (c == '\n') {
                out.append("\\n");
            } else if (c == '\r') {
                out.append("\\r");
            } else if (needsEscape(c)) {
                out.append(String.format("\\u%04x", c));
            } else {
                out.append((char) c);
            }
        });
        return out.toString();
    }

    private static boolean needsEscape(int c) {
        int type = Character.getType(c);
        return BIDI_CONTROLS.indexOf(c) >= 0
                || (type == Character.CONTROL && c != '\t')
                || type == Character.LINE_SEPARATOR
                || type == Character.PARAGRAPH_SEPARATOR;
    }
}
