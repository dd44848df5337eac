package org.switchhook.launcher;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the commands that need no server, on the very jars that the server would run. */
final class OfflineCommands {
    private OfflineCommands() {}

    static int run(Installation installation, Path home, List<String> arguments) throws IOException, Refusal {
        List<Path> jars = new ArrayList<>();
        if (Files.isReadable(home.resolve("deploy"))) {
            jars.addAll(Installation.list(home.resolve("deploy"), "*.jar"));
        }
        jars.addAll(installation.bundles());

        System.setProperty("switchhook.home", home.toString());
        System.setProperty("switchhook.version", installation.version());
        ClassLoader loader = installation.toolLoader(jars);
        Thread.currentThread().setContextClassLoader(loader);
        try {
            Object words = arguments.toArray(String[]::new);
            return (Integer) loader.loadClass("org.switchhook.cli.Cli")
                    .getMethod("execute", String[].class)
                    .invoke(null, words);
        } catch (InvocationTargetException e) {
            throw Refusal.failure(String.valueOf(e.getCause()));
        } catch (ReflectiveOperationException e) {
            throw Refusal.failure("the installation in " + installation.root() + " is incomplete: " + e);
        }
    }
}
