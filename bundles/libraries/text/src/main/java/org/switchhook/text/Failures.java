package org.switchhook.text;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.switchhook.api.text.Texts;

/** Words for what a plug-in threw. */
public final class Failures {
    private static final int MAX_CAUSES = 10;

    private Failures() {}

    /** Its stack trace as text: a log that kept the throwable would keep the plug-in's class loader too. */
    public static String trace(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return trace.toString();
    }

    /** The innermost cause on one line. */
    public static String describe(Throwable failure) {
        Throwable root = failure;
        for (int depth = 0; depth < MAX_CAUSES && root.getCause() != null; depth++) {
            root = root.getCause();
        }
        String message = root.getMessage();
        String type = root.getClass().getSimpleName();
        return Texts.printable(message == null ? type : type + ": " + message);
    }
}
