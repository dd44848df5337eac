package org.switchhook.core.script;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.operations.ScriptStatus;
import org.switchhook.config.FileStamp;
import org.switchhook.config.Settling;
import org.switchhook.core.Catalog;
import org.switchhook.text.Failures;
import org.switchhook.text.Strings;

/** Recompiles when a script or the routing configuration changes. It polls, which also follows links and network file systems. */
public final class ScriptWatcher {

    private static final Set<String> CONFIGURATION = Set.of("conf", "sched");
    private static final FileStamp UNREAD = new FileStamp(FileTime.fromMillis(0), 0, "");
    private static final Logger LOG = LoggerFactory.getLogger(ScriptWatcher.class);

    private final Path folder;
    private final Catalog catalog;
    private final Settling<Map<Path, FileStamp>> changes = new Settling<>(Map.of());
    private Map<Path, FileStamp> seen = Map.of();
    private Map<Path, FileStamp> configuration = Map.of();
    private boolean unreadable;

    public ScriptWatcher(Path folder, Catalog catalog) {
        this.folder = folder;
        this.catalog = catalog;
    }

    /** Looks for changes, and tells how long to wait before looking again. */
    public synchronized Duration poll() {
        look();
        if (changes.hasSettledAt(seen)) {
            ScriptSet compiled =
                    configurationIn(seen).equals(configuration) ? catalog.update(take()) : catalog.load(take());
            long taken = compiled.files().stream()
                    .filter(file -> file.state() == ScriptStatus.State.CURRENT)
                    .count();
            LOG.info("Scripts changed: {} compiled", taken == 1 ? "1 file" : taken + " files");
        }
        return Settling.pause(changes.isChanging());
    }

    public synchronized ScriptSet compileNow() {
        return catalog.load(list());
    }

    /** The files as they are now, which the caller is to have compiled. */
    public synchronized List<Path> list() {
        look();
        return take();
    }

    private List<Path> take() {
        changes.take(seen);
        configuration = configurationIn(seen);
        return seen.keySet().stream().filter(file -> file.startsWith(folder)).toList();
    }

    private Map<Path, FileStamp> configurationIn(Map<Path, FileStamp> files) {
        Map<Path, FileStamp> own = new HashMap<>(files);
        own.keySet().removeIf(file -> file.startsWith(folder));
        return own;
    }

    private void look() {
        try {
            Map<Path, FileStamp> files = FileStamp.ofFolder(
                    catalog.etc(),
                    name -> CONFIGURATION.contains(Strings.lower(name.substring(name.lastIndexOf('.') + 1))));
            files.putAll(FileStamp.ofFolder(folder));
            Subfolders.filesBelow(folder).forEach(file -> files.put(file, UNREAD));
            seen = files;
            unreadable = false;
        } catch (IOException | DirectoryIteratorException e) {
            if (!unreadable) {
                LOG.error("{} cannot be read, so the scripts stay as they are: {}", folder, Failures.describe(e));
            }
            unreadable = true;
        }
    }
}
