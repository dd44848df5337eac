package org.switchhook.service.console.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.apache.karaf.shell.support.CommandException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one command from outside the console, in the console's words or in Bayonne's, and gives an exit status. */
final class CommandRunner {
    private static final Logger LOG = LoggerFactory.getLogger(CommandRunner.class);
    private static final int WRONG_USAGE = 2;

    private final SessionFactory sessions;

    private final Path folder;
    private final int width;

    /** @param folder what relative paths begin from
     * @param width that of the terminal, or 0 if there is none */
    CommandRunner(SessionFactory sessions, Path folder, int width) {
        this.sessions = sessions;
        this.folder = folder;
        this.width = width;
    }

    int run(List<String> words, PrintStream out, PrintStream err) {
        Optional<List<String>> translated;
        try {
            translated = BayonneWords.translate(words);
        } catch (IllegalArgumentException e) {
            out.println("error " + e.getMessage());
            return WRONG_USAGE;
        }
        return translated.isPresent() ? answerAsBayonne(translated.get(), out, err) : execute(words, out, err);
    }

    /** One line, {@code ok [value]} or {@code error reason}. Whatever else was printed goes to the error stream. */
    private int answerAsBayonne(List<String> words, PrintStream out, PrintStream err) {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream both = new PrintStream(printed, true, UTF_8);
        int status = execute(words, both, both);
        List<String> lines = new ArrayList<>(printed.toString(UTF_8).lines().toList());
        String last = lines.isEmpty() ? "" : " " + lines.remove(lines.size() - 1);
        lines.forEach(err::println);
        out.println((status == 0 ? "ok" : "error") + last);
        return status;
    }

    private int execute(List<String> words, PrintStream out, PrintStream err) {
        try {
            Object result = Roles.runAsLocalUser(() -> {
                try (Session session = sessions.create(InputStream.nullInputStream(), out, err)) {
                    session.currentDir(folder);
                    session.put(Listing.WIDTH, width);
                    return session.execute(CommandWords.toLine(words, session));
                }
            });
            if (result != null) {
                out.println(result instanceof Object[] items ? Arrays.toString(items) : result);
            }
            return 0;
        } catch (Exception e) {
            LOG.debug("A control command failed", e);
            err.println(Objects.toString(e.getMessage(), e.toString()).strip());
            return isWrongUsage(e) ? WRONG_USAGE : 1;
        }
    }

    /** The class of the second is private to Karaf's shell. */
    private static boolean isWrongUsage(Exception e) {
        boolean refused =
                e.getCause() != null && e.getCause().getClass().getSimpleName().equals("Refusal");
        return (e instanceof CommandException && !refused)
                || e.getClass().getSimpleName().equals("CommandNotFoundException");
    }
}
