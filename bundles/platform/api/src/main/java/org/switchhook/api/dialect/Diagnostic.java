package org.switchhook.api.dialect;

import java.nio.file.Path;
import org.switchhook.api.text.Texts;

/**
 * An error or warning about a place in a file.
 *
 * @param line counted from 1
 * @param column in characters, counted from 1
 * @param sourceLine the text of that line, or empty text
 */
public record Diagnostic(Severity severity, Path path, int line, int column, String message, String sourceLine) {
    private static final int SHOWN_EACH_SIDE = 100;

    /** An error rejects its file; a warning does not. */
    public enum Severity {
        WARNING,
        ERROR
    }

    /** Whether it rejects its file. */
    public boolean isError() {
        return severity == Severity.ERROR;
    }

    /** {@code file:line:column: message}. */
    public String headline() {
        return path + ":" + line + ":" + column + ": " + (isError() ? "" : "warning: ") + Texts.printable(message);
    }

    /** The headline, then the line itself with a caret under the column. */
    public String render() {
        if (sourceLine.isBlank()) {
            return headline();
        }
        int[] characters = sourceLine.codePoints().toArray();
        int caret = Math.max(0, Math.min(column - 1, characters.length));
        StringBuilder shown = new StringBuilder("    ");
        StringBuilder under = new StringBuilder("    ");
        for (int i = Math.max(0, caret - SHOWN_EACH_SIDE);
                i < Math.min(characters.length, caret + SHOWN_EACH_SIDE);
                i++) {
            boolean tab = characters[i] == '\t';
            shown.appendCodePoint(Texts.isPrintable(Character.toString(characters[i])) ? characters[i] : '?');
            if (i < caret) {
                under.append(tab ? '\t' : ' ');
            }
        }
        return headline() + "\n" + shown + "\n" + under + "^";
    }
}
