package org.switchhook.maven;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What the notices need to know from Maven. */
interface Repository {
    /** The names of the licences in the artifact's POM or its parents. Several are alternatives. */
    List<String> licences(Coordinates artifact) throws IOException;

    /** The jars of others that the artifact was compiled against, in the order of its class path. */
    Map<Coordinates, Path> classPath(Coordinates artifact) throws IOException;
}
