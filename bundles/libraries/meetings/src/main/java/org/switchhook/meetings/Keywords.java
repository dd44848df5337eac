package org.switchhook.meetings;

import java.util.function.Function;
import java.util.function.Predicate;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.SyntaxException;
import org.switchhook.api.operations.OperationException;

/** Reads the keywords that take one of a few words. A literal is checked when compiling. */
public final class Keywords {
    private Keywords() {}

    private enum Switch {
        YES,
        NO
    }

    /** One of the constants of an enum, spelt as {@link Names#word} does. */
    public static <E extends Enum<E>> Function<Context, E> choice(Statement statement, String keyword, E otherwise) {
        Argument argument = statement.keyword(keyword, Names.word(otherwise));
        Class<E> type = otherwise.getDeclaringClass();
        try {
            argument.literal().ifPresent(word -> Names.constant(type, word));
        } catch (OperationException e) {
            throw new SyntaxException(argument, keyword + "= " + e.getMessage());
        }
        return context -> {
            try {
                return Names.constant(type, argument.text(context));
            } catch (OperationException e) {
                throw new CommandException(keyword + "-invalid", String.valueOf(e.getMessage()));
            }
        };
    }

    /** {@code yes} or {@code no}. */
    public static Predicate<Context> flag(Statement statement, String keyword, boolean otherwise) {
        Function<Context, Switch> choice = choice(statement, keyword, otherwise ? Switch.YES : Switch.NO);
        return context -> choice.apply(context) == Switch.YES;
    }

    /** A prompt's name, in which {@code *} is replaced, since it is played apart from its statement. */
    public static String prompt(Context context, Argument name) {
        String text = name.text(context);
        return text.startsWith("*::") ? context.file() + text.substring(1) : text;
    }
}
