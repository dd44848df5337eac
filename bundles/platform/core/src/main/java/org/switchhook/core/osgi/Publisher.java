package org.switchhook.core.osgi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.device.Devices;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.core.Catalog;
import org.switchhook.core.deploy.Deployment;
import org.switchhook.core.deploy.Ledger;
import org.switchhook.core.deploy.Plan;
import org.switchhook.core.plugin.ActiveSet;
import org.switchhook.core.plugin.Provider;
import org.switchhook.core.script.ScriptSet;
import org.switchhook.core.script.ScriptWatcher;
import org.switchhook.text.Failures;

/** Makes the active generations known to calls and services, together with the files of a KAR that comes or goes. */
final class Publisher {
    private static final Logger LOG = LoggerFactory.getLogger(Publisher.class);

    private final Catalog catalog;
    private final ScriptWatcher scripts;
    private final Ledger ledger;
    private final Supplier<Optional<Devices>> devices;
    private final ActiveSet activeSet;
    private final Provider core;
    private List<Provider> inLineup = List.of();
    private boolean live;

    Publisher(
            Catalog catalog,
            ScriptWatcher scripts,
            Ledger ledger,
            Supplier<Optional<Devices>> devices,
            ActiveSet activeSet,
            Provider core) {
        this.catalog = catalog;
        this.scripts = scripts;
        this.ledger = ledger;
        this.devices = devices;
        this.activeSet = activeSet;
        this.core = core;
    }

    boolean isLive() {
        return live;
    }

    /** Until now nothing was published, so that the scripts are compiled once. */
    void goLive(Collection<RunningPlugin> active) {
        live = true;
        publish(active);
    }

    void publish(Collection<RunningPlugin> active) {
        if (live) {
            List<Provider> all = providers(active);
            catalog.publish(ofCalls(all));
            announce(all);
        }
    }

    /** Unless a script that works would then stop compiling. */
    void publishIfHarmless(Collection<RunningPlugin> active) throws StartFailure {
        if (live) {
            List<Provider> all = providers(active);
            if (!ofCalls(all).equals(inLineup)) {
                refuseOver(catalog.publishIfHarmless(ofCalls(all)));
            }
            announce(all);
        }
    }

    /** A KAR that has never served must also compile its own scripts. */
    void publish(Collection<RunningPlugin> active, Plan.Swap swap) throws StartFailure {
        List<Deployment> in = swap.in().stream().toList();
        List<Provider> all = providers(active);
        ScriptSet before = catalog.current().scripts();
        Function<ScriptSet, Optional<Diagnostic>> objection = compiled -> swap.in()
                .filter(kar -> kar.state() == Deployment.State.NEW)
                .flatMap(kar -> firstErrorIn(compiled, kar).or(() -> compiled.firstLossSince(before)));
        // No lineup may be made of one version's scripts and the other's plug-ins.
        synchronized (scripts) {
            synchronized (catalog) {
                try {
                    List<String> spared = ledger.swap(swap.out(), in);
                    if (live) {
                        refuseOver(catalog.publishUnless(ofCalls(all), scripts.list(), objection));
                        announce(all);
                    } else {
                        scripts.compileNow();
                    }
                    spared.forEach(path -> LOG.warn(
                            "{} stays as you have it, and differs from that of {}",
                            path,
                            in.get(0).file()));
                } catch (IOException | StartFailure | RuntimeException | LinkageError e) {
                    undo(swap.out(), in);
                    throw StartFailure.of(e);
                }
            }
        }
    }

    /** Why a KAR that came while the server was down cannot stay, now that its scripts are compiled. */
    Optional<StartFailure> objectionTo(Deployment kar) {
        return firstErrorIn(catalog.current().scripts(), kar).map(Publisher::failureOver);
    }

    private void undo(List<Deployment> out, List<Deployment> in) {
        try {
            ledger.swap(in, out);
        } catch (IOException e) {
            LOG.error("The files of a KAR cannot be put back: {}", Failures.describe(e));
        }
        scripts.compileNow();
    }

    private Optional<Diagnostic> firstErrorIn(ScriptSet compiled, Deployment kar) {
        Set<Path> own = ledger.filesOf(kar);
        return compiled.diagnostics().stream()
                .filter(diagnostic -> diagnostic.isError() && own.contains(diagnostic.path()))
                .findFirst();
    }

    static void refuseOver(Optional<Diagnostic> error) throws StartFailure {
        if (error.isPresent()) {
            throw failureOver(error.get());
        }
    }

    private static StartFailure failureOver(Diagnostic error) {
        return StartFailure.because("a script would not compile: " + error.headline());
    }

    private void announce(List<Provider> all) {
        inLineup = ofCalls(all);
        activeSet.publish(Stream.concat(Stream.of(core), all.stream()).toList());
    }

    private static List<Provider> ofCalls(List<Provider> all) {
        return all.stream().filter(Provider::takesPartInCalls).toList();
    }

    List<Provider> providers(Collection<RunningPlugin> plugins) {
        List<Provider> own = plugins.stream().map(RunningPlugin::provider).toList();
        return devices.get()
                .map(present -> Provider.withDeviceCodecs(own, present))
                .orElse(own);
    }
}
