package org.switchhook.cli.script;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.switchhook.api.server.Home;

/** A temporary home with the prompts of a home or project and a copy of its data, so that a trial changes nothing real. */
public final class ScratchHome implements Closeable {
    private static final long MOST_BYTES = 256L << 20;
    private static final int MOST_FILES = 10_000;

    /** What else is there may hold the address of a live database or cluster. */
    private static final Pattern SETTINGS =
            Pattern.compile("org\\.switchhook\\.(script|server|queue)\\.cfg|(trunks|timeslots|tones)\\.conf|.*\\.init");

    private static final Pattern NOT_FROM_A_HOME =
            Pattern.compile("org\\.switchhook\\.(sql|records|cluster)\\.cfg|.*\\.(token|key)");

    /** The server's own, which no script reads and which may be large. */
    private static final Pattern NOT_FOR_SCRIPTS = Pattern.compile("recording|records\\.db.*");

    private final Path root;
    private final Thread whenInterrupted = new Thread(this::deleteOrLeave);

    /**
     * @param isHome whether the folder is a server's home, whose synthesiser, web settings and plug-ins' settings apply too
     * @param withData whether the content of files and databases is needed, or only that the files are there
     */
    public ScratchHome(Path project, boolean isHome, boolean withData, Consumer<String> remarks) throws IOException {
        if (isHome && !Files.isDirectory(project)) {
            remarks.accept("there is no home at " + project + ", so an empty one is used");
        }
        root = Files.createTempDirectory("switchhook-script-");
        Runtime.getRuntime().addShutdownHook(whenInterrupted);
        try {
            link("prompts", project.resolve("prompts"));
            link("libexec", project.resolve("libexec"));
            link("scripts", Files.isDirectory(project.resolve("scripts")) ? project.resolve("scripts") : project);
            copy(
                    project.resolve("etc"),
                    path -> Files.isRegularFile(path)
                            && (isHome ? !isNamed(path, NOT_FROM_A_HOME) : isNamed(path, SETTINGS)),
                    true,
                    remarks);
            Home original = new Home(project);
            copy(
                    original.files(),
                    path -> !Files.isSymbolicLink(path) || !original.leadsOutOfFiles(path),
                    withData,
                    remarks);
            if (withData) {
                copy(
                        original.db(),
                        path -> !(original.db().equals(path.getParent()) && isNamed(path, NOT_FOR_SCRIPTS)),
                        true,
                        remarks);
            }
        } catch (IOException | UncheckedIOException e) {
            close();
            throw e;
        }
    }

    public Path root() {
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

    private static boolean isNamed(Path file, Pattern names) {
        return names.matcher(String.valueOf(file.getFileName())).matches();
    }

    /** Copies the shallowest files first, as far as the limits allow. */
    private void copy(Path from, Predicate<Path> wanted, boolean withContent, Consumer<String> remarks)
            throws IOException {
        Deque<Path> waiting = new ArrayDeque<>(List.of(from));
        long room = MOST_BYTES;
        Optional<Path> leftOut = Optional.empty();
        for (int count = 0; count < MOST_FILES && !waiting.isEmpty(); count++) {
            Path path = waiting.remove();
            Path copy = root.resolve(from.getFileName()).resolve(from.relativize(path));
            try {
                if (Files.isDirectory(path)) {
                    Files.createDirectories(copy);
                    try (Stream<Path> entries = Files.list(path)) {
                        entries.filter(wanted).limit(MOST_FILES).sorted().forEach(waiting::add);
                    }
                } else if (Files.isRegularFile(path) && !withContent) {
                    Files.createFile(copy);
                } else if (Files.isRegularFile(path) && Files.size(path) <= room) {
                    room -= Files.size(Files.copy(path, copy));
                } else if (Files.isRegularFile(path)) {
                    leftOut = Optional.of(path);
                }
            } catch (NoSuchFileException deletedByTheServerMeanwhile) {
                Files.deleteIfExists(copy);
            }
        }
        leftOut.or(() -> Optional.ofNullable(waiting.peek()))
                .ifPresent(path -> remarks.accept(
                        from + " is too large to copy whole, so the script does not see some files, such as " + path));
    }
}
