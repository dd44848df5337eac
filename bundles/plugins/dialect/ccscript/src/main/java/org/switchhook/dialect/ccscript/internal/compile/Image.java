package org.switchhook.dialect.ccscript.internal.compile;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.switchhook.api.call.Call;
import org.switchhook.api.dialect.Declaration;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.dialect.ScriptImage;
import org.switchhook.api.dialect.ScriptRun;
import org.switchhook.api.dialect.Transfer;
import org.switchhook.dialect.ccscript.internal.run.Program;
import org.switchhook.dialect.ccscript.internal.run.Runner;
import org.switchhook.dialect.ccscript.internal.run.Section;
import org.switchhook.text.Strings;

/** Compiled scripts. */
record Image(
        Program program,
        List<Diagnostic> diagnostics,
        Map<String, Path> entries,
        Map<String, Path> sections,
        Set<String> emptyEntries,
        Set<String> suppliedEntries,
        List<Transfer> transfers,
        List<Declaration> declarations,
        CompiledFiles files)
        implements ScriptImage {
    @Override
    public ScriptRun start(String entry, Call call) {
        Section section = program.sections().get(Strings.lower(entry));
        if (section == null || !entries.containsKey(section.name())) {
            throw new IllegalArgumentException(entry + " may not receive a call");
        }
        return new Runner(program, section, call);
    }
}
