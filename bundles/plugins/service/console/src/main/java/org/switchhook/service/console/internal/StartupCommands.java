package org.switchhook.service.console.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.server.Server;
import org.switchhook.api.text.Texts;
import org.switchhook.config.TextFileException;
import org.switchhook.config.TextFiles;

/** Runs the commands of {@code etc/startup.conf}, once, when the server has become ready. */
@Component(
        immediate = true,
        service = {})
public final class StartupCommands {
    private static final Logger LOG = LoggerFactory.getLogger(StartupCommands.class);
    private static final int MAX_BYTES = 1 << 20;

    @Activate
    @SuppressWarnings("rawtypes") // As Declarative Services wants it.
    public StartupCommands(
            @Reference Server server,
            @Reference SessionFactory sessions,
            @Reference(target = "(switchhook.ready=true)") CompletionStage ready) {
        CompletionStage<?> whenReady = ready;
        var unused = whenReady.thenRun(() -> {
            Path file = server.home().etc().resolve("startup.conf");
            if (server.shared("org.switchhook.service.console").putIfAbsent("started", true) == null
                    && Files.exists(file)) {
                var unusedWorker = server.lanes()
                        .start(
                                "startup",
                                () -> run(
                                        file,
                                        new CommandRunner(
                                                sessions, server.home().root(), 0)));
            }
        });
    }

    private static void run(Path file, CommandRunner runner) {
        List<String> lines;
        try {
            lines = TextFiles.read(file, MAX_BYTES).lines().toList();
        } catch (TextFileException e) {
            LOG.error("{}:{}:{}: {}", file, e.line(), e.column(), e.getMessage());
            return;
        } catch (IOException e) {
            LOG.error("{} cannot be read: {}", file, e.toString());
            return;
        }
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).replace('\u00a0', ' ').strip();
            if (!line.isEmpty() && Character.isLetterOrDigit(line.charAt(0))) {
                ByteArrayOutputStream printed = new ByteArrayOutputStream();
                PrintStream both = new PrintStream(printed, true, UTF_8);
                boolean worked = runner.run(List.of(line), both, both) == 0;
                String answer = Texts.printable(printed.toString(UTF_8).strip());
                if (worked) {
                    LOG.info("{}:{}: {}", file, i + 1, answer);
                } else {
                    LOG.error("{}:{}: {}", file, i + 1, answer);
                }
            }
        }
    }
}
