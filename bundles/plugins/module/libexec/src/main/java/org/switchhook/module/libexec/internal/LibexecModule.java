package org.switchhook.module.libexec.internal;

import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.module.ScriptModule;
import org.switchhook.api.module.Syntax;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.api.server.Server;

/** The commands that run external programs. */
@Component
public final class LibexecModule implements ScriptModule {
    private final ProgramReaper reaper;

    @Activate
    public LibexecModule(@Reference Lanes lanes) {
        reaper = new ProgramReaper(lanes);
    }

    @Override
    public String name() {
        return "libexec";
    }

    @Override
    public boolean implicit() {
        return true;
    }

    @Override
    public void define(Vocabulary words) {
        Server server = words.server();
        words.command("libexec", statement -> new LibexecCommand(statement, server, reaper))
                .anyMember()
                .anyKeyword()
                .arguments(1, Syntax.MANY);
        words.command("detach", statement -> new DetachCommand(statement, server, reaper))
                .anyKeyword()
                .arguments(1, Syntax.MANY);
    }

    @Deactivate
    void close() throws InterruptedException {
        reaper.close();
    }
}
