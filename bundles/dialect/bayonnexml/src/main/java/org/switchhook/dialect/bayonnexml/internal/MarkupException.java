package org.switchhook.dialect.bayonnexml.internal;

/** A fault at a place in a document. */
final class MarkupException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final int line;
    final int column;

    MarkupException(int line, int column, String message) {
        super(message, null, false, false);
        this.line = Math.max(1, line);
        this.column = Math.max(1, column);
    }
}
