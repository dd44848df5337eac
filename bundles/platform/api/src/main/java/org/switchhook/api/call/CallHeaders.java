package org.switchhook.api.call;

import java.util.regex.Pattern;
import org.switchhook.api.text.Texts;

/** The rules for the headers that scripts and operators add to a call's signalling, whatever its protocol. */
public final class CallHeaders {
    /** Begins the {@linkplain CallRequest#attributes() attribute} that sets a header of an outgoing call. */
    public static final String ATTRIBUTE_PREFIX = "header.";

    /** How many one call may have. */
    public static final int MOST = 32;

    private static final int LONGEST_VALUE = 1024;
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][\\w.!%*+`'~-]{0,63}");

    private CallHeaders() {}

    /** Whether the name is one word and the value one line, so that neither can pose as another header. */
    public static boolean isValid(String name, String value) {
        return NAME.matcher(name).matches() && value.length() <= LONGEST_VALUE && Texts.isPrintable(value);
    }
}
