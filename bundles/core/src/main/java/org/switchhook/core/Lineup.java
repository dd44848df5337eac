package org.switchhook.core;

import java.util.List;
import org.switchhook.core.media.AudioFiles;
import org.switchhook.core.plugin.Generation;
import org.switchhook.core.plugin.Holds;
import org.switchhook.core.plugin.PluginSet;
import org.switchhook.core.plugin.Provider;
import org.switchhook.core.script.ScriptSet;

/** Everything that a new call gets: the active plug-ins and the scripts compiled with them. One hold covers all. */
public final class Lineup {
    private final PluginSet plugins;
    private final ScriptSet scripts;
    private final AudioFiles audio;
    private final List<Generation> generations;
    private final Holds holds;

    /** The caller must hold every generation while this runs. */
    Lineup(PluginSet plugins, ScriptSet scripts, AudioFiles audio) {
        this.plugins = plugins;
        this.scripts = scripts;
        this.audio = audio;
        List<Generation> held = plugins.providers().stream()
                .filter(Provider::servesAllCalls)
                .map(Provider::generation)
                .filter(generation -> generation.holds().tryRetain())
                .toList();
        this.generations = held;
        this.holds =
                new Holds(() -> held.forEach(generation -> generation.holds().release()));
    }

    public PluginSet plugins() {
        return plugins;
    }

    public ScriptSet scripts() {
        return scripts;
    }

    public AudioFiles audio() {
        return audio;
    }

    public List<Generation> generations() {
        return generations;
    }

    public Holds holds() {
        return holds;
    }
}
