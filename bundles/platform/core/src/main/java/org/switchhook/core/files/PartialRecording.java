package org.switchhook.core.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.server.Home;
import org.switchhook.audio.AudioSpec;
import org.switchhook.config.AtomicFile;
import org.switchhook.config.FileStamp;
import org.switchhook.text.Failures;

/**
 * The hidden file in which a recording grows, beside the one that it is to become. A note in {@code db/recording/} says
 * where it is going, so that the next start can deliver it after a crash. Every method blocks.
 *
 * @param first the name under which it shows meanwhile, if no other file has that name
 */
public record PartialRecording(Path file, Path first, Path target, Path note) {
    private static final Logger LOG = LoggerFactory.getLogger(PartialRecording.class);
    private static final int PATHS_IN_A_NOTE = 3;

    /** Makes the note, and names a file of that extension which does not exist yet. */
    public static PartialRecording begin(Home home, Path first, Path target, String extension) throws IOException {
        for (Path name : List.of(first, target)) {
            Files.createDirectories(requireNonNull(name.getParent()));
            if (Files.exists(name) && !(Files.isRegularFile(name) && Files.isWritable(name))) {
                throw new IOException(name + " is not a file that may be written");
            }
        }
        Path file = hiddenBeside(target, extension);
        Path note =
                Files.createDirectories(notes(home)).resolve(UUID.randomUUID().toString());
        Files.write(
                note,
                Stream.of(file, first, target)
                        .map(path -> home.root().relativize(path).toString())
                        .toList());
        return new PartialRecording(file, first, target, note);
    }

    /** Delivers the recordings that a crash has cut short. No call may be running. */
    public static void recoverAll(Home home) {
        try {
            for (Path note : FileStamp.ofFolder(notes(home)).keySet()) {
                try {
                    recover(home, note);
                } catch (IOException e) {
                    LOG.error("The recording that {} names cannot be recovered: {}", note, Failures.describe(e));
                }
            }
        } catch (IOException e) {
            LOG.error("{} cannot be read: {}", notes(home), Failures.describe(e));
        }
    }

    private static void recover(Home home, Path note) throws IOException {
        List<Path> lines =
                Files.readAllLines(note).stream().map(home.root()::resolve).toList();
        if (lines.size() < PATHS_IN_A_NOTE) {
            Files.delete(note);
            return;
        }
        PartialRecording draft = new PartialRecording(lines.get(0), lines.get(1), lines.get(2), note);
        if (lines.size() > PATHS_IN_A_NOTE && Files.exists(draft.file) && !draft.target.startsWith(home.cache())) {
            LOG.warn("A recording that a crash cut short is kept as {}", draft.keepAtOrBeside(draft.target));
        } else {
            draft.discard();
        }
    }

    public static String extensionOf(Path file) {
        return AudioSpec.ANY.extensionOf(file.toString());
    }

    /** Gives the file its first name as well, so that it plays under that while it grows and after a crash. */
    public void show() {
        try {
            if (extensionOf(first).equals(extensionOf(file))) {
                Files.createLink(first, file);
            }
        } catch (IOException takenOrNoHardLinks) {
            LOG.debug("{} stays hidden", file, takenOrNoHardLinks);
        }
    }

    /** Says that the file is worth recovering. */
    public void noteSound() throws IOException {
        Files.write(note, List.of("sound"), StandardOpenOption.APPEND);
    }

    /** Whether another file has this name. */
    public boolean wouldReplace(Path name) throws IOException {
        return Files.exists(name) && !isShownAs(name);
    }

    /** Gives the file a name in one step, in place of any other file of that name. */
    public void deliver(Path name) throws IOException {
        if (wouldReplace(name)) {
            Files.setPosixFilePermissions(file, Files.getPosixFilePermissions(name));
            try (FileChannel content = FileChannel.open(file, StandardOpenOption.WRITE)) {
                content.force(false);
            }
        }
        if (!name.equals(first)) {
            hide();
        }
        if (!isShownAs(name)) {
            move(file, name);
        }
        forget();
    }

    /** Gives the file this name, or one like it if that would replace a file or belie its format, and tells which. */
    public Path keepAtOrBeside(Path name) throws IOException {
        String stem = String.valueOf(name.getFileName()).replaceFirst("\\.[^.]*$", "");
        String extension = "." + extensionOf(file);
        Path free = extensionOf(name).equals(extensionOf(file)) ? name : name.resolveSibling(stem + extension);
        for (int n = 1; wouldReplace(free); n++) {
            free = name.resolveSibling(stem + "-recovered-" + n + extension);
        }
        deliver(free);
        return free;
    }

    public void discard() throws IOException {
        hide();
        forget();
    }

    /** Renames in one step, also to another file system. */
    public static void move(Path from, Path to) throws IOException {
        try {
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        } catch (java.nio.file.AtomicMoveNotSupportedException anotherFileSystem) {
            AtomicFile.copy(from, to);
            Files.delete(from);
        }
    }

    private void hide() throws IOException {
        if (isShownAs(first)) {
            Files.deleteIfExists(first);
        }
    }

    private void forget() throws IOException {
        Files.deleteIfExists(file);
        Files.deleteIfExists(note);
    }

    private boolean isShownAs(Path name) throws IOException {
        try {
            return Files.isSameFile(name, file);
        } catch (NoSuchFileException absent) {
            return false;
        }
    }

    private static Path hiddenBeside(Path name, String extension) {
        return name.resolveSibling(".recording-" + UUID.randomUUID() + "." + extension);
    }

    private static Path notes(Home home) {
        return home.db().resolve("recording");
    }
}
