package org.switchhook.shell.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.karaf.shell.api.action.lifecycle.Manager;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.Command;
import org.apache.karaf.shell.api.console.Registry;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.server.ActivePlugins.Hold;
import org.switchhook.text.Failures;

/**
 * Shows Karaf the commands of the active plug-ins, which the core announces as the holds of their generations. Karaf's own
 * extender would leave a gap in a replacement, since it removes a command by its name.
 */
@Component(
        immediate = true,
        service = {})
public final class PluginCommands {
    private static final Logger LOG = LoggerFactory.getLogger(PluginCommands.class);
    private static final String CLASSES = "switchhook.commands";
    private static final String BUNDLE = "switchhook.bundle";

    private final Registry karaf;
    private final List<WrappedCommand> help;
    private final Map<String, LastingCommand> commands = new HashMap<>();
    private final Map<Hold, Runnable> withdrawals = new HashMap<>();

    @Activate
    public PluginCommands(@Reference SessionFactory sessions) {
        karaf = sessions.getRegistry();
        help = WrappedCommand.install(karaf, Map.of("*:help", this::help));
    }

    @Deactivate
    void restoreHelp() {
        help.forEach(command -> command.uninstall(karaf));
    }

    private @Nullable Object help(Command original, Session session, List<Object> arguments) throws Exception {
        if (arguments.size() == 1 && "switchhook".equalsIgnoreCase(String.valueOf(arguments.get(0)))) {
            HelpPage.of(names()).forEach(System.out::println);
            return null;
        }
        Object result = original.execute(session, arguments);
        if (arguments.isEmpty()) {
            System.out.println("\nhelp switchhook shows the telephony commands alone, by task.");
        }
        return result;
    }

    private synchronized List<String> names() {
        return List.copyOf(commands.keySet());
    }

    @Reference(
            target = "(" + CLASSES + "=*)",
            cardinality = ReferenceCardinality.MULTIPLE,
            policy = ReferencePolicy.DYNAMIC)
    synchronized void addGeneration(Hold hold, Map<String, Object> properties) throws ReflectiveOperationException {
        Bundle bundle = (Bundle) Objects.requireNonNull(properties.get(BUNDLE));
        Registry own =
                new GenerationRegistry(karaf, bundle.getBundleContext(), command -> show(command, hold), this::hide);
        // The class that makes commands of annotated actions is private to Karaf's shell.
        Manager manager = karaf.getService(Manager.class)
                .getClass()
                .getConstructor(Registry.class, Registry.class)
                .newInstance(own, own);
        List<Class<?>> registered = new ArrayList<>();
        withdrawals.put(hold, () -> registered.forEach(manager::unregister));
        for (String name : (String[]) Objects.requireNonNull(properties.get(CLASSES))) {
            try {
                Class<?> type = bundle.loadClass(name);
                if (type.isAnnotationPresent(Service.class)) {
                    manager.register(type);
                    registered.add(type);
                }
            } catch (ClassNotFoundException | RuntimeException | LinkageError e) {
                LOG.warn("The console leaves out {}: {}", name, Failures.describe(e));
            }
        }
    }

    synchronized void removeGeneration(Hold hold) {
        Optional.ofNullable(withdrawals.remove(hold)).ifPresent(Runnable::run);
    }

    private void show(Command version, Hold hold) {
        LastingCommand command = commands.get(nameOf(version));
        if (command == null) {
            command = new LastingCommand(version, hold);
            commands.put(nameOf(version), command);
            karaf.register(command);
        } else {
            command.add(version, hold);
        }
    }

    private void hide(Command version) {
        LastingCommand command = commands.get(nameOf(version));
        if (command != null && command.remove(version)) {
            karaf.unregister(commands.remove(nameOf(version)));
        }
    }

    private static String nameOf(Command command) {
        return command.getScope() + ":" + command.getName();
    }
}
