package org.switchhook.dialect.ccscript.internal.run;

import java.util.Optional;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Numbers;

/** Text known when compiling. */
public final class Literal extends Operand {

    private final String value;
    private final long integer;

    /** Whether the operand is a short whole number, so that its integer value is also its value in an expression. */
    private final boolean whole;

    public Literal(String key, String source, String value) {
        super(Kind.LITERAL, key, source);
        this.value = value;
        this.integer = Numbers.integer(value);
        this.whole = !value.isEmpty() && value.charAt(0) <= '9' && value.equals(Long.toString(integer));
    }

    public static Literal of(String value) {
        return new Literal("", value, value);
    }

    @Override
    public Optional<String> literal() {
        return Optional.of(value);
    }

    @Override
    public String text(Context context) {
        return value;
    }

    @Override
    public long integer(Context context) {
        return integer;
    }

    @Override
    public long evaluate(Interpreter run, int places) {
        return whole ? Math.multiplyExact(integer, Numbers.unit(places)) : Numbers.truncated(value, places);
    }
}
