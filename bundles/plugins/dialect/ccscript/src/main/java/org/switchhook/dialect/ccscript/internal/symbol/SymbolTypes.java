package org.switchhook.dialect.ccscript.internal.symbol;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Symbol;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.text.Numbers;

/** The types of the language itself. */
public final class SymbolTypes {
    private static final Map<String, Function<List<String>, Symbol>> NEEDING_NO_CALL = needingNoCall();

    private SymbolTypes() {}

    /** {@code decimals} gives the places of a fresh number. */
    public static void define(Vocabulary vocabulary, java.util.function.ToIntFunction<Context> decimals) {
        NEEDING_NO_CALL.forEach((name, restore) -> vocabulary.type(name, (context, state) -> restore.apply(state)));
        for (String name : List.of("number", "num")) {
            vocabulary.type(name, (context, state) -> NumberSymbol.restore(state, decimals.applyAsInt(context)));
        }
        vocabulary.type(
                "timer",
                (context, state) -> new TimerSymbol(context.call().server().lanes()::nanoTime, state));
        vocabulary.type("lock", (context, state) -> new LockSymbol(context.call(), state));
        vocabulary.type("timeslot", TimeslotSymbol::new);
    }

    /** A symbol from its state, unless its type means something only to a call. */
    public static Optional<Symbol> restoreWithoutCall(String type, List<String> state) {
        // A number that has a state has its places in it.
        return Optional.ofNullable(NEEDING_NO_CALL.get(type.equals("number") ? "integer" : type))
                .map(restore -> restore.apply(state));
    }

    private static Map<String, Function<List<String>, Symbol>> needingNoCall() {
        Map<String, Function<List<String>, Symbol>> types = new HashMap<>();
        for (String name : List.of(TextSymbol.TYPE, "str", "var")) {
            types.put(name, TextSymbol::restore);
        }
        for (String name : List.of("integer", "int")) {
            types.put(name, state -> NumberSymbol.restore(state, 0));
        }
        for (String name : List.of(ArraySymbol.TYPE, "stack", "fifo")) {
            types.put(name, state -> ItemsSymbol.restore(name, state));
        }
        types.put("char", state -> new TextSymbol(1));
        types.put(ConstantSymbol.TYPE, state -> new ConstantSymbol(String.join("", state)));
        types.put("sequence", SequenceSymbol::restore);
        types.put("bool", storing(BoolSymbol::new));
        types.put("counter", storing(CounterSymbol::new));
        types.put("date", storing(DateSymbol::new));
        types.put("time", storing(TimeSymbol::new));
        types.put("position", storing(PositionSymbol::new));
        return types;
    }

    static CommandException refusal(String text, String wanted) {
        return CommandException.unreadable("set-type-invalid", text, wanted);
    }

    static long whole(String text) {
        try {
            return Numbers.whole(text);
        } catch (CommandException noNumber) {
            throw refusal(text, Numbers.FORM);
        }
    }

    /** A type whose whole state is one value to store. */
    private static Function<List<String>, Symbol> storing(Supplier<Symbol> fresh) {
        return state -> {
            Symbol symbol = fresh.get();
            state.forEach(symbol::store);
            return symbol;
        };
    }
}
