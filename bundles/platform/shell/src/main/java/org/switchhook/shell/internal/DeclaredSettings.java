package org.switchhook.shell.internal;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.service.cm.ConfigurationEvent;
import org.osgi.service.cm.ConfigurationListener;
import org.osgi.service.cm.ConfigurationPlugin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.metatype.MetaTypeProvider;
import org.osgi.util.tracker.BundleTracker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.operations.SettingsView;
import org.switchhook.config.CfgFiles;
import org.switchhook.config.Declaration;
import org.switchhook.config.IniFile;
import org.switchhook.config.Key;
import org.switchhook.config.Schema;
import org.switchhook.text.Strings;

/**
 * Shows Karaf the settings that bundles declare. Each file gets its Metatype, and its configuration is seen with all keys,
 * which the {@code config:} commands complete, and with no secret. The bundles themselves read the files.
 */
@Component(
        immediate = true,
        service = {ConfigurationPlugin.class, ConfigurationListener.class, DeclaredSettings.class, SettingsView.class},
        property = {"config.plugin.id=org.switchhook.shell", ConfigurationPlugin.CM_RANKING + ":Integer=2"})
public final class DeclaredSettings implements ConfigurationPlugin, ConfigurationListener, SettingsView {
    private static final Logger LOG = LoggerFactory.getLogger(DeclaredSettings.class);
    private static final String MASK = "********";

    private final BundleTracker<Map<Schema, ServiceRegistration<?>>> bundles;

    private final Map<Schema, SettingsInForce> followed = new ConcurrentHashMap<>();
    private final Path etc = Path.of(System.getProperty("karaf.etc"));

    @Activate
    public DeclaredSettings(BundleContext context) {
        bundles = new BundleTracker<>(context, Bundle.ACTIVE, null) {
            @Override
            public Map<Schema, ServiceRegistration<?>> addingBundle(Bundle bundle, BundleEvent event) {
                Map<Schema, ServiceRegistration<?>> published = new HashMap<>();
                for (Schema schema : schemasOf(bundle)) {
                    schema.pid()
                            .ifPresent(pid -> published.put(
                                    schema,
                                    context.registerService(
                                            MetaTypeProvider.class,
                                            new SchemaMetatype(schema),
                                            FrameworkUtil.asDictionary(Map.of(MetaTypeProvider.METATYPE_PID, pid)))));
                }
                published.keySet().forEach(DeclaredSettings.this::inForce);
                return published;
            }

            @Override
            public void removedBundle(Bundle bundle, BundleEvent event, Map<Schema, ServiceRegistration<?>> published) {
                published.values().forEach(ServiceRegistration::unregister);
                published.keySet().forEach(followed::remove);
            }
        };
        bundles.open();
    }

    @Deactivate
    void close() {
        bundles.close();
    }

    @Override
    @SuppressWarnings("JdkObsolete") // Config Admin's own signature.
    public void modifyConfiguration(@Nullable ServiceReference<?> receiver, Dictionary<String, Object> properties) {
        Optional<Path> file = CfgFiles.fileOf(FrameworkUtil.asMap(properties));
        Bundle reader = receiver == null ? null : receiver.getBundle();
        // A stranger's component may share a configuration, and take its values from here.
        if (file.isEmpty()
                || (reader != null
                        && !String.valueOf(reader.getSymbolicName()).matches("org\\.(switchhook|apache)\\..*"))) {
            return;
        }
        CfgFiles.pidOf(String.valueOf(file.get().getFileName()))
                .flatMap(this::schemaOf)
                .ifPresent(schema -> {
                    Collections.list(properties.keys()).stream()
                            .filter(key -> !CfgFiles.isBookkeeping(key))
                            .forEach(properties::remove);
                    shown(schema, file.get()).forEach(properties::put);
                });
    }

    @Override
    public void configurationEvent(ConfigurationEvent event) {
        schemaOf(event.getPid()).ifPresent(this::inForce);
    }

    @Override
    public List<Setting> settings() {
        return pids().stream()
                .flatMap(pid -> schemaOf(pid).stream())
                .flatMap(schema -> inForce(schema).values().stream())
                .toList();
    }

    SortedMap<String, Setting> inForce(Schema schema) {
        return followed.computeIfAbsent(schema, key -> new SettingsInForce(schema, etc, System.getenv()))
                .read();
    }

    /** Those of all files that have a PID. */
    List<String> pids() {
        return followed.keySet().stream()
                .flatMap(schema -> schema.pid().stream())
                .distinct()
                .sorted()
                .toList();
    }

    Optional<Schema> schemaOf(String pid) {
        return bundles.getTracked().values().stream()
                .flatMap(published -> published.keySet().stream())
                .filter(schema -> schema.pid().equals(Optional.of(pid)))
                .findFirst();
    }

    /** As they are written, so that what a reference stands for does not show.  */
    static Map<String, String> shown(Schema schema, Path file) {
        Map<String, String> shown = new TreeMap<>();
        schema.keys().stream()
                .filter(key -> key.plainName().equals(Strings.lower(key.plainName())))
                .forEach(key -> shown.put(key.plainName(), key.byDefault()));
        for (IniFile.Entry entry : IniFile.read(file, IniFile.Syntax.CFG).entries()) {
            shown.put(entry.key(), masked(schema, entry.key(), entry.written()));
        }
        shown.keySet().removeIf(key -> !key.matches("[\\w.-]+"));
        return shown;
    }

    /** An unknown key may be a misspelt secret. */
    static String masked(Schema schema, String key, String value) {
        return !value.isEmpty() && schema.keyOf(key).map(Key::isSecret).orElse(true) ? MASK : value;
    }

    private static List<Schema> schemasOf(Bundle bundle) {
        try {
            return bundle.getEntry("META-INF/services/" + Declaration.class.getName()) == null
                    ? List.of()
                    : ServiceLoader.load(
                                    Declaration.class,
                                    bundle.adapt(BundleWiring.class).getClassLoader())
                            .stream()
                            .flatMap(provider -> provider.get().schemas().stream())
                            .toList();
        } catch (ServiceConfigurationError | LinkageError | IllegalStateException e) {
            LOG.warn("The settings that {} declares cannot be shown: {}", bundle, e.toString());
            return List.of();
        }
    }
}
