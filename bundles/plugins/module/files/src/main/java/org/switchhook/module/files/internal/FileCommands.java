package org.switchhook.module.files.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.Syntax;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.api.server.FileName;
import org.switchhook.api.server.FileResolver;
import org.switchhook.api.text.Texts;
import org.switchhook.config.AtomicFile;

/** {@code erase}, {@code write}, {@code copy}, {@code move} and {@code link}. */
final class FileCommands {
    private record Paths(Path source, Path target) {}

    private FileCommands() {}

    static void define(Vocabulary words) {

        words.command("erase", FileCommands::erase).arguments(1, 1).keywords(NameOptions.keywords());
        words.command("write", FileCommands::write).arguments(1, Syntax.MANY).keywords(NameOptions.keywords());
        for (String name : List.of("copy", "move", "link")) {
            words.command(name, FileCommands::transfer).arguments(2, 2).keywords(NameOptions.keywords());
        }
    }

    private static Action erase(Statement statement) {
        NameOptions options = NameOptions.of(statement);
        Argument file = statement.argument(0, "");
        return context -> {
            FileName name = options.resolve(context, file);
            FileResolver files = context.call().server().files();
            DiskWork.run(
                    context,
                    "write-failed",
                    () -> {
                        Path path = files.forWriting(name);
                        return Optional.ofNullable(
                                !Files.isDirectory(path) && Files.deleteIfExists(path) ? path : null);
                    },
                    erased -> erased.ifPresent(path -> context.call().fileMoved(path, Optional.empty())));
        };
    }

    private static Action write(Statement statement) {
        NameOptions options = NameOptions.of(statement);
        Argument file = statement.argument(0, "");
        List<Argument> text = statement.argumentsFrom(1);
        return context -> {
            FileName name = options.resolve(context, file);
            FileResolver files = context.call().server().files();
            String line = Texts.printable(context.join(text)) + "\n";
            DiskWork.run(
                    context,
                    "write-failed",
                    () -> {
                        Path path = files.forWriting(name);
                        Files.createDirectories(requireNonNull(path.getParent()));
                        // One write to a file that is open for appending, so that the lines of several calls do not
                        // mingle.
                        try (OutputStream out =
                                Files.newOutputStream(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
                            out.write(line.getBytes(UTF_8));
                        }
                        return path;
                    },
                    written -> {});
        };
    }

    private static Action transfer(Statement statement) {
        String command = statement.name();
        NameOptions options = NameOptions.of(statement);
        List<Argument> both = statement.arguments();
        return context -> {
            List<FileName> names = options.resolve(context, both);
            if (names.size() != 2) {
                throw new CommandException("target-invalid");
            }
            FileResolver files = context.call().server().files();
            DiskWork.run(
                    context,
                    command.equals("copy") ? "write-failed" : command + "-failed",
                    () -> transfer(command, files, names.get(0), names.get(1)),
                    paths -> {
                        if (command.equals("move")) {
                            context.call().fileMoved(paths.source(), Optional.of(paths.target()));
                        }
                    });
        };
    }

    /** Only a copy may be made of a prompt: writing to a link to one would change it. */
    private static Paths transfer(String command, FileResolver files, FileName from, FileName to) throws IOException {
        Path target = files.forWriting(to);
        Path source = (command.equals("copy") ? files.find(from) : Optional.of(files.forWriting(from)))
                .orElseThrow(() -> new CommandException("source-invalid"));
        if (!extensionOf(source).equalsIgnoreCase(extensionOf(target))) {
            throw new CommandException("filename-mismatch");
        }
        if (!Files.isRegularFile(source)) {
            throw new CommandException("source-invalid");
        }
        if (Files.isDirectory(target)) {
            throw new CommandException("target-invalid");
        }
        // Through a symbolic link, two names can be one, and the move would delete the only file.
        if (!Files.exists(target) || !source.toRealPath().equals(target.toRealPath())) {
            replace(target, command, source);
        }
        return new Paths(source, target);
    }

    /** The new file is made beside the target, so that a full disk costs neither of the two. */
    private static void replace(Path target, String command, Path source) throws IOException {
        Path folder;
        try {
            folder = Files.createDirectories(requireNonNull(target.getParent()));
        } catch (java.nio.file.FileAlreadyExistsException notAFolder) {
            throw new CommandException("target-invalid");
        }
        if (command.equals("link")) {
            AtomicFile.replace(target, partial -> Files.createLink(partial, source));
        } else if (!command.equals("move")) {
            AtomicFile.copy(source, target);
        } else if (!Files.getFileStore(source).equals(Files.getFileStore(folder))) {
            AtomicFile.copy(source, target);
            Files.delete(source);
        } else if (Files.exists(target) && Files.isSameFile(source, target)) {
            // rename(2) would leave both of these hard links.
            Files.delete(source);
        } else {
            Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private static String extensionOf(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
