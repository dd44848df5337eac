package org.switchhook.service.xmlrpc.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.api.format.Metadata;
import org.switchhook.api.operations.Operations;
import org.switchhook.api.server.Home;
import org.switchhook.api.text.Texts;
import org.switchhook.audio.AudioEdits;
import org.switchhook.audio.AudioInfo;
import org.switchhook.audio.AudioLibrary;
import org.switchhook.config.AtomicFile;

/** {@code dir.*} and {@code file.*}, which reach only what is under {@code files/}. */
final class FileMethods {
    private static final Logger LOG = LoggerFactory.getLogger(FileMethods.class);
    private static final int KIBIBYTE = 1024;

    private final Home home;
    private final Operations operations;

    private interface DiskWork<T> {
        T run() throws IOException;
    }

    private interface AudioWork {
        Object run(AudioLibrary library) throws IOException;
    }

    FileMethods(Backend backend) {
        this.home = backend.server().home();
        this.operations = backend.operations();
    }

    void addTo(Methods methods) {
        methods.version("dir", 1, 0);
        methods.restricted(
                "boolean dir.test(string)", "Whether a folder exists.", call -> Files.isDirectory(folder(call, 0)));
        methods.restricted(
                "boolean dir.create(string)",
                "Creates a folder.",
                call -> works(() -> Files.createDirectories(folder(call, 0))));
        methods.restricted(
                "boolean dir.remove(string)", "Deletes a folder and all in it.", call -> remove(folder(call, 0)));
        methods.restricted(
                "boolean dir.move(string, string)",
                "Renames a folder.",
                call -> Files.isDirectory(folder(call, 0))
                        && works(() -> Files.move(folder(call, 0), folder(call, 1))));
        methods.restricted(
                "array dir.list(string)", "The paths in a folder.", call -> list(home.underFiles(call.text(0))));
        methods.restricted(
                "int dir.space(string)",
                "The free megabytes in a folder.",
                call -> Files.getFileStore(home.underFiles(call.text(0))).getUsableSpace() / KIBIBYTE / KIBIBYTE);
        methods.version("file", 1, 0);
        methods.restricted(
                "boolean file.test(string)", "Whether a file exists.", call -> Files.isRegularFile(file(call, 0)));
        methods.restricted(
                "boolean file.erase(string)",
                "Deletes a file.",
                call -> Files.isRegularFile(file(call, 0)) && works(() -> Files.deleteIfExists(file(call, 0))));
        methods.restricted("boolean file.move(string, string)", "Renames a file.", call -> {
            Path target = file(call, 1);
            return Files.isRegularFile(file(call, 0))
                    && works(() -> Files.move(file(call, 0), target, StandardCopyOption.ATOMIC_MOVE));
        });
        methods.restricted(
                "boolean file.copy(string, string)",
                "Copies a file to one of the same extension.",
                call -> copy(file(call, 0), file(call, 1)));
        methods.restricted(
                "boolean file.write(string, string)",
                "Adds a line to a text, or sets the note of a recording.",
                call -> {
                    Path file = file(call, 0);
                    return withLibrary(library -> write(library, file, call.text(1)));
                });
        methods.restricted("struct file.info(string)", "A file's type, length and note.", call -> {
            Path file = file(call, 0);
            return withLibrary(library -> info(library, file));
        });
    }

    private Path folder(Invocation call, int index) throws IOException {
        if (call.text(index).isEmpty()) {
            throw new Fault(Fault.BAD_VALUE, "name a folder inside files/");
        }
        return home.underFiles(call.text(index));
    }

    private Path file(Invocation call, int index) throws IOException {
        if (!call.text(index).matches("(?s).+/.*[^/]")) {
            throw new Fault(Fault.BAD_VALUE, "a file's path needs a folder, as in messages/one.wav");
        }
        return home.underFiles(call.text(index));
    }

    private List<String> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !String.valueOf(entry.getFileName()).startsWith("."))
                    .map(entry -> home.files().relativize(entry).toString())
                    .sorted()
                    .toList();
        }
    }

    private static boolean remove(Path folder) {
        return Files.isDirectory(folder)
                && works(() -> {
                    try (Stream<Path> tree = Files.walk(folder)) {
                        for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
                            Files.delete(path);
                        }
                    }
                    return folder;
                });
    }

    private static boolean copy(Path from, Path to) {
        if (!extensionOf(from).equals(extensionOf(to))) {
            throw new Fault(Fault.FILE_TYPE, "a copy must keep the extension");
        }
        return Files.isRegularFile(from) && !Files.isDirectory(to) && works(() -> AtomicFile.copy(from, to));
    }

    private static boolean write(AudioLibrary library, Path file, String text) throws IOException {
        if (!library.extensions().contains(extensionOf(file))) {
            return works(
                    () -> Files.writeString(file, text + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND));
        }
        if (library.format(extensionOf(file))
                .filter(format -> !format.headerless())
                .isEmpty()) {
            throw new Fault(Fault.FILE_TYPE, "audio without a header has no note");
        }
        AudioEdits.changeMetadata(library, file, metadata -> metadata.withText(Metadata.NOTE, text));
        return true;
    }

    private static Struct info(AudioLibrary library, Path file) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        Optional<AudioInfo> audio =
                attributes.isRegularFile() && library.extensions().contains(extensionOf(file))
                        ? Optional.of(library.info(file))
                        : Optional.empty();
        Duration length = audio.map(AudioInfo::duration).orElse(Duration.ZERO);
        String mime = audio.map(AudioInfo::mimeType)
                .orElse(Objects.toString(
                        URLConnection.guessContentTypeFromName(file.toString()), "application/octet-stream"));
        return new Struct()
                .with(
                        "type",
                        attributes.isDirectory()
                                ? "directory"
                                : audio.isPresent() ? "audio" : mime.startsWith("text/") ? "text" : "other")
                .with("mime", mime)
                .with("encoding", audio.map(info -> info.stream().encoding()).orElse("none"))
                .with(
                        "duration",
                        String.format(
                                Locale.ROOT,
                                "%d:%02d:%02d",
                                length.toHours(),
                                length.toMinutesPart(),
                                length.toSecondsPart()))
                .with("duration_int", length.toSeconds())
                .with("size", (attributes.size() + KIBIBYTE - 1) / KIBIBYTE)
                .with("modified", attributes.lastModifiedTime().toInstant())
                .with("note", audio.map(info -> info.metadata().note()).orElse(""));
    }

    private Object withLibrary(AudioWork work) {
        return operations.withPlugins(plugins -> {
            try {
                return work.run(new AudioLibrary(plugins));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static boolean works(DiskWork<?> work) {
        try {
            work.run();
            return true;
        } catch (IOException e) {
            LOG.warn("An XML-RPC request on a file failed: {}", Texts.printable(e.toString()));
            return false;
        }
    }

    private static String extensionOf(Path file) {
        return new ScriptSource(file, "").extension();
    }
}
