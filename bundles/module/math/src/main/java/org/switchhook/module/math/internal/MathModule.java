package org.switchhook.module.math.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.function.DoubleUnaryOperator;
import org.osgi.service.component.annotations.Component;
import org.switchhook.api.module.Numbers;
import org.switchhook.api.module.ScriptFunction;
import org.switchhook.api.module.ScriptModule;
import org.switchhook.api.module.Vocabulary;

/** Functions for expressions, and random numbers. */
@Component
public final class MathModule implements ScriptModule {
    /** Drops the error of floating point first, or the sine of 30 degrees would be truncated to just under a half. */
    private static final MathContext TRUSTED_DIGITS = new MathContext(14);

    @Override
    public String name() {
        return "math";
    }

    @Override
    public void define(Vocabulary words) {
        words.function("abs", 1, (context, x, places) -> Math.absExact(x[0]));
        words.function("min", 2, (context, x, places) -> Math.min(x[0], x[1]));
        words.function("max", 2, (context, x, places) -> Math.max(x[0], x[1]));
        words.function("limit", 3, (context, x, places) -> Math.min(Math.max(x[0], x[1]), x[2]));
        words.function("int", 1, (context, x, places) -> x[0] - x[0] % Numbers.unit(places));
        words.function("round", 2, (context, x, places) -> x[0] - x[0] % x[1]);
        words.function(
                "sqrt",
                1,
                (context, x, places) -> BigInteger.valueOf(x[0])
                        .multiply(BigInteger.valueOf(Numbers.unit(places)))
                        .sqrt()
                        .longValueExact());
        words.function("pi", 0, (context, x, places) -> truncate(Math.PI * Numbers.unit(places)));
        words.function("sine", 2, scaled(Math::sin));
        words.function("cosine", 2, scaled(Math::cos));
        words.function("tangent", 2, scaled(Math::tan));
        words.function("arctangent", 2, scaled(Math::atan));
        Dice.define(words);
    }

    private static ScriptFunction scaled(DoubleUnaryOperator function) {
        return (context, x, places) -> truncate(x[1] * function.applyAsDouble(x[0] * Math.PI / x[1]));
    }

    private static long truncate(double value) {
        if (!Double.isFinite(value)) {
            throw new ArithmeticException("not a number");
        }
        return BigDecimal.valueOf(value).round(TRUSTED_DIGITS).toBigInteger().longValueExact();
    }
}
