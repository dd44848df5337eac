package org.switchhook.meetings;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.text.Texts;
import org.switchhook.text.Strings;

/** The rule for the names of rooms and queues, and for labels. */
public final class Names {
    private static final int LONGEST = 128;

    private Names() {}

    /** What is wrong with a name, if anything. */
    public static Optional<String> objectionTo(String kind, String name) {
        return !name.isBlank() && name.length() <= LONGEST && Texts.isPrintable(name)
                ? Optional.empty()
                : Optional.of("the name of a " + kind + " is one line of 1 to " + LONGEST + " characters, not '"
                        + Texts.printable(Strings.cut(name, LONGEST)) + "'");
    }

    /** A constant as scripts, commands and addresses spell it. */
    public static String word(Enum<?> constant) {
        return Strings.lower(constant.name()).replace('_', '-');
    }

    /**
     * The constant of a word.
     *
     * @throws OperationException if there is none
     */
    public static <E extends Enum<E>> E constant(Class<E> type, String word) {
        List<String> words = Stream.of(type.getEnumConstants()).map(Names::word).toList();
        int index = words.indexOf(Strings.lower(word));
        if (index < 0) {
            throw new OperationException(
                    OperationException.Kind.INVALID,
                    "'" + Strings.cut(word, LONGEST) + "' is not one of " + String.join(", ", words));
        }
        return type.getEnumConstants()[index];
    }
}
