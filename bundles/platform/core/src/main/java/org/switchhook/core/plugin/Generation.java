package org.switchhook.core.plugin;

import org.jspecify.annotations.Nullable;

/**
 * One running copy of a plug-in. It stays loaded for as long as anything holds it.
 *
 * @param number unique while the server runs
 */
public record Generation(int number, String name, String kind, String version, Holds holds, Conduct conduct) {
    public Generation(int number, String name, String kind, String version, Holds holds) {
        this(number, name, kind, version, holds, new Conduct());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Generation that && holds == that.holds;
    }

    @Override
    public int hashCode() {
        return holds.hashCode();
    }

    @Override
    public String toString() {
        return name + " " + version;
    }
}
