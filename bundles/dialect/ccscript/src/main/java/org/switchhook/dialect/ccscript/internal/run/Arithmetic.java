package org.switchhook.dialect.ccscript.internal.run;

import java.math.BigInteger;
import org.switchhook.api.module.Numbers;

/** One operator and its operands. */
public record Arithmetic(Expression left, char operator, Expression right) implements Expression {
    @Override
    public long evaluate(Interpreter run, int places) {
        long a = left.evaluate(run, places);
        long b = right.evaluate(run, places);
        return switch (operator) {
            case '+' -> Math.addExact(a, b);
            case '-' -> Math.subtractExact(a, b);
            case '*' -> places == 0 ? Math.multiplyExact(a, b) : scale(a, b, Numbers.unit(places));
            case '/' -> scale(a, Numbers.unit(places), b);
            default -> a % b;
        };
    }

    /** {@code value * times / over}, where only the result has to fit. */
    private static long scale(long value, long times, long over) {
        long product = value * times;
        if (Math.multiplyHigh(value, times) == product >> 63 && product != Long.MIN_VALUE) {
            return product / over;
        }
        return BigInteger.valueOf(value)
                .multiply(BigInteger.valueOf(times))
                .divide(BigInteger.valueOf(over))
                .longValueExact();
    }
}
