package org.switchhook.shell.internal;

import java.security.PrivilegedAction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.security.auth.Subject;
import org.apache.karaf.bundle.core.BundleService;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;
import org.apache.karaf.shell.api.console.Command;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Parser;
import org.apache.karaf.shell.api.console.Registry;
import org.apache.karaf.shell.api.console.Session;
import org.jspecify.annotations.Nullable;

/** One of Karaf's commands, with something in front that may refuse it or do its work. */
record WrappedCommand(Command original, Front front) implements Command {
    /** What runs in a command's place. */
    interface Front {
        @Nullable
        Object execute(Command original, Session session, List<Object> arguments) throws Exception;
    }

    @Override
    public @Nullable Object execute(Session session, List<Object> arguments) throws Exception {
        return Refusal.of(() -> front.execute(original, session, arguments));
    }

    /** Puts the fronts before the commands of their full names. */
    static List<WrappedCommand> install(Registry registry, Map<String, Front> fronts) {
        List<WrappedCommand> installed = new ArrayList<>();
        for (Command command : asAdministrator(registry::getCommands)) {
            Front front = fronts.get(command.getScope() + ":" + command.getName());
            if (front != null) {
                WrappedCommand wrapped = new WrappedCommand(command, front);
                registry.unregister(command);
                registry.register(wrapped);
                installed.add(wrapped);
            }
        }
        return installed;
    }

    /** Asks Karaf with every role, as it hides commands and bundles from others. A bad question has no answers. */
    static <T> List<T> asAdministrator(PrivilegedAction<List<T>> query) {
        Subject subject = new Subject();
        Stream.of("admin", "manager", "viewer", BundleService.SYSTEM_BUNDLES_ROLE)
                .forEach(role -> subject.getPrincipals().add(new RolePrincipal(role)));
        try {
            return Subject.doAs(subject, query);
        } catch (RuntimeException reportedByKarafsOwnCommand) {
            return List.of();
        }
    }

    void uninstall(Registry registry) {
        registry.unregister(this);
        registry.register(original);
    }

    @Override
    public String getScope() {
        return original.getScope();
    }

    @Override
    public String getName() {
        return original.getName();
    }

    @Override
    public String getDescription() {
        return original.getDescription();
    }

    @Override
    public Completer getCompleter(boolean scoped) {
        return original.getCompleter(scoped);
    }

    @Override
    public Parser getParser() {
        return original.getParser();
    }
}
