package org.switchhook.dialect.ccscript.internal.run;

import java.util.regex.Pattern;
import org.switchhook.api.module.KeyUse;

/**
 * The unit of execution; most statements are one step.
 *
 * @param blocked the signals that are not delivered during it
 * @param weight roughly how long it may take, in simple steps
 * @param text the source line for a trace, or empty text for a step that the compiler added
 * @param input the kind of input that it is, or that it leads straight to
 * @param yields whether it is a prompt that a key stops
 * @param namesGlobal whether it is likely to use a global symbol
 */
public record Step(
        Op op, long blocked, int weight, int line, String text, KeyUse input, boolean yields, boolean namesGlobal) {
    private static final Pattern GLOBAL = Pattern.compile("global.", Pattern.LITERAL | Pattern.CASE_INSENSITIVE);

    public Step(Op op, long blocked, int weight, int line, String text, KeyUse input, boolean yields) {
        this(
                op,
                blocked,
                weight,
                line,
                text,
                input,
                yields,
                text.indexOf('.') > 0 && GLOBAL.matcher(text).find());
    }

    public Step(Op op, long blocked, int weight, int line, String text) {
        this(op, blocked, weight, line, text, KeyUse.NONE, false);
    }

    /** The weight of code that the dialect knows nothing about: the clock is read after each such step. */
    public static final int HEAVY = 64;
}
