package org.switchhook.dialect.ccscript.internal.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.switchhook.api.module.ScriptFunction;
import org.switchhook.dialect.ccscript.internal.run.Arithmetic;
import org.switchhook.dialect.ccscript.internal.run.Expression;
import org.switchhook.dialect.ccscript.internal.run.Step;
import org.switchhook.dialect.ccscript.internal.syntax.Names;
import org.switchhook.dialect.ccscript.internal.syntax.Token;

/** Reads arithmetic, which runs strictly from left to right. */
final class ExpressionParser {
    private static final String OPERATORS = "+-*/%";
    private static final Pattern SQUEEZED = Pattern.compile("-?[0-9.]+[-+*/%].*");

    /** The expression is malformed, which by the language's rules is an error only when it runs. */
    private static final class MalformedException extends Exception {
        private static final long serialVersionUID = 1L;

        MalformedException() {
            super(null, null, false, false);
        }
    }

    private final SectionCompiler compiler;
    private final List<Token> tokens;
    private int at;

    private ExpressionParser(SectionCompiler compiler, List<Token> tokens) {
        this.compiler = compiler;
        this.tokens = tokens;
    }

    /** Reads all of the tokens, which follow {@code before}. */
    static Expression parse(SectionCompiler compiler, Token before, List<Token> tokens) {
        if (tokens.isEmpty()) {
            throw before.error("an expression must follow " + before.shown());
        }
        ExpressionParser parser = new ExpressionParser(compiler, tokens);
        try {
            Expression expression = parser.chain();
            if (parser.at < tokens.size()) {
                throw parser.malformed("an operator");
            }
            return expression;
        } catch (MalformedException e) {
            return (run, places) -> {
                throw new ArithmeticException("malformed");
            };
        }
    }

    private Expression chain() throws MalformedException {
        Expression left = operand();
        boolean added = false;
        while (at < tokens.size() && isOperator(tokens.get(at))) {
            Token token = tokens.get(at++);
            char operator = token.text().charAt(0);
            boolean adds = operator == '+' || operator == '-';
            if (added && !adds) {
                compiler.file.report.warn(
                        token,
                        () -> "operators have no precedence: this " + token.shown()
                                + " applies to the whole result on its left; add parentheses to say which order you mean");
            }
            added = adds;
            left = new Arithmetic(left, operator, operand());
        }
        return left;
    }

    private Expression operand() throws MalformedException {
        if (take("(")) {
            Expression inner = chain();
            expect(")");
            return inner;
        }
        if (at == tokens.size() || isOperator(tokens.get(at)) || tokens.get(at).isKeyword() || next(")") || next(",")) {
            throw malformed("a value");
        }
        Token token = tokens.get(at++);
        String word = token.word();
        if (!word.isEmpty() && Character.isLetter(word.charAt(0))) {
            return word(token, word);
        }
        if (!word.isEmpty() && !Names.isName(word) && SQUEEZED.matcher(word).matches()) {
            compiler.file.report.warn(
                    token, () -> "operators need blanks around them: " + token.shown() + " is read as one number");
        }
        return compiler.operands.of(token);
    }

    private Expression word(Token token, String name) throws MalformedException {
        ModuleWords.Formula formula = compiler.lexicon.find(name, compiler.file, module -> module.functions);
        if (formula == null) {
            Supplier<String> advice =
                    () -> compiler.lexicon.advice(name, compiler.file, module -> module.functions.keySet());
            if (next("(")) {
                throw token.error("unknown function " + token.shown() + advice.get());
            }
            compiler.file.report.warn(
                    token, () -> token.shown() + " is text, which counts as 0 (a symbol starts with %)" + advice.get());
            return compiler.operands.of(token);
        }
        List<Expression> arguments = new ArrayList<>();
        if (take("(") && !take(")")) {
            do {
                arguments.add(chain());
            } while (take(","));
            expect(")");
        }
        if (arguments.size() != formula.parameters()) {
            throw token.error(token.shown() + " takes " + formula.parameters() + " argument"
                    + (formula.parameters() == 1 ? "" : "s"));
        }
        compiler.code.weigh(Step.HEAVY);
        ScriptFunction function = formula.function();
        return (run, places) -> {
            long[] values = new long[arguments.size()];
            Arrays.setAll(values, i -> arguments.get(i).evaluate(run, places));
            return function.apply(run, values, places);
        };
    }

    private static boolean isOperator(Token token) {
        return token.isWord() && token.text().length() == 1 && OPERATORS.contains(token.text());
    }

    private boolean next(String word) {
        return at < tokens.size() && tokens.get(at).is(word);
    }

    private boolean take(String word) {
        boolean found = next(word);
        at += found ? 1 : 0;
        return found;
    }

    private void expect(String word) throws MalformedException {
        if (!take(word)) {
            throw malformed("an operator or '" + word + "'");
        }
    }

    private MalformedException malformed(String expected) {
        boolean ended = at == tokens.size();
        Token token = tokens.get(ended ? at - 1 : at);
        compiler.file.report.warn(
                token,
                () -> "expected " + expected + (ended ? " after " : " but found ") + token.shown()
                        + ", so this fails with expr-invalid");
        return new MalformedException();
    }
}
