package org.switchhook.dialect.ccscript.internal.symbol;

import java.util.List;
import java.util.function.Supplier;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Symbol;
import org.switchhook.api.module.SymbolType;
import org.switchhook.api.module.Vocabulary;

/** The types of the language itself. */
public final class SymbolTypes {
    private SymbolTypes() {}

    /** {@code decimals} gives the places of a fresh number. */
    public static void define(Vocabulary vocabulary, java.util.function.ToIntFunction<Context> decimals) {
        for (String name : List.of(TextSymbol.TYPE, "str", "var")) {
            vocabulary.type(name, (context, state) -> TextSymbol.restore(state));
        }
        for (String name : List.of("integer", "int")) {
            vocabulary.type(name, (context, state) -> NumberSymbol.restore(state, 0));
        }
        for (String name : List.of("number", "num")) {
            vocabulary.type(name, (context, state) -> NumberSymbol.restore(state, decimals.applyAsInt(context)));
        }
        for (String name : List.of(ArraySymbol.TYPE, "stack", "fifo")) {
            vocabulary.type(name, (context, state) -> ItemsSymbol.restore(name, state));
        }
        vocabulary.type("char", (context, state) -> new TextSymbol(1));
        vocabulary.type(ConstantSymbol.TYPE, (context, state) -> new ConstantSymbol(String.join("", state)));
        vocabulary.type("sequence", (context, state) -> SequenceSymbol.restore(state));
        vocabulary.type(
                "timer",
                (context, state) -> new TimerSymbol(context.call().server().clock(), state));
        vocabulary.type("lock", (context, state) -> new LockSymbol(context.call(), state));
        vocabulary.type("timeslot", TimeslotSymbol::new);
        vocabulary.type("bool", storing(BoolSymbol::new));
        vocabulary.type("counter", storing(CounterSymbol::new));
        vocabulary.type("date", storing(DateSymbol::new));
        vocabulary.type("time", storing(TimeSymbol::new));
        vocabulary.type("position", storing(PositionSymbol::new));
    }

    /** A type whose whole state is one value to store. */
    private static SymbolType storing(Supplier<Symbol> fresh) {
        return (context, state) -> {
            Symbol symbol = fresh.get();
            state.forEach(symbol::store);
            return symbol;
        };
    }
}
