package org.switchhook.core.deploy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.config.FileStamp;
import org.switchhook.text.Failures;

/** Follows the jars and KARs of {@code deploy/}, and enters each in the ledger once it has come to rest. */
public final class DeployFolder {
    private static final Logger LOG = LoggerFactory.getLogger(DeployFolder.class);

    /** A jar is copied for the store, for its bundle and for its generation, and may be unpacked. */
    private static final int COPIES = 5;

    private static final int SPARE_BYTES = 1 << 20;

    private final Path folder;
    private final Ledger ledger;
    private final Intake intake;
    private final LongSupplier room;
    private final Map<Path, FileStamp> entered = new HashMap<>();
    private final Set<Path> karafs = new HashSet<>();
    private final Set<Path> waiting = new HashSet<>();
    private Map<Path, FileStamp> seen = Map.of();
    private boolean looked;

    /** @param room tells how many bytes are free where the copies go */
    public DeployFolder(Ledger ledger, Intake intake, LongSupplier room) {
        this.intake = intake;
        this.folder = ledger.store().home().deploy();
        this.ledger = ledger;
        this.room = room;
    }

    /** Whether a bundle at this location came straight from this file. */
    public static boolean isAt(Path file, String location) {
        return location.endsWith(file.toUri().getRawPath())
                || location.endsWith(file.toFile().toURI().getRawPath());
    }

    /** The plain jars, which Karaf wraps and installs. */
    public List<Path> plainJars() {
        return karafs.stream().filter(file -> Intake.hasExtension(file, ".jar")).toList();
    }

    public boolean isChanging() {
        return !entered.equals(seen);
    }

    /** Looks for changes, and tells whether the ledger has learnt of any. */
    public boolean scan(long now) {
        Map<Path, FileStamp> before = seen;
        try {
            seen = list(folder);
        } catch (IOException e) {
            LOG.debug("{} cannot be read", folder, e);
            return false;
        }
        boolean changed = entered.keySet().retainAll(seen.keySet()) || !looked;
        karafs.retainAll(seen.keySet());
        waiting.retainAll(seen.keySet());
        noteWhatIsGone(now);
        for (Map.Entry<Path, FileStamp> file : seen.entrySet()) {
            FileStamp stamp = file.getValue();
            boolean atRest = !looked || stamp.equals(before.get(file.getKey()));
            if (atRest && !stamp.equals(entered.get(file.getKey())) && enter(file.getKey(), stamp)) {
                entered.put(file.getKey(), stamp);
                changed = true;
            }
        }
        noteWhatIsGone(now);
        looked = true;
        return changed;
    }

    private void noteWhatIsGone(long now) {
        ledger.keepOnly(
                seen.keySet().stream()
                        .filter(file -> !karafs.contains(file))
                        .map(DeployFolder::nameOf)
                        .collect(Collectors.toSet()),
                now);
    }

    private boolean enter(Path file, FileStamp stamp) {
        karafs.remove(file);
        if (!Intake.takes(file)) {
            return karafs.add(file);
        }
        try {
            if (room.getAsLong() < COPIES * stamp.size() + SPARE_BYTES) {
                throw new IOException("the disk is too full to deploy it");
            }
            Deployment read = intake.read(file);
            if (FileStamp.ifPresent(file).filter(stamp::equals).isEmpty()) {
                return false;
            }
            if (read.state == Deployment.State.FAILED) {
                LOG.error("{} is not deployed: {}", file, read.reason);
            }
            ledger.arrived(nameOf(file), read);
            waiting.remove(file);
            return true;
        } catch (IOException e) {
            if (waiting.add(file)) {
                LOG.warn("{} waits, and is tried again until it works: {}", file, Failures.describe(e));
            }
            return false;
        }
    }

    /** In the order in which they were written, since of two builds of one version the later counts. */
    static Map<Path, FileStamp> list(Path folder) throws IOException {
        Map<Path, FileStamp> files = new LinkedHashMap<>();
        FileStamp.ofFolder(folder, name -> name.matches("(?i).*\\.[jk]ar")).entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.comparing(FileStamp::modified)))
                .forEachOrdered(file -> files.put(file.getKey(), file.getValue()));
        return files;
    }

    static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }
}
