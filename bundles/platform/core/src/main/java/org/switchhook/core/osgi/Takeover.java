package org.switchhook.core.osgi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.switchhook.core.deploy.Plan;

/** Plug-ins that are starting, and will take over together or not at all. */
final class Takeover {
    private final Set<String> names;
    private final Set<String> leaving;
    private final Optional<Plan.Swap> swap;
    private final boolean isTrial;
    private final Function<PluginBundle, GenerationStarter.Attempt> starter;
    private final List<GenerationStarter.Attempt> attempts = new ArrayList<>();
    private final List<RunningPlugin> started = new ArrayList<>();
    private final Map<PluginBundle, StartFailure> failures = new TreeMap<>(Comparator.comparing(PluginBundle::name));

    private Takeover(
            Set<String> names,
            List<PluginBundle> coming,
            Set<String> leaving,
            Optional<Plan.Swap> swap,
            boolean isTrial,
            Function<PluginBundle, GenerationStarter.Attempt> starter) {
        this.names = names;
        this.leaving = leaving;
        this.swap = swap;
        this.isTrial = isTrial;
        this.starter = starter;
        coming.stream().map(starter).forEach(attempts::add);
    }

    static Takeover of(
            PluginBundle plugin, boolean isTrial, Function<PluginBundle, GenerationStarter.Attempt> starter) {
        return new Takeover(Set.of(plugin.name()), List.of(plugin), Set.of(), Optional.empty(), isTrial, starter);
    }

    /** @param leaving the plug-ins of which no version stays */
    static Takeover of(
            Plan.Swap swap,
            List<PluginBundle> coming,
            Set<String> leaving,
            Function<PluginBundle, GenerationStarter.Attempt> starter) {
        return new Takeover(swap.plugins(), coming, leaving, Optional.of(swap), false, starter);
    }

    /** One that lacked a service tries again if another has started meanwhile, which may offer it. */
    boolean isOver() {
        if (!attempts.stream().allMatch(GenerationStarter.Attempt::isOver)) {
            return false;
        }
        int before = started.size();
        for (GenerationStarter.Attempt attempt : attempts) {
            try {
                failures.remove(attempt.original());
                started.add(attempt.get());
            } catch (StartFailure failure) {
                failures.put(attempt.original(), failure);
            }
        }
        attempts.clear();
        if (started.size() > before && failures.values().stream().allMatch(StartFailure::lacksAService)) {
            failures.keySet().stream().map(starter).forEach(attempts::add);
        }
        return attempts.isEmpty();
    }

    Set<String> names() {
        return names;
    }

    Set<String> leaving() {
        return leaving;
    }

    Optional<Plan.Swap> swap() {
        return swap;
    }

    boolean isTrial() {
        return isTrial;
    }

    List<RunningPlugin> started() {
        return started;
    }

    Map<PluginBundle, StartFailure> failures() {
        return failures;
    }
}
