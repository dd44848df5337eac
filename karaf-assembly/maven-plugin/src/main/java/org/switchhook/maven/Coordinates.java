package org.switchhook.maven;

/** The name of an artifact in a Maven repository. */
record Coordinates(String group, String artifact, String version) {
    @Override
    public String toString() {
        return group + ":" + artifact + ":" + version;
    }
}
