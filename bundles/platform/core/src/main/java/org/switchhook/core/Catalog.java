package org.switchhook.core;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.routing.RouteTable;
import org.switchhook.api.routing.Routes;
import org.switchhook.api.server.Plugins;
import org.switchhook.api.server.Server;
import org.switchhook.core.files.FileTypes;
import org.switchhook.core.media.AudioFiles;
import org.switchhook.core.plugin.Generation;
import org.switchhook.core.plugin.PluginSet;
import org.switchhook.core.plugin.Provider;
import org.switchhook.core.plugin.Trial;
import org.switchhook.core.script.ScriptCompiler;
import org.switchhook.core.script.ScriptSet;

/** Builds lineups and publishes each in one step, so that no call ever finds a plug-in missing. */
public final class Catalog implements Routes {
    private static final Logger LOG = LoggerFactory.getLogger(Catalog.class);

    private final Server server;
    private ScriptCompiler compiler;

    private volatile Lineup current;
    private volatile @Nullable Trial trial;

    /** What the calls of the trial get, unless a script would not compile for them. */
    private volatile @Nullable Lineup ofTrial;

    private volatile FileTypes fileTypes = FileTypes.NONE;
    private List<Path> scriptFiles = List.of();

    Catalog(Server server) {
        this.server = server;
        compiler = new ScriptCompiler(server);
        PluginSet none = new PluginSet(List.of());
        current = new Lineup(none, ScriptSet.EMPTY, new AudioFiles(none), server);
    }

    /** The newest lineup, to look at. Its plug-ins may be used only through {@link #lease()}. */
    public Lineup current() {
        return current;
    }

    /** The newest lineup, held. */
    public Lineup lease() {
        while (true) {
            Lineup lineup = current;
            if (lineup.holds().tryRetain()) {
                return lineup;
            }
        }
    }

    /** The lineup for a new call that the server places, held. */
    public Lineup lease(String destination, String caller) {
        Trial now = trial;
        return now != null && now.takes(destination, caller) ? leaseOfTrial() : lease();
    }

    /** The same for one that a driver brings. */
    public Lineup lease(CallOffer offer, Generation driver) {
        Trial now = trial;
        if (now != null && now.isDriver()) {
            return now.provider().generation().equals(driver) ? leaseOfTrial() : lease();
        }
        return lease(offer.dialed(), offer.caller());
    }

    private Lineup leaseOfTrial() {
        Lineup lineup = ofTrial;
        return lineup != null && lineup.holds().tryRetain() ? lineup : lease();
    }

    public Optional<Trial> trial() {
        return Optional.ofNullable(trial);
    }

    /** Gives the error of a script that takes calls now and would take none in the trial, which then does not begin. */
    public synchronized Optional<Diagnostic> beginTrial(Trial next) {
        Optional<Diagnostic> loss = compileFor(next);
        trial = loss.isEmpty() ? next : null;
        return loss;
    }

    public synchronized void endTrial() {
        trial = null;
        giveTrial(null);
    }

    private Optional<Diagnostic> compileFor(Trial tried) {
        String name = tried.provider().generation().name();
        PluginSet plugins = new PluginSet(Stream.concat(
                        current.plugins().providers().stream()
                                .filter(each -> !each.generation().name().equals(name)),
                        Stream.of(tried.provider()))
                .toList());
        AudioFiles audio = current.audio().updatedFor(plugins);
        ScriptSet scripts = compile(compiler.copy(), plugins, audio, ScriptSet.EMPTY);
        Optional<Diagnostic> loss = scripts.firstLossSince(current.scripts());
        giveTrial(loss.isEmpty() ? new Lineup(plugins, scripts, audio, server) : null);
        return loss;
    }

    private void giveTrial(@Nullable Lineup next) {
        Lineup previous = ofTrial;
        ofTrial = next;
        if (previous != null) {
            previous.holds().release();
        }
    }

    @Override
    public <T> T withRoutes(Function<RouteTable, T> function) {
        Lineup lineup = lease();
        try {
            return function.apply(lineup.routing().table());
        } finally {
            lineup.holds().release();
        }
    }

    /** Applies a function to the active plug-ins, which stay loaded while it runs. */
    public <T> T withPlugins(Function<Plugins, T> function) {
        Lineup lineup = lease();
        try {
            return function.apply(lineup.plugins());
        } finally {
            lineup.holds().release();
        }
    }

    /** The folder of the configuration that routers and modules read while compiling. */
    public Path etc() {
        return server.home().etc();
    }

    /** Makes these the active plug-ins. */
    public synchronized void publish(Collection<Provider> providers) {
        publishUnless(providers, scripts -> Optional.empty());
    }

    /**
     * Makes these the active plug-ins, unless a script that takes calls now would then take none.
     *
     * @return that script's error, if nothing was published
     */
    public synchronized Optional<Diagnostic> publishIfHarmless(Collection<Provider> providers) {
        return publishUnless(providers, scripts -> scripts.firstLossSince(current.scripts()));
    }

    /** Makes these the active plug-ins and script files in one step. After an objection, the caller is to load the former files. */
    public synchronized Optional<Diagnostic> publishUnless(
            Collection<Provider> providers, List<Path> files, Function<ScriptSet, Optional<Diagnostic>> objection) {
        scriptFiles = List.copyOf(files);
        return publishUnless(providers, objection);
    }

    private Optional<Diagnostic> publishUnless(
            Collection<Provider> providers, Function<ScriptSet, Optional<Diagnostic>> objection) {
        PluginSet plugins = new PluginSet(providers);
        AudioFiles audio = current.audio().updatedFor(plugins);
        ScriptCompiler tentative = compiler.copy();
        ScriptSet scripts = compile(tentative, plugins, audio, ScriptSet.EMPTY);
        Optional<Diagnostic> loss = objection.apply(scripts);
        if (loss.isEmpty()) {
            compiler = tentative;
            replace(new Lineup(plugins, scripts, audio, server));
        }
        return loss;
    }

    /** Reads and compiles these files in place of the present scripts. */
    public synchronized ScriptSet load(Collection<Path> files) {
        scriptFiles = List.copyOf(files);
        return recompile();
    }

    /** The same when only files have changed, so that a dialect need not compile the others again. */
    public synchronized ScriptSet update(Collection<Path> files) {
        scriptFiles = List.copyOf(files);
        return recompile(current.scripts());
    }

    /** Reads and compiles the present scripts again. */
    public synchronized ScriptSet recompile() {
        return recompile(ScriptSet.EMPTY);
    }

    private ScriptSet recompile(ScriptSet previous) {
        ScriptSet scripts = compile(compiler, current.plugins(), current.audio(), previous);
        replace(new Lineup(current.plugins(), scripts, current.audio(), server));
        return scripts;
    }

    private ScriptSet compile(ScriptCompiler with, PluginSet plugins, AudioFiles audio, ScriptSet previous) {
        fileTypes = audio.types();
        try {
            return with.compile(scriptFiles, plugins, previous);
        } finally {
            fileTypes = current.audio().types();
        }
    }

    /** The file types of the lineup being compiled, whose dialects look for prompts, else of the newest. */
    FileTypes fileTypes() {
        return fileTypes;
    }

    private void replace(Lineup next) {
        Lineup previous = current;
        current = next;
        fileTypes = next.audio().types();
        previous.holds().release();
        trial().flatMap(this::compileFor)
                .ifPresent(loss ->
                        LOG.warn("The version on trial gets no calls while it cannot compile {}", loss.headline()));
        Set<Diagnostic> known = new HashSet<>(previous.diagnostics());
        for (Diagnostic diagnostic : next.diagnostics()) {
            if (!known.contains(diagnostic)) {
                if (diagnostic.isError()) {
                    LOG.error("{}", diagnostic.render());
                } else {
                    LOG.warn("{}", diagnostic.headline());
                }
            }
        }
    }
}
