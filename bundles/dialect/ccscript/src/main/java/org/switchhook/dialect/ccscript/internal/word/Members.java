package org.switchhook.dialect.ccscript.internal.word;

import org.switchhook.api.module.Argument;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Numbers;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.SyntaxException;
import org.switchhook.api.module.Variable;
import org.switchhook.dialect.ccscript.internal.symbol.Limits;

/** Numbers that a command takes as its member or as a keyword. */
final class Members {
    static final String DEFAULT_SIZE = Integer.toString(Variable.DEFAULT_CAPACITY);

    private Members() {}

    static boolean isNumber(String member) {
        return !member.isEmpty() && member.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    /** The keyword if it is there, else the member, which must be a number, else a default. */
    static Argument number(Statement statement, String keyword, String otherwise) {
        String member = statement.member();
        if (!member.isEmpty() && !isNumber(member)) {
            throw new SyntaxException(
                    "unknown member '" + member + "' for '" + statement.name() + "'; it takes a number");
        }
        return statement.keyword(keyword, member.isEmpty() ? otherwise : member);
    }

    /** Rejects a literal outside a range. */
    static Argument within(Argument number, int most, String what) {
        if (number.literal()
                .map(Numbers::integer)
                .filter(value -> value < 0 || value > most)
                .isPresent()) {
            throw new SyntaxException(number, what + " is limited to 0.." + most);
        }
        return number;
    }

    static Argument size(Argument size) {
        return within(size, Limits.TEXT, "the size of a string");
    }

    /** The capacity that a {@code size=} keyword asks for; zero or none means the usual one. */
    static long capacity(Context context, Argument size) {
        long asked = size.integer(context);
        return asked > 0 ? asked : Variable.DEFAULT_CAPACITY;
    }
}
