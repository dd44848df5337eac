package org.switchhook.dialect.ccscript.internal.run;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Numbers;
import org.switchhook.api.module.Symbol;
import org.switchhook.api.module.Variable;

/** A compiled argument. */
public abstract class Operand implements Argument, Expression {
    private final Kind kind;
    private final String key;
    private final String source;

    Operand(Kind kind, String key, String source) {
        this.kind = kind;
        this.key = key;
        this.source = source;
    }

    @Override
    public final Kind kind() {
        return kind;
    }

    @Override
    public final String key() {
        return key.startsWith("%") ? key.substring(1) : key;
    }

    @Override
    public final String writtenKey() {
        return key;
    }

    @Override
    public final String source() {
        return source;
    }

    @Override
    public Optional<String> literal() {
        return Optional.empty();
    }

    @Override
    public boolean isSymbol() {
        return false;
    }

    @Override
    public long integer(Context context) {
        return Numbers.integer(text(context));
    }

    @Override
    public long evaluate(Interpreter run, int places) {
        return Numbers.truncated(text(run), places);
    }

    @Override
    public Variable variable(Context context) {
        throw new IllegalStateException(source + " is not a symbol");
    }

    /** The symbol that it names, if it names one that exists. */
    public @Nullable Symbol find(Interpreter run) {
        return null;
    }

    /** Its value, with no warning if it is undefined. */
    public String textOrEmpty(Interpreter run) {
        return text(run);
    }
}
