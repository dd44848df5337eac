package org.switchhook.dialect.ccscript.internal.run;

import org.switchhook.api.module.CommandException;

/** Fixed-point arithmetic. */
public interface Expression {
    /**
     * The value with so many places.
     *
     * @throws ArithmeticException on overflow or division by zero
     */
    long evaluate(Interpreter run, int places);

    /** As {@link #evaluate}, with a fault as the script's error. */
    default long compute(Interpreter run, int places) {
        try {
            return evaluate(run, places);
        } catch (ArithmeticException e) {
            throw new CommandException("expr-invalid");
        }
    }
}
