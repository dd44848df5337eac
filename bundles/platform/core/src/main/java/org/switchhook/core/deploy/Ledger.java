package org.switchhook.core.deploy;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Version;
import org.switchhook.api.operations.PluginStatus;
import org.switchhook.core.deploy.Deployment.State;
import org.switchhook.core.plugin.PluginKinds;
import org.switchhook.core.plugin.Share;
import org.switchhook.core.plugin.Tally;

/** Every deployment, with what the operator and the server have decided about it. It outlasts a restart. One thread. */
public final class Ledger {
    private static final int FORMAT = 1;
    private static final Gson GSON = new GsonBuilder().setPrettyPrinting().create();

    private final Store store;
    private Contents contents = new Contents();
    private String saved = GSON.toJson(contents);

    /** The stored form. */
    private static final class Contents {
        int format = FORMAT;

        /** In order of arrival. */
        List<Deployment> deployments = new ArrayList<>();

        List<Deployment> liveKars = new ArrayList<>();
        Map<String, String> written = new TreeMap<>();

        /** What a swap was about to do to those files. It is on disk only until that swap has been saved. */
        Map<String, String> writing = Map.of();
    }

    /** An empty one. */
    public Ledger(Store store) {
        this.store = store;
    }

    public static Ledger open(Store store) throws IOException {
        Ledger ledger = new Ledger(store);
        if (Files.exists(store.ledger())) {
            String cure = "; restore it, or delete it to deploy what deploy/ has afresh";
            ledger.saved = Files.readString(store.ledger());
            try {
                Contents read = GSON.fromJson(ledger.saved, Contents.class);
                if (read == null || read.format != FORMAT) {
                    throw new IOException(store.ledger() + " is empty, or a later release wrote it" + cure);
                }
                ledger.contents = read;
            } catch (JsonParseException e) {
                throw new IOException(store.ledger() + " is damaged" + cure, e);
            }
        }
        return ledger;
    }

    /** Opens it for the server, and undoes what a swap had done to the home's files when the server died. */
    public static Ledger resume(Store store) throws IOException {
        Ledger ledger = open(store);
        if (!ledger.contents.writing.isEmpty()) {
            ledger.homeFiles().recall(ledger.contents.writing);
            ledger.contents.writing = Map.of();
            ledger.homeFiles().become(filesOfAll(ledger.contents.liveKars));
        }
        return ledger;
    }

    /** Writes what has changed, and deletes the copies that are no longer needed. */
    public void save() throws IOException {
        String text = GSON.toJson(contents);
        if (!text.equals(saved)) {
            store.writeLedger(text);
            saved = text;
            store.retain(Stream.concat(all(), contents.liveKars.stream())
                    .flatMap(each -> Stream.concat(each.parts.stream().map(Part::key), each.files.values().stream()))
                    .collect(Collectors.toSet()));
        }
    }

    public Store store() {
        return store;
    }

    public Plan plan() {
        return new Plan(contents.deployments, contents.liveKars);
    }

    /** The latest of each lineage that fits, in order of arrival. */
    public List<Deployment> latest(Predicate<Deployment> wanted) {
        return contents.deployments.stream().filter(wanted).toList();
    }

    /** Those in force that have a bundle. */
    public List<Deployment> holding(String key) {
        return all().filter(each -> each.isEligible() && each.has(key)).toList();
    }

    /** Whether a bundle of the store is in force. */
    public boolean stores(String key) {
        return first(each -> isStored(each)
                        && each.lineage()
                                .filter(Deployment::isEligible)
                                .limit(1)
                                .anyMatch(inForce -> inForce.has(key)))
                .isPresent();
    }

    /** The version of a plug-in or KAR that was taken back last, and is whole. */
    public Optional<Deployment> lastWithdrawn(String name) {
        return contents.deployments.stream()
                .flatMap(each -> each.lineage().takeWhile(later -> !later.isEligible()))
                .filter(each -> each.concerns(name) && !each.digest.isEmpty())
                .filter(each -> each.state == State.FAILED || each.state == State.ROLLED_BACK)
                .reduce((earlier, later) -> later);
    }

    /** Whether a version that came later, and is no lower, has taken over, so that its failure is a thing of the past. */
    public boolean isSuperseded(Deployment latest) {
        return contents.deployments.stream()
                .skip(contents.deployments.indexOf(latest) + 1L)
                .filter(later -> later.isRivalOf(latest) && later.isEligible() && later.hasServed())
                .anyMatch(later -> latest.digest.isEmpty()
                        || Version.parseVersion(later.version).compareTo(Version.parseVersion(latest.version)) >= 0);
    }

    /** A file of {@code deploy/} has been read. */
    void arrived(String file, Deployment next) {
        Optional<Deployment> inItsPlace = first(each -> each.file.equals(file));
        Optional<Deployment> same = inItsPlace
                .filter(each -> each.digest.equals(next.digest))
                .or(() -> first(each -> each.digest.equals(next.digest)
                        && (each.goneAt != null
                                || (each.file.isEmpty() && (each.hasServed() || each.state == State.TRIAL)))))
                .filter(each -> !each.digest.isEmpty());
        Deployment kept = same.orElse(next);
        inItsPlace
                .or(() -> first(each -> each.goneAt != null && each.isRivalOf(next) && same.isEmpty()))
                .filter(previous -> previous != kept)
                .ifPresent(previous -> {
                    contents.deployments.remove(previous);
                    kept.succeed(previous);
                });
        kept.file = file;
        kept.goneAt = null;
        kept.isUpdate = false;
        if (kept.state == State.TRIAL) {
            kept.state = State.NEW;
            kept.share = null;
        }
        if (same.isEmpty()) {
            // Whatever was taken back without a file of its own has now been answered.
            contents.deployments.removeIf(each -> isSpent(each) && each.fallback == null && each.isRivalOf(next));
            contents.deployments.add(next);
        }
        clearObstacles();
    }

    /** Notes which files {@code deploy/} has. The others stay until {@link #expire}, since their successors may be coming. */
    void keepOnly(Set<String> files, long now) {
        latest(each -> !each.file.isEmpty() && each.goneAt == null && !files.contains(each.file))
                .forEach(each -> each.goneAt = now);
    }

    public boolean isExpiring() {
        return first(each -> each.goneAt != null).isPresent();
    }

    /** Ends the deployments whose files have been gone for long enough. A later version keeps one to fall back on. */
    public void expire(Function<Deployment, Duration> grace, long now) {
        for (Deployment gone : latest(each ->
                each.goneAt != null && now - each.goneAt >= grace.apply(each).toNanos())) {
            int place = contents.deployments.indexOf(gone);
            contents.deployments.remove(place);
            contents.deployments.stream()
                    .skip(place)
                    .filter(later -> later.goneAt == null && later.fallback == null && later.isRivalOf(gone))
                    .filter(later -> later.state != State.TRIAL && later.state != State.UNINSTALLED)
                    .findFirst()
                    .ifPresent(later -> later.succeed(gone));
        }
    }

    /** Ends those that were Karaf's, or updated a bundle, once that bundle has gone. */
    public void dropLapsed(Predicate<String> isInstalled) {
        contents.deployments.removeIf(each -> (each.isUpdate && !isInstalled.test(each.replaces))
                || each.parts.stream().anyMatch(part -> !part.isStored() && !isInstalled.test(part.key())));
    }

    public void beginTrial(Deployment jar, Share share) {
        contents.deployments.removeIf(each -> each.file.isEmpty()
                && each.isRivalOf(jar)
                && (each.state == State.TRIAL || (isSpent(each) && each.fallback == null)));
        jar.state = State.TRIAL;
        jar.share = share;
        contents.deployments.add(jar);
    }

    /**
     * Deploys a jar that has no file in {@code deploy/}, in place of a bundle.
     *
     * @param isUpdate whether it ends when that bundle goes
     */
    public void replace(String key, Deployment jar, boolean isUpdate) {
        contents.deployments.remove(jar);
        jar.state = State.NEW;
        jar.share = null;
        jar.replaces = key;
        jar.isUpdate = isUpdate;
        first(each -> each.file.isEmpty() && each.state != State.TRIAL && each.isRivalOf(jar) && isStored(each))
                .ifPresent(previous -> {
                    contents.deployments.remove(previous);
                    if (previous.lineage().anyMatch(each -> each.has(key))) {
                        jar.replaces = previous.replaces;
                        jar.isUpdate = isUpdate && previous.isUpdate;
                    }
                    jar.succeed(previous);
                });
        contents.deployments.add(jar);
    }

    /** Notes a version that Karaf has installed, with what it took the place of if that is no longer installed. */
    public void adopt(Part bundle, List<Part> lost) {
        if (first(each -> each.has(bundle.key())).isEmpty()) {
            Deployment adopted = Deployment.of(List.of(bundle));
            if (!lost.isEmpty()) {
                adopted.fallback = Deployment.of(lost);
                adopted.fallback.state = State.PROVED;
            }
            contents.deployments.add(adopted);
        }
    }

    /** As if it had never come. */
    public void forget(Deployment deployment) {
        int place = contents.deployments.indexOf(deployment);
        if (place >= 0) {
            contents.deployments.remove(place);
            Optional.ofNullable(deployment.fallback).ifPresent(previous -> contents.deployments.add(place, previous));
        }
    }

    /** Keeps what its calls will be compared with. */
    public void compare(Deployment deployment, Tally predecessor) {
        if (!deployment.hasServed()) {
            deployment.predecessor = predecessor;
        }
    }

    public void advance(Deployment deployment, State state) {
        deployment.state = state;
        deployment.reason = "";
        deployment.trace = "";
        deployment.tally = Tally.NONE;
    }

    /** Takes it out of force for good. */
    public void withdraw(Deployment deployment, State state, String reason, String trace, Tally tally) {
        deployment.state = state;
        deployment.obstacle = "";
        deployment.reason = reason;
        deployment.trace = trace;
        deployment.tally = tally;
    }

    /** The operator has uninstalled one of its bundles. */
    public void uninstalled(String key) {
        for (Deployment each : latest(latest -> latest.lineage().anyMatch(earlier -> earlier.has(key)))) {
            each.state = State.UNINSTALLED;
            each.fallback = null;
        }
        contents.deployments.removeIf(each -> each.state == State.UNINSTALLED && each.file.isEmpty());
    }

    /** Whether something else would run if this were withdrawn. */
    public boolean hasAlternative(Deployment deployment) {
        return deployment.lineage().skip(1).anyMatch(Deployment::isEligible)
                || (deployment.isKar()
                        && first(each -> each != deployment && each.isEligible() && each.isRivalOf(deployment))
                                .isPresent());
    }

    public void obstruct(Deployment kar, String why, String trace) {
        all().filter(each -> each.digest.equals(kar.digest)).forEach(each -> {
            each.obstacle = why;
            each.trace = trace;
        });
    }

    public void clearObstacles() {
        all().forEach(each -> each.obstacle = "");
    }

    public boolean isLive(Deployment kar) {
        return Plan.isAmong(kar, contents.liveKars);
    }

    /**
     * Puts the files of a swap in place.
     *
     * @return the paths at which the operator's own files stay
     */
    public List<String> swap(List<Deployment> out, List<Deployment> in) throws IOException {
        List<Deployment> live = new ArrayList<>(contents.liveKars);
        live.removeIf(kar -> Plan.isAmong(kar, out) || Plan.isAmong(kar, in));
        live.addAll(in);
        Map<String, String> wanted = filesOfAll(live);
        // A KAR can leave a full disk, and a start would finish its leaving.
        if (!in.isEmpty()) {
            writeAhead(homeFiles().changesTo(wanted));
        }
        contents.liveKars = live;
        List<String> spared = homeFiles().become(wanted);
        spared.removeIf(path -> in.stream().noneMatch(kar -> kar.files.containsKey(path)));
        return spared;
    }

    /** Those of a KAR's files that are in the home as it has them. */
    public Set<Path> filesOf(Deployment kar) {
        return kar.files.entrySet().stream()
                .filter(contents.written.entrySet()::contains)
                .map(file -> store.home().root().resolve(file.getKey()))
                .collect(Collectors.toSet());
    }

    /** The rows of those that are not in force, and of each KAR. */
    public List<PluginStatus> statuses() {
        List<PluginStatus> rows = new ArrayList<>();
        for (Deployment latest : contents.deployments) {
            for (Deployment each : latest.lineage().toList()) {
                boolean failed = each.failure().isPresent();
                if (each.state != State.UNINSTALLED && (failed || each.state == State.ROLLED_BACK || each.isKar())) {
                    rows.addAll(rowsOf(each, failed));
                }
                if (each.isEligible() || each.state == State.TRIAL) {
                    break;
                }
            }
        }
        return rows;
    }

    private void writeAhead(Map<String, String> changes) throws IOException {
        contents.writing = changes;
        String text = GSON.toJson(contents);
        contents.writing = Map.of();
        store.writeLedger(text);
        saved = text;
    }

    private HomeFiles homeFiles() {
        return new HomeFiles(store, contents.written);
    }

    private static Map<String, String> filesOfAll(List<Deployment> kars) {
        Map<String, String> files = new HashMap<>();
        kars.forEach(kar -> files.putAll(kar.files));
        return files;
    }

    private List<PluginStatus> rowsOf(Deployment deployment, boolean failed) {
        boolean live = deployment.isEligible() && isLive(deployment);
        PluginStatus.State state =
                failed ? PluginStatus.State.FAILED : live ? PluginStatus.State.ACTIVE : PluginStatus.State.STANDBY;
        List<Part> shown = new ArrayList<>(deployment.parts);
        shown.removeIf(part -> deployment.isKar() && (!part.isPlugin() || deployment.isEligible()));
        if (deployment.isKar() || shown.isEmpty()) {
            shown.add(new Part(deployment.name, deployment.version, "", false));
        }
        return shown.stream()
                .map(part -> new PluginStatus(
                        part.name(),
                        deployment.isKar() && part.key().isEmpty() ? "kar" : PluginKinds.of(part.name(), List.of()),
                        part.version(),
                        state,
                        0,
                        List.of(),
                        deployment.failure().orElse(deployment.reason),
                        deployment.tally.toFigures(failed ? deployment.trace : "")))
                .toList();
    }

    private static boolean isSpent(Deployment each) {
        return each.file.isEmpty() && isStored(each) && (each.state == State.FAILED || each.state == State.ROLLED_BACK);
    }

    private static boolean isStored(Deployment deployment) {
        return deployment.parts.stream().allMatch(Part::isStored);
    }

    private Optional<Deployment> first(Predicate<Deployment> wanted) {
        return contents.deployments.stream().filter(wanted).findFirst();
    }

    private Stream<Deployment> all() {
        return contents.deployments.stream().flatMap(Deployment::lineage);
    }
}
