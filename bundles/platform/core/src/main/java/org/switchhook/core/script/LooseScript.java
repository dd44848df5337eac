package org.switchhook.core.script;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.switchhook.api.call.Cause;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.dialect.Dialect;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.server.Plugins;
import org.switchhook.api.server.Server;
import org.switchhook.api.text.Texts;

/** A script for one call, which is not among the files. */
public final class LooseScript {
    private static final int MOST_CHARACTERS = 1 << 20;

    private LooseScript() {}

    /** It blocks, and refuses with the script's first error. */
    public static ScriptSet.Entry compile(ScriptSource source, Plugins plugins, Server server)
            throws CallRefusedException {
        if (source.text().length() > MOST_CHARACTERS) {
            throw refusal("a call's own script may have " + MOST_CHARACTERS + " characters");
        }
        Dialect dialect = plugins.all(Dialect.class).stream()
                .filter(each -> each.extensions().contains(source.extension()))
                .max(Comparator.comparingInt(Dialect::precedence))
                .orElseThrow(() -> refusal("no dialect takes a script named " + source.path()));
        GuardedCompilation compiled = GuardedCompilation.of(dialect, List.of(source), plugins, server);
        Optional<Diagnostic> error =
                compiled.diagnostics().stream().filter(Diagnostic::isError).findFirst();
        if (error.isPresent() || !compiled.entries().containsKey(source.baseName())) {
            throw refusal(error.map(Diagnostic::headline).orElse(source.path() + " has nothing to run"));
        }
        return new ScriptSet.Entry(source.baseName(), dialect, compiled.image().orElseThrow());
    }

    private static CallRefusedException refusal(String reason) {
        return new CallRefusedException(Cause.NOT_FOUND, Texts.printable(reason));
    }
}
