package org.switchhook.core.deploy;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.config.AtomicFile;

/**
 * The files that KARs have put into the home. One that is no longer as it was written is the operator's, and stays as it is.
 *
 * @param written their digests by their paths, which this keeps up to date
 */
record HomeFiles(Store store, Map<String, String> written) {
    private static final Logger LOG = LoggerFactory.getLogger(HomeFiles.class);
    private static final String ABSENT = "";

    /** The digests that paths must get for these to be the files, with empty text for one that must go. */
    Map<String, String> changesTo(Map<String, String> wanted) {
        Map<String, String> changes = new TreeMap<>();
        written.keySet().forEach(path -> changes.put(path, ABSENT));
        changes.putAll(wanted);
        changes.entrySet().removeIf(written.entrySet()::contains);
        return changes;
    }

    /** Notes which of these changes were made before the server died, lest they be taken for the operator's. */
    void recall(Map<String, String> changes) throws IOException {
        for (Map.Entry<String, String> change : changes.entrySet()) {
            if (digestAt(change.getKey()).equals(change.getValue())) {
                written.put(change.getKey(), change.getValue());
            }
        }
        written.values().removeIf(ABSENT::equals);
    }

    /** Makes these the files, and gives the paths of those that differ because the operator's are in their place. */
    List<String> become(Map<String, String> wanted) throws IOException {
        List<String> spared = new ArrayList<>();
        for (String path : changesTo(wanted).keySet()) {
            Path file = store.home().root().resolve(path);
            String ours = written.getOrDefault(path, ABSENT);
            String next = wanted.getOrDefault(path, ABSENT);
            String found = digestAt(path);
            if (next.equals(ABSENT)) {
                if (found.equals(ours) && !file.toFile().delete()) {
                    LOG.warn("{} cannot be deleted, and stays although its KAR has gone", file);
                }
                written.remove(path);
            } else if (found.equals(ours) || found.equals(next)) {
                write(file, next, path.startsWith("libexec/"));
                written.put(path, next);
            } else {
                spared.add(path);
            }
        }
        return spared;
    }

    private String digestAt(String path) throws IOException {
        Path file = store.home().root().resolve(path);
        return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && Files.isReadable(file)
                ? Store.digestOf(file)
                : Files.exists(file, LinkOption.NOFOLLOW_LINKS) ? "not ours" : ABSENT;
    }

    private void write(Path file, String digest, boolean executable) throws IOException {
        Path folder = requireNonNull(file.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        AtomicFile.replace(
                file,
                partial -> Files.setPosixFilePermissions(
                        Files.copy(store.fileOf(digest), partial),
                        PosixFilePermissions.fromString(executable ? "rwx------" : "rw-------")));
    }
}
