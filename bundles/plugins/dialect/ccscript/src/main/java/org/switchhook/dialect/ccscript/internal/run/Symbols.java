package org.switchhook.dialect.ccscript.internal.run;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Symbol;
import org.switchhook.api.module.SymbolType;
import org.switchhook.api.module.Variable;
import org.switchhook.dialect.ccscript.internal.symbol.ComputedSymbol;
import org.switchhook.dialect.ccscript.internal.symbol.ConstantSymbol;
import org.switchhook.dialect.ccscript.internal.symbol.Footprint;
import org.switchhook.dialect.ccscript.internal.symbol.Limits;
import org.switchhook.dialect.ccscript.internal.symbol.SizedSymbol;

/** Finds and creates the symbols of one call by name. */
public final class Symbols {
    private final Interpreter run;
    private final Scope dotted = new Scope();
    private final Map<String, Symbol> builtIns = new HashMap<>();
    private final Map<String, String> published = new HashMap<>();
    private @Nullable SharedSymbols shared;

    /** Where our dotted symbols are, once another call has asked for them. */
    private @Nullable Map<String, List<String>> opened;

    /** The symbols of the call that {@code session} named. */
    private @Nullable Map<String, List<String>> attached;

    private boolean aliasesShared;
    private int count;
    private long memory;
    private final Footprint footprint = new Footprint(null);
    private long reported;

    Symbols(Interpreter run) {
        this.run = run;
    }

    public Symbol create(String type, List<String> state) {
        SymbolType maker = run.program().types().get(type);
        if (maker == null) {
            throw new CommandException("symtype-unknown");
        }
        return maker.create(run, state);
    }

    /** The symbol of a name in the scope that {@code pset} stores into. */
    public Variable inCaller(String name) {
        return new Binding(run, run.top.scope.outer, name, Binding.NO_SLOT);
    }

    /** Makes a local name stand for an existing symbol, unless the name exists. */
    public boolean alias(String name, String target) {
        if (find(run.top.scope, name, Binding.NO_SLOT) != null) {
            return false;
        }
        Object entry = requireNonNull(entry(run.top.scope, target));
        put(run.top.scope, name, entry, 0);
        aliasesShared |= entry instanceof SharedSymbols.Link;
        return true;
    }

    /** Makes dotted names mean another call's symbols, or with null our own. */
    public void attach(@Nullable Map<String, List<String>> store) {
        attached = store;
        forgetSlots();
    }

    @Nullable
    Symbol find(Scope scope, String name, int slot) {
        Object entry = entry(scope, name);
        if (entry instanceof SharedSymbols.Link link) {
            return shared().open(link);
        }
        Symbol symbol = (Symbol) entry;
        if (slot != Binding.NO_SLOT) {
            run.top.slots[slot] = symbol;
        }
        return symbol;
    }

    /** What a scope or an alias holds for a name: a symbol, a link that may lead nowhere yet, or null. */
    @Nullable
    Object entry(Scope scope, String name) {
        Scope home = home(scope, name);
        if (!home.equals(dotted)) {
            return home.entries.get(name);
        }
        if (name.startsWith("global.")) {
            return shared().global(name);
        }
        Symbol builtIn = builtIn(name);
        if (attached != null && (builtIn == null || name.startsWith("session."))) {
            return new SharedSymbols.Link(attached, name);
        }
        if (builtIn != null) {
            return builtIn;
        }
        return opened != null ? new SharedSymbols.Link(opened, name) : dotted.entries.get(name);
    }

    void add(Scope scope, String name, Symbol symbol) {
        if (entry(scope, name) instanceof SharedSymbols.Link link) {
            if (!name.startsWith("global.")) {
                charge(dotted, symbol.capacity());
            }
            shared().add(link, symbol);
        } else {
            put(scope, name, symbol, symbol.capacity());
            Scope home = home(scope, name);
            footprintOf(home).follow(symbol);
            SizedSymbol.chargeGrowth(symbol, characters -> grow(home, characters));
        }
    }

    void put(Scope scope, String name, Object entry, int capacity) {
        Scope home = home(scope, name);
        charge(home, capacity);
        if (home.entries.put(name, entry) != null) {
            count--;
        }
    }

    void discard(Scope scope) {
        count -= scope.entries.size();
        memory -= scope.memory;
        if (scope.footprint != null) {
            scope.footprint.add(-scope.footprint.bytes());
        }
    }

    /** Brings the call's share of the memory budget up to date. */
    void report() {
        if (footprint.bytes() != reported) {
            run.call().memory().add(footprint.bytes() - reported);
            reported = footprint.bytes();
        }
    }

    private Footprint footprintOf(Scope scope) {
        if (scope.footprint == null) {
            scope.footprint = new Footprint(footprint);
        }
        return scope.footprint;
    }

    void publish(String name, String value) {
        published.put(name, value);
    }

    /** Moves our dotted symbols to where another call can use them; it sees the built-in ones as they are now. */
    Map<String, List<String>> share() {
        Map<String, List<String>> store =
                opened != null ? opened : new OpenedSymbols(run.call().memory());
        opened = store;
        shared().acquire();
        IdentityHashMap<Object, Object> moved = new IdentityHashMap<>();
        dotted.entries.forEach((name, entry) -> {
            if (entry instanceof Symbol symbol) {
                store.put(name, SharedSymbols.resting(symbol));
                moved.put(symbol, new SharedSymbols.Link(store, name));
            }
        });
        dotted.entries.clear();
        for (Activation open = run.top; open != null; open = open.caller) {
            open.scope.entries.replaceAll((name, entry) -> moved.getOrDefault(entry, entry));
        }
        for (String name : run.program().builtIns().keySet()) {
            if (name.startsWith("session.")) {
                store.put(
                        name,
                        List.of(
                                ConstantSymbol.TYPE,
                                requireNonNull(builtIn(name)).peek()));
            }
        }
        forgetSlots();
        return store;
    }

    /** Whether a statement may reach a shared symbol without naming a global one. */
    boolean sharesUnseen() {
        return opened != null || attached != null || aliasesShared;
    }

    /** Takes the shared symbols unless another call keeps them, and tells whether it has them. */
    boolean tryShared() {
        return shared().tryAcquire();
    }

    /** Lets go of the shared symbols, and drops what a statement that hung has done to them. */
    void abandonShared() {
        if (shared != null) {
            shared.abandon();
        }
    }

    void releaseShared() {
        if (shared != null) {
            shared.release();
        }
    }

    private Scope home(Scope scope, String name) {
        if (name.indexOf('.') < 0) {
            return scope;
        }
        return scope.group != null && name.startsWith("local.") ? scope.group : dotted;
    }

    private @Nullable Symbol builtIn(String name) {
        Symbol symbol = builtIns.get(name);
        BuiltIn known = run.program().builtIns().get(name);
        if (symbol == null && (known != null || published.containsKey(name))) {
            BiConsumer<Context, String> writer = known == null ? null : known.writer();
            symbol = new ComputedSymbol(
                    known == null ? Variable.DEFAULT_CAPACITY : known.capacity(),
                    () -> known == null || published.containsKey(name)
                            ? published.getOrDefault(name, "")
                            : known.reader().apply(run),
                    writer == null ? null : value -> writer.accept(run, value));
            builtIns.put(name, symbol);
        }
        return symbol;
    }

    private void charge(Scope scope, int capacity) {
        if (count >= Limits.SYMBOLS) {
            throw Limits.exceeded();
        }
        grow(scope, capacity);
        footprintOf(scope).add(Footprint.SYMBOL);
        count++;
    }

    /** Counts the growth of a dotted symbol that rests where other calls can use it. */
    void growShared(int characters) {
        grow(dotted, characters);
    }

    private void grow(Scope scope, int characters) {
        if (characters > 0 && memory + characters > Limits.MEMORY) {
            throw Limits.exceeded();
        }
        memory += characters;
        scope.memory += characters;
    }

    private void forgetSlots() {
        for (Activation open = run.top; open != null; open = open.caller) {
            Arrays.fill(open.slots, null);
        }
    }

    private SharedSymbols shared() {
        if (shared == null) {
            shared = new SharedSymbols(run);
        }
        return shared;
    }
}
