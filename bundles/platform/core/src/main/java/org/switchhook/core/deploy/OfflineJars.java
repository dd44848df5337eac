package org.switchhook.core.deploy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.osgi.framework.Version;
import org.switchhook.api.server.Home;
import org.switchhook.config.FileStamp;

/** The class path of the commands that need no server. The launcher calls it by name. It writes nothing. */
public final class OfflineJars implements BiFunction<Path, List<Path>, List<Path>> {
    /** Of each bundle that a home and an installation have, the version that the home's server would run. */
    @Override
    public List<Path> apply(Path root, List<Path> shipped) {
        try {
            return choose(new Store(new Home(root)), shipped);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private static List<Path> choose(Store store, List<Path> shipped) throws IOException {
        Ledger ledger = Ledger.open(store);
        Map<String, Path> files = new HashMap<>();
        List<Path> jars = new ArrayList<>();
        Map<Path, FileStamp> found = DeployFolder.list(store.home().deploy());
        ledger.keepOnly(found.keySet().stream().map(DeployFolder::nameOf).collect(Collectors.toSet()), 0);
        for (Path file : found.keySet().stream()
                .filter(each -> Intake.hasExtension(each, ".jar"))
                .toList()) {
            if (Intake.takes(file)) {
                Deployment jar = new Intake(store).examine(file);
                files.put(jar.digest, file);
                ledger.arrived(DeployFolder.nameOf(file), jar);
            } else {
                jars.add(file);
            }
        }
        ledger.expire(gone -> Duration.ZERO, 0);

        Plan plan = ledger.plan();
        List<Part> candidates = new ArrayList<>();
        for (Path jar : shipped) {
            Manifests.part(Manifests.of(jar), jar.toString()).ifPresentOrElse(candidates::add, () -> jars.add(jar));
            files.put(jar.toString(), jar);
        }
        // An update of a shipped bundle names it by its address in Maven, which ends with its name and version.
        plan.installed()
                .forEach(each -> candidates.removeIf(part -> each.state != Deployment.State.TRIAL
                        && each.replaces.endsWith("/" + part.name() + "/" + part.version() + "#" + part.version())));
        plan.installed().stream()
                .flatMap(each -> each.parts.stream())
                .filter(part -> part.isStored() && !plan.passesOver(part.key(), successor -> true))
                .forEach(part -> candidates.add(0, part));
        candidates.sort(Comparator.comparing((Part part) -> Version.parseVersion(part.version()))
                .reversed());
        Set<String> names = new HashSet<>();
        candidates.stream()
                .filter(part -> names.add(part.name()))
                .forEachOrdered(part -> jars.add(files.getOrDefault(part.key(), store.fileOf(part.key()))));
        return jars;
    }
}
