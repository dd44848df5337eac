package org.switchhook.api.text;

/** Makes outside text safe to show. */
public final class Texts {
    private Texts() {}

    /** The text on one line, with control characters written as escapes so that it cannot forge a log entry. */
    public static String printable(String text) {
        if (text.chars().noneMatch(Texts::needsEscape)) {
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
        return (type == Character.CONTROL && c != '\t')
                || type == Character.LINE_SEPARATOR
                || type == Character.PARAGRAPH_SEPARATOR;
    }
}
