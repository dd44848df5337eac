package org.switchhook.api.dialect;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;
import org.switchhook.api.server.Plugins;
import org.switchhook.api.server.Server;

/** A script language, published as a service. */
@ConsumerType
public interface Dialect {
    /** A short name in lower case, such as {@code ccscript}. */
    String name();

    /** Where files of two dialects have one base name, that of the higher precedence takes the calls. */
    default int precedence() {
        return 0;
    }

    /** The extensions of its files, in lower case and without the dot. */
    Set<String> extensions();

    /** The text of a file that is not in a Unicode encoding, if the file itself declares the one that it is in. */
    default Optional<String> decodeDeclared(byte[] content) {
        return Optional.empty();
    }

    /**
     * Compiles all of the dialect's files, off the loops. A file with an error is left out whole and the others load.
     * The core compiles again whenever a file or a plug-in changes, and stands in the last good text for a file that
     * has errors.
     *
     * @param plugins what the image, and the calls that run it, may use
     */
    ScriptImage compile(List<ScriptSource> sources, Plugins plugins, Server server);

    /**
     * The same when nothing but some files has changed since an image, whose work may be used again for the others. That
     * image must go on working.
     */
    default ScriptImage recompile(ScriptImage previous, List<ScriptSource> sources, Plugins plugins, Server server) {
        return compile(sources, plugins, server);
    }

    /** The symbols that its calls share, if the language has any. */
    default Optional<GlobalSymbols> globals(Server server) {
        return Optional.empty();
    }
}
