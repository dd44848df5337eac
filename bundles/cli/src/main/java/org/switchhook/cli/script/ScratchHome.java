package org.switchhook.cli.script;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A temporary home with a project's prompts and a copy of its data, so that a trial changes nothing that is real. */
final class ScratchHome implements Closeable {
    private static final long MOST_BYTES = 256L << 20;
    private static final int MOST_FILES = 10_000;

    private final Path root;
    private final Thread whenInterrupted = new Thread(this::deleteOrLeave);

    ScratchHome(Path project, boolean withData, Consumer<String> remarks) throws IOException {
        root = Files.createTempDirectory("switchhook-script-");
        Runtime.getRuntime().addShutdownHook(whenInterrupted);
        try {
            link("prompts", project.resolve("prompts"));
            link("libexec", project.resolve("libexec"));
            link("scripts", Files.isDirectory(project.resolve("scripts")) ? project.resolve("scripts") : project);
            copy(project.resolve("etc"), 1, ScratchHome::namesNothingReal, remarks);
            if (withData) {
                copy(project.resolve("files"), Integer.MAX_VALUE, file -> true, remarks);
                copy(project.resolve("db"), Integer.MAX_VALUE, file -> true, remarks);
            } else {
                // The compiler only asks whether a file is there.
                link("files", project.resolve("files"));
            }
        } catch (IOException | UncheckedIOException e) {
            close();
            throw e;
        }
    }

    Path root() {
        return root;
    }

    @Override
    public void close() throws IOException {
        delete();
        Runtime.getRuntime().removeShutdownHook(whenInterrupted);
    }

    private void link(String name, Path folder) throws IOException {
        if (Files.isDirectory(folder)) {
            Files.createSymbolicLink(root.resolve(name), folder.toAbsolutePath());
        }
    }

    private void deleteOrLeave() {
        try {
            delete();
        } catch (IOException | UncheckedIOException stillInUse) {
            System.err.println("switchhook: " + root + " is left behind");
        }
    }

    /** The walk does not follow the links to the project. */
    private void delete() throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        }
    }

    /** Other configuration may hold the address of a live database. */
    private static boolean namesNothingReal(Path file) {
        return file.endsWith("org.switchhook.script.cfg")
                || file.endsWith("trunks.conf")
                || file.endsWith("tones.conf")
                || file.toString().endsWith(".init");
    }

    private void copy(Path from, int depth, Predicate<Path> wanted, Consumer<String> remarks) throws IOException {
        if (!Files.isDirectory(from)) {
            return;
        }
        List<Path> paths;
        try (Stream<Path> walk = Files.walk(from, depth, FileVisitOption.FOLLOW_LINKS)) {
            paths = walk.filter(path -> path.equals(from) || wanted.test(path))
                    .limit(MOST_FILES + 1L)
                    .toList();
        }
        if (paths.size() > MOST_FILES
                || paths.stream().mapToLong(path -> path.toFile().length()).sum() > MOST_BYTES) {
            remarks.accept(from + " is too large to copy, so the script does not see it; --home runs it in place");
            return;
        }
        for (Path path : paths) {
            Path copy = root.resolve(from.getFileName()).resolve(from.relativize(path));
            if (Files.isDirectory(path)) {
                Files.createDirectories(copy);
            } else if (Files.isRegularFile(path)) {
                Files.copy(path, copy);
            }
        }
    }
}
