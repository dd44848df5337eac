package org.switchhook.dialect.ccscript.internal.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.switchhook.dialect.ccscript.internal.run.Section;
import org.switchhook.dialect.ccscript.internal.syntax.SourceLine;
import org.switchhook.dialect.ccscript.internal.syntax.Token;

/** One section while it is compiled. */
final class Draft {
    final Section section;
    final Token header;
    final boolean initializer;
    final List<SourceLine> lines = new ArrayList<>();
    final List<Token> masks = new ArrayList<>();
    final List<Token> defaults = new ArrayList<>();
    final List<Reference> references = new ArrayList<>();

    /** Whether it has a statement beside its directives. */
    boolean acts;

    Draft(Section section, Token header, boolean initializer) {
        this.section = section;
        this.header = header;
        this.initializer = initializer;
    }

    /** Whether every label that it was linked with means the same among these sections. */
    boolean isLinkedTo(Map<String, Section> sections) {
        return references.stream()
                .allMatch(reference -> reference.destination().isLinkedTo(reference.find(sections, this)));
    }
}
