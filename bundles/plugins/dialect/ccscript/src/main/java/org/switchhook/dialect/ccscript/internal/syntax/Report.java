package org.switchhook.dialect.ccscript.internal.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.text.Strings;

/** The errors and warnings of one file. A line gets only its first error, since the others tend to follow from it. */
public final class Report {
    private static final int MAX_ERRORS = 500;
    private static final int MAX_WARNINGS = 100;

    private final ScriptSource source;
    private final List<Diagnostic> diagnostics = new ArrayList<>();
    private final Set<Integer> faultyLines = new HashSet<>();
    private List<String> lines = List.of();
    private int warnings;

    public Report(ScriptSource source) {
        this.source = source;
    }

    /** Takes over the warnings of an earlier compilation. */
    public void warnAgain(List<Diagnostic> earlier) {
        diagnostics.addAll(earlier);
        warnings += earlier.size();
    }

    public void error(Token at, String message) {
        error(at.line(), at.column(), message);
    }

    public void error(int line, int column, String message) {
        if (!full() && faultyLines.add(line)) {
            add(Diagnostic.Severity.ERROR, line, column, full() ? message + " (too many errors: stopping)" : message);
        }
    }

    public void warn(Token at, Supplier<String> message) {
        if (warnings++ < MAX_WARNINGS) {
            add(Diagnostic.Severity.WARNING, at.line(), at.column(), message.get());
        }
    }

    public boolean hasErrors() {
        return !faultyLines.isEmpty();
    }

    /** Whether so many errors were found that the file is hardly a script. */
    public boolean full() {
        return faultyLines.size() >= MAX_ERRORS;
    }

    public List<Diagnostic> inOrder() {
        return diagnostics.stream()
                .distinct()
                .sorted(Comparator.comparingInt(Diagnostic::line).thenComparingInt(Diagnostic::column))
                .toList();
    }

    private void add(Diagnostic.Severity severity, int line, int column, String message) {
        if (lines.isEmpty()) {
            lines = Strings.fields(source.text(), "\n");
        }
        String text = line <= lines.size() ? lines.get(line - 1) : "";
        diagnostics.add(new Diagnostic(severity, source.path(), line, column, message, text));
    }
}
