package org.switchhook.core.osgi;

import java.net.BindException;
import org.switchhook.api.text.SettingException;
import org.switchhook.core.plugin.Conduct;
import org.switchhook.text.Failures;

/** Why a version of a plug-in cannot take over. It holds text only, so that it pins none of that version's classes. */
final class StartFailure extends Exception {
    private static final long serialVersionUID = 1L;

    private final String missingService;
    private final boolean endsTheStart;
    private final String trace;

    private StartFailure(String reason, String missingService, boolean endsTheStart, String trace) {
        super(reason, null, false, false);
        this.trace = trace;
        this.missingService = missingService;
        this.endsTheStart = endsTheStart;
    }

    static StartFailure because(String reason) {
        return because(reason, "");
    }

    static StartFailure because(String reason, String trace) {
        return new StartFailure(reason, "", false, trace);
    }

    static StartFailure needing(String service) {
        return new StartFailure("it needs the service " + service + ", which is not there", service, false, "");
    }

    static StartFailure of(Throwable thrown) {
        if (thrown instanceof StartFailure failure) {
            return failure;
        }
        return thrown instanceof BindException || thrown instanceof SettingException
                ? new StartFailure(String.valueOf(thrown.getMessage()), "", true, "")
                : because("it failed to start: " + Failures.describe(thrown), Conduct.traceOf(thrown));
    }

    String reason() {
        return String.valueOf(getMessage());
    }

    /** Whether the arrival of a service of this interface makes it worth trying again. */
    boolean isCuredBy(String service) {
        return missingService.equals(service);
    }

    /** The stack of what was thrown, or empty text. */
    String trace() {
        return trace;
    }

    /** For the log. */
    String inFull() {
        return trace.isEmpty() ? reason() : reason() + "\n\t" + trace;
    }

    /** The same as the failure of a KAR that has this plug-in. */
    StartFailure naming(String plugin) {
        return new StartFailure(plugin + ": " + reason(), missingService, endsTheStart, trace);
    }

    boolean lacksAService() {
        return !missingService.isEmpty();
    }

    boolean endsTheStart() {
        return endsTheStart;
    }
}
