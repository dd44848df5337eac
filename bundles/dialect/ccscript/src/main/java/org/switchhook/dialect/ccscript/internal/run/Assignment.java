package org.switchhook.dialect.ccscript.internal.run;

import java.util.Arrays;
import java.util.List;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.Numbers;
import org.switchhook.api.module.Symbol;
import org.switchhook.dialect.ccscript.internal.symbol.NumberSymbol;

/** {@code %target... = expression}. */
public final class Assignment implements Op {
    /** The statement does not give the number of places. */
    public static final int NO_PLACES = -1;

    private final Operand[] targets;
    private final Expression expression;
    private final int places;
    private final String format;

    /** {@code format} is the type in whose form the result is written, or empty text. */
    public Assignment(List<Operand> targets, Expression expression, int places, String format) {
        this.targets = targets.toArray(Operand[]::new);
        this.expression = expression;
        this.places = places;
        this.format = format;
    }

    @Override
    public void run(Interpreter run) {
        if (targets.length > 1 || !format.isEmpty()) {
            assignAll(run);
            return;
        }
        Symbol symbol = existing(run, targets[0]);
        int used =
                places != NO_PLACES ? places : hasPlaces(symbol) ? ((NumberSymbol) symbol).places() : run.top.decimals;
        require(symbol.storeFixed(expression.compute(run, used), used));
    }

    private void assignAll(Interpreter run) {
        List<Symbol> symbols =
                Arrays.stream(targets).map(target -> existing(run, target)).toList();
        int used = places != NO_PLACES
                ? places
                : symbols.stream()
                        .filter(Assignment::hasPlaces)
                        .map(symbol -> ((NumberSymbol) symbol).places())
                        .findFirst()
                        .orElse(run.top.decimals);
        String result = Numbers.format(expression.compute(run, used), used);
        if (!format.isEmpty()) {
            Symbol formatter = run.newSymbol(format);
            require(formatter.store(result));
            result = formatter.read();
        }
        require(symbols.stream().noneMatch(Symbol::constant));
        for (Symbol symbol : symbols) {
            require(symbol.store(result));
        }
    }

    private static boolean hasPlaces(Symbol symbol) {
        return symbol instanceof NumberSymbol number && number.places() > 0;
    }

    private static Symbol existing(Interpreter run, Operand target) {
        Symbol symbol = target.find(run);
        if (symbol == null) {
            throw new CommandException("expr-sym-undefined");
        }
        return symbol;
    }

    private static void require(boolean stored) {
        if (!stored) {
            throw new CommandException("expr-cannot-assign");
        }
    }
}
