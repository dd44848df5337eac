package org.switchhook.dialect.ccscript.internal.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchhook.api.dialect.Declaration;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.KeyUse;
import org.switchhook.api.module.Syntax;
import org.switchhook.dialect.ccscript.internal.run.Branches;
import org.switchhook.dialect.ccscript.internal.run.Destination;
import org.switchhook.dialect.ccscript.internal.run.Step;
import org.switchhook.dialect.ccscript.internal.syntax.BasicRegex;
import org.switchhook.dialect.ccscript.internal.syntax.Names;
import org.switchhook.dialect.ccscript.internal.syntax.SourceException;
import org.switchhook.dialect.ccscript.internal.syntax.SourceLine;
import org.switchhook.dialect.ccscript.internal.syntax.Token;
import org.switchhook.text.Strings;

/** Compiles the lines of one section. */
final class SectionCompiler {
    private static final Set<String> ROUTING = Set.of("service", "select", "assign", "incoming", "caller", "register");
    static final Set<String> WORDS = Stream.concat(ROUTING.stream(), Stream.of("expr", "index", "include", "keywords"))
            .collect(Collectors.toUnmodifiableSet());

    /** The weight of the language's own data commands. */
    private static final int DATA_WEIGHT = 8;

    final SourceFile file;
    final Draft draft;
    final Lexicon lexicon;
    final Operands operands;
    final Code code;
    final Jumps jumps = new Jumps(this);
    private final Blocks blocks = new Blocks(this);
    private int nextLine;
    private List<String> labels = new ArrayList<>();
    private int labelledStep = -1;

    SectionCompiler(SourceFile file, Draft draft, Lexicon lexicon) {
        this.file = file;
        this.draft = draft;
        this.lexicon = lexicon;
        this.operands = new Operands(file, lexicon);
        this.code = new Code(draft, file.report);
    }

    void compile() {
        operands.of(draft.defaults).forEach(value -> draft.section.defaults().put(value.key(), value));
        if (draft.section.isFunction()) {
            code.emitHidden(Branches.BEGIN);
        }
        while (nextLine < draft.lines.size() && !file.report.full()) {
            SourceLine line = draft.lines.get(nextLine++);
            reporting(() -> line(line));
        }
        blocks.closeAll();
        reporting(() -> code.complete(operands.slotCount()));
    }

    /** Runs part of a statement's compilation, which goes on even if that part has a fault. */
    void reporting(Runnable part) {
        try {
            part.run();
        } catch (SourceException e) {
            e.reportTo(file.report);
        }
    }

    /** The next line, if it starts with this command. */
    Optional<SourceLine> peek(String command) {
        return nextLine < draft.lines.size()
                        && draft.lines.get(nextLine).first().is(command)
                ? Optional.of(draft.lines.get(nextLine))
                : Optional.empty();
    }

    void skipLine() {
        nextLine++;
    }

    /** Notes a label for the linker. */
    Destination refer(Argument label, Token token, String kind, List<Token> rest) {
        Destination destination = new Destination(label, file.unit);
        String condition = blocks.condition();
        String trigger = (String.join(" ", labels) + " " + condition).strip();
        draft.references.add(new Reference(destination, token, kind, trigger, List.copyOf(rest)));
        return destination;
    }

    private void line(SourceLine line) {
        code.startLine(line);
        int at = 0;
        while (at < line.tokens().size() && label(line, at)) {
            at++;
        }
        statement(line.from(at), false);
    }

    private boolean label(SourceLine line, int at) {
        Token token = line.tokens().get(at);
        char sigil = token.isKeyword() ? ' ' : token.source().charAt(0);
        boolean assigns = sigil == '@'
                && at + 1 < line.tokens().size()
                && line.tokens().get(at + 1).is("=");
        if ("^@{~".indexOf(sigil) < 0 || token.source().length() < 2 || assigns) {
            return false;
        }
        forbidInInitializer(token);
        if (sigil == '^') {
            blocks.closeAll();
            reporting(() -> code.signalLabel(token));
        } else {
            String name = sigil == '{' ? token.text() : token.source().substring(1);
            code.eventLabel(Strings.lower(name), sigil == '~' ? regex(token, name) : null);
            blocks.warnOfLabel(token);
        }
        if (labelledStep < 0 || code.here() > labelledStep) {
            labels = new ArrayList<>();
        }
        labels.add(token.source());
        labelledStep = code.here();
        return true;
    }

    BasicRegex regex(Token token, String pattern) {
        BasicRegex regex = BasicRegex.of(pattern);
        if (!regex.valid()) {
            file.report.warn(
                    token, () -> "the pattern " + token.shown() + " is malformed or too large, so it never matches");
        }
        return regex;
    }

    /** Compiles mask prefixes and a command; {@code conditional} after the {@code then} of a one-line {@code if}. */
    void statement(List<Token> tokens, boolean conditional) {
        int at = 0;
        for (; at < tokens.size() && Code.isMask(tokens.get(at)); at++) {
            Token prefix = tokens.get(at);
            reporting(() -> code.mask(prefix));
        }
        if (at == tokens.size()) {
            if (at > 0) {
                throw tokens.get(at - 1).error("a mask prefix needs a command after it");
            }
            return;
        }
        Phrase phrase = Phrase.of(tokens.subList(at, tokens.size()));
        if (phrase.arguments().size() > Syntax.MANY) {
            throw phrase.arguments().get(Syntax.MANY).error("a statement takes at most " + Syntax.MANY + " arguments");
        }
        if (directive(phrase)) {
            return;
        }
        draft.acts = true;
        noteSymbolsRead(phrase);
        if (Blocks.WORDS.contains(phrase.name())) {
            forbidInInitializer(phrase.head());
            blocks.compile(phrase, conditional);
        } else if (Assignments.compile(this, phrase) || jumps.compile(phrase)) {
            forbidInInitializer(phrase.head());
        } else {
            command(phrase, conditional);
        }
    }

    private void noteSymbolsRead(Phrase phrase) {
        List<Token> read = phrase.name().equals("clear")
                ? List.of()
                : phrase.from(phrase.name().equals("set") ? 1 : 0);
        // What follows 'then' is a statement of its own.
        for (int i = 0; i < read.size() && !read.get(i).is("then"); i++) {
            Token token = read.get(i);
            if (token.kind() == Token.Kind.SYMBOL || token.kind() == Token.Kind.MEASURE) {
                draft.section.reads(token.text());
            }
            for (int part = 1; part < token.parts().size(); part += 2) {
                draft.section.reads(token.parts().get(part));
            }
        }
    }

    private void noteUseOfKeys(Phrase phrase, Definition definition, KeyUse use) {
        if (definition.module.equals(Lexicon.CORE)
                && phrase.arguments().stream().noneMatch(token -> token.text().equals("session.digits"))) {
            code.passesKeysOn();
        } else {
            // A loop that takes one key at a time, without asking anew, is collecting a number.
            code.usesKeys(use == KeyUse.CHOICE && blocks.inLoop() && !code.followsPrompt() ? KeyUse.ENTRY : use);
        }
    }

    private boolean directive(Phrase phrase) {
        if (ROUTING.contains(phrase.name())) {
            declare(phrase);
        } else if (phrase.name().equals("include")) {
            Token label = phrase.withoutMember().argument(0, "a label");
            literal(label);
            forbidInInitializer(phrase.head());
            refer(operands.of(label), label, "include", phrase.from(1));
        } else if (phrase.name().equals("keywords")) {
            if (!draft.section.isFunction()) {
                throw phrase.head().error("'keywords' belongs in a function");
            }
            draft.section.allowKeywords(phrase.withoutMember().arguments().stream()
                    .map(name -> Names.full(name.source(), file.unit.name()))
                    .toList());
        } else {
            return false;
        }
        return true;
    }

    private void declare(Phrase phrase) {
        phrase.argument(0, "an argument");
        List<String> arguments = new ArrayList<>();
        Map<String, String> keywords = new HashMap<>();
        for (Token token : phrase.arguments()) {
            if (token.isKeyword()) {
                keywords.put(token.key(), literal(token));
            } else {
                arguments.add(literal(token));
            }
        }
        file.declarations.add(
                new Declaration(draft.section.name(), phrase.head().word(), arguments, keywords));
    }

    private String literal(Token token) {
        return operands.of(token)
                .literal()
                .orElseThrow(
                        () -> token.error("a directive acts when the file is compiled, so it cannot read a symbol"));
    }

    private void command(Phrase phrase, boolean conditional) {
        List<Definition> candidates = lexicon.commands(phrase.name(), file);
        if (candidates.isEmpty()) {
            throw phrase.head().error(unknownCommand(phrase));
        }
        ParsedStatement statement = new ParsedStatement(this, phrase);
        Definition definition = statement.choose(candidates);
        if (!definition.initializer) {
            forbidInInitializer(phrase.head());
        }
        Runnable body = () -> {
            Action action = statement.compile(definition);
            file.hasDirective |= definition.directive;
            if (!definition.directive) {
                code.weigh(definition.module.equals(Lexicon.CORE) ? DATA_WEIGHT : Step.HEAVY);
                noteUseOfKeys(phrase, definition, definition.keys.apply(statement));
                code.emit(blocks.atEdge(action::run));
            }
        };
        if (!definition.closer.isEmpty() || lexicon.closesBlock(phrase.name())) {
            blocks.moduleBlock(phrase, definition.closer, conditional, body);
        } else {
            body.run();
        }
    }

    private String unknownCommand(Phrase phrase) {
        Token head = phrase.head();
        if (head.isKeyword() || head.kind() == Token.Kind.SYMBOL) {
            return "expected a command but found " + head.shown()
                    + "; store text with 'set %name value', and compute with '%name = expression' (blanks around '=')";
        }
        if (Outline.WORDS.contains(phrase.name())) {
            return head.shown() + " must start its line, and takes no member";
        }
        return "unknown command " + head.shown() + lexicon.advice(phrase.name(), file, lexicon::commandNames);
    }

    private void forbidInInitializer(Token token) {
        if (draft.initializer) {
            file.report.error(
                    token,
                    token.shown()
                            + " cannot stand in an initializer (the head of a library, or of a file with a section 'main'), which only declares and sets symbols");
        }
    }
}
