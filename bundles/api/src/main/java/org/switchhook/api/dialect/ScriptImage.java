package org.switchhook.api.dialect;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;
import org.switchhook.api.call.Call;

/** Compiled scripts. An image never changes and is shared by all loops. */
@ConsumerType
public interface ScriptImage {
    /** Every error and warning of the compilation. */
    List<Diagnostic> diagnostics();

    /** The names that may receive a call, in lower case, each with its file. A file's own entry has its base name. */
    Map<String, Path> entries();

    /** Prepares one of the {@link #entries()} to run on a call. Called on the call's loop. */
    ScriptRun start(String entry, Call call);
}
