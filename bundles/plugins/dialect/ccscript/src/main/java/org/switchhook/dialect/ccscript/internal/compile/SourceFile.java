package org.switchhook.dialect.ccscript.internal.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.switchhook.api.dialect.Declaration;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.dialect.ccscript.internal.run.Unit;
import org.switchhook.dialect.ccscript.internal.syntax.Report;
import org.switchhook.dialect.ccscript.internal.syntax.Token;

/** One file while it is compiled. */
final class SourceFile {
    /** A {@code use} directive. */
    record Use(Token module, List<Token> options) {}

    final ScriptSource source;
    final Report report;
    final Unit unit;
    final List<Draft> drafts = new ArrayList<>();
    final List<Use> uses = new ArrayList<>();
    final List<Token> imports = new ArrayList<>();
    final Map<Token, SourceFile> libraries = new LinkedHashMap<>();
    final List<Declaration> declarations = new ArrayList<>();

    /** The modules that the file uses, each with its options. */
    final Map<String, Map<String, String>> modules = new HashMap<>();

    /** The modules that it asks for and the server does not have. */
    final List<String> missingModules = new ArrayList<>();

    /** Whether it is an earlier image's code, which calls may be running and nothing may change. */
    final boolean carriedOver;

    /** A module's directive acts on the image for which it is compiled. */
    boolean hasDirective;

    /** What compiling it alone has found, without the faults that lie between files. */
    List<Diagnostic> ownWarnings = List.of();

    private final String extension;

    SourceFile(ScriptSource source) {
        this.source = source;
        this.report = new Report(source);
        this.unit = new Unit(source.baseName(), source.path());
        this.extension = source.extension();
        this.carriedOver = false;
    }

    /** The same code for another image. */
    SourceFile(SourceFile compiled) {
        source = compiled.source;
        report = new Report(source);
        unit = compiled.unit;
        extension = compiled.extension;
        carriedOver = true;
        drafts.addAll(compiled.drafts);
        uses.addAll(compiled.uses);
        imports.addAll(compiled.imports);
        declarations.addAll(compiled.declarations);
        ownWarnings = compiled.ownWarnings;
        report.warnAgain(ownWarnings);
    }

    /** The place for what concerns the whole file. */
    Token start() {
        return new Token(Token.Kind.WORD, unit.name(), List.of(), unit.name(), "", 1, 1);
    }

    boolean is(String kind) {
        return extension.equals(kind);
    }
}
