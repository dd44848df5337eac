package org.switchhook.dialect.ccscript.internal.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.Call;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.KeyListener;
import org.switchhook.api.module.Symbol;
import org.switchhook.api.module.Variable;
import org.switchhook.api.module.Wait;
import org.switchhook.dialect.ccscript.internal.symbol.ConstantSymbol;
import org.switchhook.dialect.ccscript.internal.symbol.Limits;
import org.switchhook.dialect.ccscript.internal.syntax.Names;

/** The state of one call's script, which is also what its commands see. */
public final class Interpreter implements Context {
    private static final int MAX_WARNINGS = 100;

    private final Program program;
    private final Call call;
    private final Symbols symbols = new Symbols(this);
    private final Transfers transfers;
    private final Map<Class<?>, Object> states = new HashMap<>();
    private final Set<String> warned = new HashSet<>();
    private String separator = ",";

    final Dispatcher dispatcher = new Dispatcher(this);
    final Accumulator accumulator = new Accumulator();
    Activation top;

    @Nullable
    Suspension waiting;

    boolean finished;
    boolean transaction;

    /** Whether an error that nothing handled is ending the call. */
    boolean failed;

    /** Whether the lock on shared symbols is held. */
    boolean sharing;

    /** The block that the running statement opens or closes. */
    Loop.@Nullable Site blockSite;

    boolean awaited;

    @Nullable
    CommandException awaitedFailure;

    Interpreter(Program program, Section entry, Call call) {
        this.program = program;
        this.call = call;
        this.top = new Activation(null, entry, new Scope(), false);
        this.transfers = new Transfers(this, entry);
    }

    public Program program() {
        return program;
    }

    public Symbols symbols() {
        return symbols;
    }

    public Transfers transfers() {
        return transfers;
    }

    public int decimals() {
        return top.decimals;
    }

    /** The places of an expression whose statement and targets set none. */
    int places() {
        return top.decimals == 0 ? Expression.NO_PLACES : top.decimals;
    }

    public void setDecimals(int places) {
        top.decimals = places;
    }

    /** Whether undotted names are those of the top level. */
    public boolean inTopScope() {
        return top.scope.outer.equals(top.scope);
    }

    String separator() {
        return separator;
    }

    void setSeparator(String token) {
        separator = token;
    }

    /** Logs a remark about the running statement, once, so that a loop cannot flood the log. */
    public void warn(String message) {
        warnAt(place(), message);
    }

    void warnAt(String place, String message) {
        String remark = place + ": " + message;
        if (warned.size() < MAX_WARNINGS && warned.add(remark)) {
            call.warn(remark);
        }
    }

    String position() {
        return top.section.name() + " " + place();
    }

    String place() {
        return top.body.unit().path().getFileName() + ":" + top.step().line();
    }

    /** Runs code that may fail as a command does. */
    void perform(Action action) {
        try {
            action.run(this);
        } catch (CommandException e) {
            fail(e);
        }
    }

    void fail(CommandException failure) {
        boolean limit = failure.detail().isEmpty() && failure.error().endsWith("-limit");
        dispatcher.fail(failure.error(), limit ? "the statement exceeds a limit" : failure.detail());
    }

    /** Control went elsewhere, which ends a transaction and abandons a wait. */
    void jumped() {
        transaction = false;
        if (waiting != null) {
            waiting.interrupt();
        }
    }

    void finish() {
        finished = true;
    }

    /** Whether a step must wait, because it needs shared symbols that another call has. It takes them if it can. */
    boolean mustWaitFor(Step step) {
        return (step.namesGlobal() || symbols.sharesUnseen()) && !sharing && !symbols.tryShared();
    }

    void releaseShared() {
        if (sharing) {
            sharing = false;
            symbols.releaseShared();
        }
    }

    Binding bind(String name) {
        return new Binding(this, top.scope, Names.full(name, top.body.unit().name()), Binding.NO_SLOT);
    }

    @Override
    public Call call() {
        return call;
    }

    @Override
    public String file() {
        return top.body.unit().name();
    }

    @Override
    public List<String> values(List<Argument> arguments) {
        List<String> values = new ArrayList<>(arguments.size());
        long length = 0;
        for (Argument argument : AllArguments.spread(this, arguments)) {
            String value = argument.text(this);
            length = Limits.size(length + value.length(), 2 * Limits.TEXT);
            values.add(value);
        }
        return values;
    }

    @Override
    public String join(List<Argument> arguments) {
        if (arguments.size() == 1) {
            return arguments.get(0).text(this);
        }
        StringBuilder joined = new StringBuilder();
        for (int i = 0; i < arguments.size(); i++) {
            Limits.size(joined.append(arguments.get(i).text(this)).length(), 2 * Limits.TEXT);
        }
        return joined.toString();
    }

    @Override
    public Variable variable(String name) {
        return bind(name);
    }

    @Override
    public Symbol newSymbol(String type) {
        return symbols.create(type, List.of());
    }

    @Override
    public Symbol newConstant(String value) {
        return new ConstantSymbol(value);
    }

    @Override
    public void publish(String name, String value) {
        symbols.publish(name, value);
    }

    @Override
    public <T> T state(Class<T> type, Supplier<T> create) {
        Object state = states.get(type);
        if (state == null) {
            state = create.get();
            states.put(type, state);
        }
        return type.cast(state);
    }

    @Override
    public Optional<String> findCall(String name) {
        int slash = name.indexOf('/');
        boolean knownDriver = slash < 0
                || call.plugins().all(Driver.class).stream()
                        .anyMatch(driver -> driver.name().equalsIgnoreCase(name.substring(0, slash)));
        return knownDriver ? call.server().findCall(name.substring(slash + 1)) : Optional.empty();
    }

    @Override
    public boolean raise(String... alternatives) {
        return !finished && dispatcher.raise(alternatives);
    }

    @Override
    public List<String> labels(String eventClass) {
        return dispatcher.labels(eventClass);
    }

    @Override
    public boolean hasSection(String label) {
        return program.find(label, top.body.unit()) != null;
    }

    @Override
    public void go(String label) {
        new Destination(Literal.of(label), top.body.unit()).go(this);
    }

    @Override
    public void exit() {
        transfers.exit("");
    }

    @Override
    public Wait block() {
        dispatcher.error = Dispatcher.NO_ERROR;
        return suspend();
    }

    @Override
    public Wait suspend() {
        if (waiting != null) {
            throw new IllegalStateException("the script is already waiting");
        }
        waiting = new Suspension(this);
        return waiting;
    }

    @Override
    public void openBlock(KeyListener keys, Runnable closed) {
        top.open(new Loop(requireNonNull(blockSite, "the command opens no block")) {
            @Override
            void closed() {
                closed.run();
            }

            @Override
            boolean listens() {
                return true;
            }

            @Override
            boolean pressed(char key) {
                return keys.pressed(key);
            }
        });
    }

    @Override
    public void closeBlock(boolean again) {
        Loop.Site site = requireNonNull(blockSite, "the command closes no block");
        Branches.tail(site, run -> again).run(this);
    }
}
