package org.switchhook.dialect.ccscript.internal.run;

import org.switchhook.api.module.Context;

/** {@code ( expression )} as an operand of a condition. */
public final class Computed extends Operand {
    private final Expression expression;

    public Computed(Expression expression) {
        super(Kind.TEMPLATE, "", "(...)");
        this.expression = expression;
    }

    @Override
    public String text(Context context) {
        return Long.toString(integer(context));
    }

    @Override
    public long integer(Context context) {
        return expression.compute((Interpreter) context, 0);
    }
}
