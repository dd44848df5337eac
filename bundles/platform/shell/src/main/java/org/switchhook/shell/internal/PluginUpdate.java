package org.switchhook.shell.internal;

import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.apache.karaf.bundle.core.BundleService;
import org.apache.karaf.shell.api.console.Command;
import org.apache.karaf.shell.api.console.Session;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.switchhook.api.operations.Deployments;

/**
 * Makes {@code bundle:update} of a plug-in a deployment. Karaf's own would lose the version before, not wait to see the new
 * one start, and be undone by the next feature that is installed.
 */
record PluginUpdate(BundleService bundles, Deployments deployments) implements WrappedCommand.Front {
    @Override
    public @Nullable Object execute(Command original, Session session, List<Object> arguments) throws Exception {
        List<String> words = arguments.stream()
                .map(String::valueOf)
                .filter(word -> !word.matches("-r|--refresh|--raw"))
                .toList();
        Bundle plugin = words.size() != 2 || words.get(0).startsWith("-")
                ? null
                : WrappedCommand.asAdministrator(() -> bundles.selectBundles(List.of(words.get(0)), false)).stream()
                        .filter(bundle -> deployments.isPlugin(bundle.getBundleId()))
                        .findFirst()
                        .orElse(null);
        if (plugin == null) {
            return original.execute(session, arguments);
        }
        String source = words.get(1);
        Path jar = Files.createTempFile("update", ".jar");
        try (InputStream in = source.contains(":")
                ? new URL(source).openStream()
                : Files.newInputStream(session.currentDir().resolve(source))) {
            Files.copy(in, jar, StandardCopyOption.REPLACE_EXISTING);
            System.out.println(deployments.update(plugin.getBundleId(), jar));
            return null;
        } finally {
            Files.delete(jar);
        }
    }
}
