package org.switchhook.shell.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.karaf.bundle.core.BundleService;
import org.apache.karaf.shell.api.console.Command;
import org.apache.karaf.shell.api.console.Registry;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.osgi.framework.Bundle;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.switchhook.api.operations.Deployments;

/**
 * Explains why a command leaves the bundles that calls run on alone. Karaf already keeps operators from system
 * bundles, but says only that no bundle matches; and the core holds back a stop that comes by any other way.
 */
@Component(
        immediate = true,
        service = {})
public final class FoundationRefusals {

    private static final String FOUNDATION_HEADER = "Switchhook-Foundation";
    private static final Pattern CORE_FEATURE = Pattern.compile("switchhook-core(/.*)?");
    private static final String WHY = " carries every call and cannot be stopped or replaced while the server runs; "
            + "install the new release and restart";

    private final Registry registry;
    private final BundleService bundles;
    private final Map<String, WrappedCommand.Front> objections = new HashMap<>();
    private final List<WrappedCommand> installed = new CopyOnWriteArrayList<>();

    @Activate
    public FoundationRefusals(
            @Reference SessionFactory sessions,
            @Reference BundleService bundles,
            @Reference Deployments deployments,
            @Reference(target = "(switchhook.ready=*)") CompletionStage<?> ready) {
        this.registry = sessions.getRegistry();
        this.bundles = bundles;
        WrappedCommand.Front karafs = Command::execute;
        Stream.of("stop", "restart", "uninstall", "refresh")
                .forEach(name -> objections.put("bundle:" + name, refusing(this::namesFoundation, karafs)));
        objections.put("bundle:update", refusing(this::namesFoundation, new PluginUpdate(bundles, deployments)));
        Stream.of("stop", "uninstall")
                .forEach(name ->
                        objections.put("feature:" + name, refusing(FoundationRefusals::namesCoreFeature, karafs)));
        // Karaf registers its commands in the background, and has done so by the time that the server is ready.
        var unused = ready.thenRun(() -> installed.addAll(WrappedCommand.install(registry, objections)));
    }

    @Deactivate
    void restoreCommands() {
        installed.forEach(command -> command.uninstall(registry));
    }

    private static WrappedCommand.Front refusing(
            Function<List<String>, Optional<String>> objection, WrappedCommand.Front otherwise) {
        return (original, session, arguments) -> {
            Optional<String> reason =
                    objection.apply(arguments.stream().map(String::valueOf).toList());
            if (reason.isPresent()) {
                throw new IllegalStateException(reason.get());
            }
            return otherwise.execute(original, session, arguments);
        };
    }

    private Optional<String> namesFoundation(List<String> arguments) {
        return arguments.stream()
                .filter(argument -> !argument.startsWith("-") && !argument.contains(":"))
                .flatMap(id -> WrappedCommand.asAdministrator(() -> bundles.selectBundles(List.of(id), false)).stream())
                .filter(bundle -> bundle.getHeaders("").get(FOUNDATION_HEADER) != null)
                .map(Bundle::getSymbolicName)
                .findFirst()
                .map(name -> name + WHY);
    }

    private static Optional<String> namesCoreFeature(List<String> arguments) {
        return arguments.stream()
                .filter(CORE_FEATURE.asMatchPredicate())
                .findFirst()
                .map(feature -> "the feature " + feature + WHY);
    }
}
