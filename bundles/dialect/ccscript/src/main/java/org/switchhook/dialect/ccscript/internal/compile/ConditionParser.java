package org.switchhook.dialect.ccscript.internal.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchhook.dialect.ccscript.internal.run.Comparisons;
import org.switchhook.dialect.ccscript.internal.run.Computed;
import org.switchhook.dialect.ccscript.internal.run.Condition;
import org.switchhook.dialect.ccscript.internal.run.Operand;
import org.switchhook.dialect.ccscript.internal.run.Step;
import org.switchhook.dialect.ccscript.internal.run.Terms;
import org.switchhook.dialect.ccscript.internal.syntax.SourceException;
import org.switchhook.dialect.ccscript.internal.syntax.Suggestions;
import org.switchhook.dialect.ccscript.internal.syntax.Token;

/** Reads a condition from the start of some tokens. */
final class ConditionParser {
    private static final int TEXT_WEIGHT = 8;

    private final SectionCompiler compiler;
    private final List<Token> tokens;
    private int at;

    /** A lone value that looks like a test, and so probably explains whatever does not fit after it. */
    private @Nullable Token suspect;

    ConditionParser(SectionCompiler compiler, List<Token> tokens) {
        this.compiler = compiler;
        this.tokens = tokens;
    }

    /** Reads a condition that takes up all of the tokens; with none it is true. */
    static Condition whole(SectionCompiler compiler, List<Token> tokens) {
        if (tokens.isEmpty()) {
            return Condition.ALWAYS;
        }
        ConditionParser parser = new ConditionParser(compiler, tokens);
        Condition condition = parser.parse();
        if (!parser.rest().isEmpty()) {
            throw parser.leftOver();
        }
        return condition;
    }

    /** Reads it, and adds a step to wait for its blocking tests if it has any. */
    Condition parse() {
        List<Condition> terms = new ArrayList<>();
        List<Terms.Joiner> joiners = new ArrayList<>();
        Terms.Joiner joiner;
        do {
            terms.add(term());
            joiner = next("and") ? Terms.Joiner.AND : next("or") ? Terms.Joiner.OR : Terms.Joiner.NONE;
            joiners.add(joiner);
            at += joiner == Terms.Joiner.NONE ? 0 : 1;
        } while (joiner != Terms.Joiner.NONE);
        Terms all = new Terms(terms, joiners);
        if (all.blocks()) {
            compiler.code.emit(all::await);
            return Terms.AWAITED;
        }
        return terms.size() == 1 ? terms.get(0) : all;
    }

    List<Token> rest() {
        return tokens.subList(at, tokens.size());
    }

    void requireAtMostALabel() {
        if (rest().stream().filter(token -> !token.isKeyword()).count() != 1) {
            throw leftOver();
        }
    }

    private SourceException leftOver() {
        if (suspect != null) {
            return suspect.error("unknown test " + suspect.shown()
                    + compiler.lexicon.advice(
                            suspect.word().substring(1), compiler.file, module -> module.tests.keySet()));
        }
        Token token = tokens.get(at);
        String hint = Suggestions.didYouMean(
                token.word(),
                Stream.concat(Comparisons.operators().stream(), Stream.of("then", "and", "or"))
                        .toList());
        return token.error("expected an operator, 'and', 'or' or 'then' but found " + token.shown() + hint);
    }

    private Condition term() {
        String word = at < tokens.size() ? tokens.get(at).word() : "";
        boolean likeTest = word.length() > 1
                && (word.charAt(0) == '-' || word.charAt(0) == '!')
                && Character.isLetter(word.charAt(1));
        ModuleWords.Check check =
                likeTest ? compiler.lexicon.find(word.substring(1), compiler.file, module -> module.tests) : null;
        if (check != null) {
            at++;
            compiler.code.weigh(Step.HEAVY);
            return check.of(operand(), word.charAt(0) == '!');
        }
        Operand left = operand();
        String operator = at < tokens.size() ? tokens.get(at).word() : "";
        if (!Comparisons.operators().contains(operator)) {
            suspect = likeTest ? tokens.get(at - 1) : suspect;
            return run -> !left.text(run).isEmpty();
        }
        at++;
        Operand right = operand();
        if (operator.endsWith("~")) {
            compiler.code.weigh(Step.HEAVY);
            Token pattern = tokens.get(at - 1);
            return Comparisons.matching(
                    left,
                    right,
                    right.literal().map(text -> compiler.regex(pattern, text)).orElse(null),
                    operator.startsWith("!"));
        }
        compiler.code.weigh(Comparisons.isNumeric(operator) ? 1 : TEXT_WEIGHT);
        return Comparisons.of(left, operator, right);
    }

    private Operand operand() {
        if (at == tokens.size()) {
            throw tokens.get(at - 1)
                    .error("a value must follow " + tokens.get(at - 1).shown());
        }
        Token token = tokens.get(at++);
        if (token.isKeyword()) {
            throw token.error("operators need blanks around them: " + token.shown() + " is read as a keyword");
        }
        if (!token.is("(")) {
            return compiler.operands.of(token);
        }
        int start = at;
        for (int depth = 1; depth > 0; at++) {
            if (at == tokens.size()) {
                throw token.error("this '(' is never closed");
            }
            depth += next("(") ? 1 : next(")") ? -1 : 0;
        }
        return new Computed(ExpressionParser.parse(compiler, token, tokens.subList(start, at - 1)));
    }

    private boolean next(String word) {
        return at < tokens.size() && tokens.get(at).is(word);
    }
}
