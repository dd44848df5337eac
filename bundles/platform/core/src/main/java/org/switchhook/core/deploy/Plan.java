package org.switchhook.core.deploy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Version;

/** What follows from the ledger at one moment: which bundles are to be installed, which may run, and which KARs change. */
public final class Plan {
    private final List<Deployment> installed = new ArrayList<>();
    private final List<Deployment> kars = new ArrayList<>();
    private final List<Swap> swaps = new ArrayList<>();
    private final Set<String> withheld = new HashSet<>();
    private final @Nullable Deployment trial;

    /** The key of the bundle to which another gives way. */
    private final Map<String, String> successors = new HashMap<>();

    /** KARs that leave and one that comes, in one step. Either side may be empty. */
    public record Swap(List<Deployment> out, Optional<Deployment> in) {
        /** The plug-ins that may change with it. */
        public Set<String> plugins() {
            return Stream.concat(out.stream(), in.stream())
                    .flatMap(kar -> kar.parts.stream())
                    .filter(Part::isPlugin)
                    .map(Part::name)
                    .collect(Collectors.toSet());
        }
    }

    /** @param live the KARs whose files are in the home */
    Plan(List<Deployment> deployments, List<Deployment> live) {
        List<Deployment> rivals = new ArrayList<>();
        for (Deployment latest : deployments) {
            List<Deployment> eligible =
                    latest.lineage().filter(Deployment::isEligible).toList();
            if (!eligible.isEmpty() && eligible.get(0).isKar()) {
                rivals.add(0, eligible.get(0));
            } else {
                installUntilOneHasServed(eligible);
            }
        }
        rivals.sort(Comparator.comparing((Deployment kar) -> Version.parseVersion(kar.version))
                .reversed());
        rivals.stream().filter(kar -> kars.stream().noneMatch(kar::isRivalOf)).forEachOrdered(kars::add);
        installed.addAll(kars);

        Set<String> inForce = keysOf(installed);
        planSwaps(live);
        trial = deployments.stream()
                .filter(each -> each.state == Deployment.State.TRIAL)
                .findFirst()
                .orElse(null);
        trial().ifPresent(installed::add);
        withheld.addAll(keysOf(installed));
        withheld.addAll(keysOf(deployments));
        withheld.removeAll(inForce);
    }

    private void installUntilOneHasServed(List<Deployment> lineage) {
        for (Deployment each : lineage) {
            installed.add(each);
            if (!each.replaces.isEmpty()) {
                successors.put(each.replaces, each.digest);
            }
            if (each != lineage.get(0)) {
                each.parts.forEach(part -> successors.put(part.key(), lineage.get(0).digest));
            }
            if (each.hasServed()) {
                return;
            }
        }
    }

    private void planSwaps(List<Deployment> live) {
        List<Deployment> leaving = new ArrayList<>(live);
        leaving.removeIf(kar -> isAmong(kar, kars));
        installed.addAll(leaving);
        for (Deployment kar : kars) {
            if (!isAmong(kar, live)) {
                List<Deployment> out = leaving.stream()
                        .filter(old -> old.isRivalOf(kar) || old.file.equals(kar.file))
                        .toList();
                leaving.removeAll(out);
                swaps.add(new Swap(out, Optional.of(kar)));
            }
        }
        leaving.forEach(kar -> swaps.add(new Swap(List.of(kar), Optional.empty())));
    }

    /** Those whose bundles are to be in the framework. */
    public List<Deployment> installed() {
        return List.copyOf(installed);
    }

    public Optional<Deployment> trial() {
        return Optional.ofNullable(trial);
    }

    public List<Swap> swaps() {
        return List.copyOf(swaps);
    }

    /** Whether a feature is defined by a KAR that is to be live. */
    public boolean defines(String feature) {
        return kars.stream().anyMatch(kar -> kar.features.contains(feature));
    }

    /** Whether a bundle is kept from new calls: it is on trial, taken back or on its way out. */
    public boolean withholds(String key) {
        return withheld.contains(key);
    }

    /** Whether a bundle is withheld, or has a successor that can run. */
    public boolean passesOver(String key, Predicate<String> canRun) {
        String successor = successors.get(key);
        return withholds(key) || (successor != null && canRun.test(successor));
    }

    static boolean isAmong(Deployment kar, List<Deployment> others) {
        return others.stream().anyMatch(other -> other.digest.equals(kar.digest));
    }

    private static Set<String> keysOf(List<Deployment> deployments) {
        return deployments.stream()
                .flatMap(each -> each.parts.stream())
                .map(Part::key)
                .collect(Collectors.toSet());
    }
}
