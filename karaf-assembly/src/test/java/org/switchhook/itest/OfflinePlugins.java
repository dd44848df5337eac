package org.switchhook.itest;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The plug-ins that the distribution's commands find without a server. */
final class OfflinePlugins implements AutoCloseable {
    private final URLClassLoader loader;
    private final AutoCloseable simulation;

    OfflinePlugins(Path home) throws Exception {
        List<Path> jars = new ArrayList<>(in("lib/cli"));
        try (URLClassLoader launcher = loaderOf(in("lib/boot"))) {
            Class<?> installation = launcher.loadClass("org.switchhook.launcher.Installation");
            Constructor<?> atRoot = installation.getDeclaredConstructor(Path.class);
            Method bundles = installation.getDeclaredMethod("bundles");
            atRoot.setAccessible(true);
            bundles.setAccessible(true);
            ((List<?>) bundles.invoke(atRoot.newInstance(Distribution.ROOT))).forEach(jar -> jars.add((Path) jar));
        }
        loader = loaderOf(jars);
        Class<?> setup = loader.loadClass("org.switchhook.standalone.Simulation$Setup");
        simulation = (AutoCloseable) setup.getEnclosingClass()
                .getConstructor(setup)
                .newInstance(setup.getMethod("of", Path.class).invoke(null, home));
    }

    /** The classes that provide a contract. */
    List<String> of(String contract) throws ReflectiveOperationException {
        Object plugins = simulation.getClass().getMethod("plugins").invoke(simulation);
        Object all = plugins.getClass().getMethod("all", Class.class).invoke(plugins, loader.loadClass(contract));
        return ((List<?>) all)
                .stream().map(plugin -> plugin.getClass().getName()).toList();
    }

    @Override
    public void close() throws Exception {
        simulation.close();
        loader.close();
    }

    private static List<Path> in(String folder) throws Exception {
        try (Stream<Path> jars = Files.list(Distribution.ROOT.resolve(folder))) {
            return jars.sorted().toList();
        }
    }

    private static URLClassLoader loaderOf(List<Path> jars) throws Exception {
        List<URL> urls = new ArrayList<>();
        for (Path jar : jars) {
            urls.add(jar.toUri().toURL());
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }
}
