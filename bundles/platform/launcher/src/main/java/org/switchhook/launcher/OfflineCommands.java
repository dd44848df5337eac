package org.switchhook.launcher;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;

/** Runs the commands that need no server, on the very jars that the server would run. */
final class OfflineCommands {
    private OfflineCommands() {}

    /** The core knows which versions a server would run. It is not asked about a home that has nothing of its own. */
    @SuppressWarnings("unchecked") // The class says so.
    private static List<Path> jarsOf(Installation installation, Path home) throws IOException, Refusal {
        Path deploy = home.resolve("deploy");
        if (!Files.isReadable(deploy)
                || (Installation.list(deploy, "*").isEmpty() && !Files.exists(home.resolve("db/deployed")))) {
            return installation.bundles();
        }
        try (URLClassLoader loader = installation.toolLoader(List.of())) {
            return ((BiFunction<Path, List<Path>, List<Path>>)
                            loader.loadClass("org.switchhook.core.deploy.OfflineJars")
                                    .getConstructor()
                                    .newInstance())
                    .apply(home, installation.bundles());
        } catch (ReflectiveOperationException e) {
            throw incomplete(installation, e);
        } catch (UncheckedIOException e) {
            throw Refusal.failure(String.valueOf(e.getMessage()));
        }
    }

    private static Refusal incomplete(Installation installation, Exception cause) {
        return Refusal.failure("the installation in " + installation.root() + " is incomplete: " + cause);
    }

    static int run(Installation installation, Path home, List<String> arguments) throws IOException, Refusal {
        List<Path> jars = jarsOf(installation, home);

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
            throw incomplete(installation, e);
        }
    }
}
