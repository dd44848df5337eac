package org.switchhook.api.server;

import java.nio.file.Path;

/** The folders of one server. */
public record Home(Path root) {
    public Home {
        root = root.toAbsolutePath().normalize();
    }

    /** Configuration. */
    public Path etc() {
        return root.resolve("etc");
    }

    /** Applications and the libraries that they import. */
    public Path scripts() {
        return root.resolve("scripts");
    }

    /** Voice libraries, searched before the shipped ones. */
    public Path prompts() {
        return root.resolve("prompts");
    }

    /** Recordings and application files. */
    public Path files() {
        return root.resolve("files");
    }

    /** External programs. */
    public Path libexec() {
        return root.resolve("libexec");
    }

    /** Bundles, features and KAR files. */
    public Path deploy() {
        return root.resolve("deploy");
    }

    /** Stored symbols and records. */
    public Path db() {
        return root.resolve("db");
    }

    /** Logs. */
    public Path log() {
        return root.resolve("log");
    }

    /** What can be deleted while the server is down. */
    public Path cache() {
        return root.resolve("cache");
    }
}
