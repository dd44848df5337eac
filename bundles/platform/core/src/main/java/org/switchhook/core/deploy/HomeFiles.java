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
import java.util.Set;
import java.util.TreeSet;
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

    /** Makes these the files, and gives the paths of those that differ because the operator's are in their place. */
    List<String> become(Map<String, String> wanted) throws IOException {
        List<String> spared = new ArrayList<>();
        Set<String> paths = new TreeSet<>(written.keySet());
        paths.addAll(wanted.keySet());
        for (String path : paths) {
            Path file = store.home().root().resolve(path);
            String ours = written.getOrDefault(path, ABSENT);
            String next = wanted.getOrDefault(path, ABSENT);
            if (next.equals(ours)) {
                continue;
            }
            String found = Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && Files.isReadable(file)
                    ? Store.digestOf(file)
                    : Files.exists(file, LinkOption.NOFOLLOW_LINKS) ? "not ours" : ABSENT;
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
