package org.switchhook.shell.internal;

import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.apache.karaf.shell.api.console.Candidate;
import org.apache.karaf.shell.api.console.Command;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Parser;
import org.apache.karaf.shell.api.console.Session;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.server.ActivePlugins.Hold;

/** One name at the console. It runs the newest version of its command, which stays loaded until that has finished. */
public final class LastingCommand implements Command {
    private final String scope;
    private final String name;

    /** Newest first. */
    private final Deque<Version> versions = new ConcurrentLinkedDeque<>();

    private record Version(Command command, Hold hold) {}

    LastingCommand(Command first, Hold hold) {
        scope = first.getScope();
        name = first.getName();
        add(first, hold);
    }

    void add(Command command, Hold hold) {
        versions.addFirst(new Version(command, hold));
    }

    /** Tells whether that was the last version. */
    boolean remove(Command command) {
        versions.removeIf(version -> version.command().equals(command));
        return versions.isEmpty();
    }

    @Override
    public @Nullable Object execute(Session session, List<Object> arguments) throws Exception {
        // A version is withdrawn before it is let go, so one that cannot be held is not the first again.
        for (Version version = versions.peek(); version != null; version = versions.peek()) {
            if (version.hold().tryRetain()) {
                try {
                    Command command = version.command();
                    return Refusal.of(() -> command.execute(session, arguments));
                } finally {
                    version.hold().release();
                }
            }
        }
        throw new IllegalStateException("the plug-in of " + scope + ":" + name + " has gone");
    }

    /** The class with its options, under the name by which Karaf's own commands give it. */
    public @Nullable Object getActionClass() throws ReflectiveOperationException {
        Command command = newest().orElse(null);
        return command == null
                ? null
                : command.getClass().getMethod("getActionClass").invoke(command);
    }

    @Override
    public String getScope() {
        return scope;
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public String getDescription() {
        return newest().map(Command::getDescription).orElse("");
    }

    /** A session keeps it, so it must keep no version. */
    @Override
    public Completer getCompleter(boolean scoped) {
        return new Completer() {
            @Override
            public int complete(Session session, CommandLine line, List<String> candidates) {
                return present()
                        .map(completer -> completer.complete(session, line, candidates))
                        .orElse(-1);
            }

            @Override
            public void completeCandidates(Session session, CommandLine line, List<Candidate> candidates) {
                present().ifPresent(completer -> completer.completeCandidates(session, line, candidates));
            }

            private Optional<Completer> present() {
                return newest().map(command -> command.getCompleter(scoped));
            }
        };
    }

    @Override
    public @Nullable Parser getParser() {
        return newest().map(Command::getParser).orElse(null);
    }

    private Optional<Command> newest() {
        return Optional.ofNullable(versions.peek()).map(Version::command);
    }
}
