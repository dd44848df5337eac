package org.switchhook.core.osgi;

import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.namespace.BundleNamespace;
import org.osgi.framework.namespace.PackageNamespace;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleWire;
import org.osgi.framework.wiring.BundleWiring;
import org.switchhook.core.plugin.PluginHeaders;

/**
 * Writes the manifests of one generation. Imports are rebuilt from the originals' actual wires, and copied packages
 * carry a mandatory attribute, so a generation is wired only to itself and the platform: nothing else can be wired to
 * it, and no refresh of an operator's bundle reaches it.
 */
final class CopyManifests {
    private static final List<String> KEPT_HEADERS = List.of(
            Constants.BUNDLE_VERSION,
            Constants.BUNDLE_CLASSPATH,
            Constants.BUNDLE_NATIVECODE,
            Constants.DYNAMICIMPORT_PACKAGE,
            "Multi-Release");

    private final int generation;

    CopyManifests(int generation) {
        this.generation = generation;
    }

    Manifest library(BundleWiring wiring, Attributes original) {
        Manifest manifest = named(nameOf(wiring));
        Attributes headers = manifest.getMainAttributes();
        KEPT_HEADERS.forEach(header -> put(headers, header, original.getValue(header)));
        put(headers, Constants.IMPORT_PACKAGE, join(imports(wiring)));
        put(
                headers,
                Constants.REQUIRE_BUNDLE,
                join(wires(wiring, BundleNamespace.BUNDLE_NAMESPACE).map(this::requireClause)));
        put(headers, Constants.EXPORT_PACKAGE, join(exportedPackages(wiring).map(this::exportClause)));
        return manifest;
    }

    /** As a library, with its components switched on. */
    Manifest plugin(BundleWiring wiring, Attributes original) {
        Manifest manifest = library(wiring, original);
        Attributes headers = manifest.getMainAttributes();
        put(
                headers,
                "Service-Component",
                new PluginHeaders(original::getValue).components().orElse(null));
        put(headers, Constants.BUNDLE_ACTIVATOR, original.getValue(Constants.BUNDLE_ACTIVATOR));
        return manifest;
    }

    private Stream<String> imports(BundleWiring wiring) {
        return wires(wiring, PackageNamespace.PACKAGE_NAMESPACE)
                .map(wire -> {
                    String name = packageOf(wire.getCapability());
                    Bundle provider = wire.getProvider().getBundle();
                    return Platform.includes(provider)
                            ? name + ";bundle-symbolic-name=" + provider.getSymbolicName() + exactVersion(provider)
                            : importOfCopy(name, wire.getProviderWiring());
                })
                .distinct();
    }

    private String importOfCopy(String packageName, BundleWiring provider) {
        return packageName + ";generation=" + generation + ";bundle-symbolic-name=" + nameOf(provider);
    }

    private String requireClause(BundleWire wire) {
        Bundle provider = wire.getProvider().getBundle();
        String visibility = wire.getRequirement()
                .getDirectives()
                .getOrDefault(Constants.VISIBILITY_DIRECTIVE, Constants.VISIBILITY_PRIVATE);
        return (Platform.includes(provider)
                        ? provider.getSymbolicName() + exactVersion(provider)
                        : nameOf(wire.getProviderWiring()))
                + ";visibility:=" + visibility;
    }

    private String exportClause(String packageName) {
        return packageName + ";generation=" + generation + ";mandatory:=generation";
    }

    private String nameOf(BundleWiring wiring) {
        return "generation" + generation + "." + wiring.getRevision().getSymbolicName() + ".b"
                + wiring.getBundle().getBundleId();
    }

    static Stream<BundleWire> wires(BundleWiring wiring, String namespace) {
        return whileWired(wiring.getRequiredWires(namespace)).stream();
    }

    private static Stream<String> exportedPackages(BundleWiring wiring) {
        return whileWired(wiring.getCapabilities(PackageNamespace.PACKAGE_NAMESPACE)).stream()
                .map(CopyManifests::packageOf)
                .distinct();
    }

    /** A wiring answers null once it has been refreshed away. */
    static <T> T whileWired(@Nullable T answer) {
        if (answer == null) {
            throw new IllegalStateException("the bundle changed while it was being copied");
        }
        return answer;
    }

    private static String packageOf(BundleCapability capability) {
        return String.valueOf(capability.getAttributes().get(PackageNamespace.PACKAGE_NAMESPACE));
    }

    private static String exactVersion(Bundle bundle) {
        return ";bundle-version=\"[" + bundle.getVersion() + "," + bundle.getVersion() + "]\"";
    }

    private static Manifest named(String symbolicName) {
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        headers.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
        headers.putValue(Constants.BUNDLE_SYMBOLICNAME, symbolicName);
        return manifest;
    }

    private static void put(Attributes headers, String name, @Nullable String value) {
        if (value != null && !value.isBlank()) {
            headers.putValue(name, value);
        }
    }

    private static String join(Stream<String> clauses) {
        return clauses.collect(Collectors.joining(","));
    }
}
