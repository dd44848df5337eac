package org.switchhook.dialect.ccscript.internal.run;

/**
 * The unit of execution; most statements are one step.
 *
 * @param blocked the signals that are not delivered during it
 * @param weight roughly how long it may take, in simple steps
 * @param text the source line for a trace, or empty text for a step that the compiler added
 */
public record Step(Op op, long blocked, int weight, int line, String text) {
    /** The weight of code that the dialect knows nothing about: the clock is read after each such step. */
    public static final int HEAVY = 64;
}
