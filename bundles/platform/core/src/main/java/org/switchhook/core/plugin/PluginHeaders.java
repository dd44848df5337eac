package org.switchhook.core.plugin;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.device.DeviceDriver;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.http.WebRoutes;
import org.switchhook.api.monitoring.HealthCheck;
import org.switchhook.api.monitoring.Metrics;
import org.switchhook.api.server.Resident;

/**
 * Tells a plug-in from other bundles by its manifest.
 *
 * @param headers gives the value of a header, or null
 */
public record PluginHeaders(Function<String, @Nullable String> headers) {
    /** The cure for a bundle that {@link #runsItself()}. */
    public static final String MISSING_LINE = "Declarative Services runs it, so it could not be replaced under calls;"
            + " add the line '-removeheaders: Service-Component' to its bnd.bnd and build it again";

    private static final String WHERE_BND_PUTS_THEM = "OSGI-INF/*.xml";

    /** The services that the server takes from generations only. An ordinary bundle may provide the api's others. */
    private static final Pattern OF_GENERATIONS = Pattern.compile(Stream.concat(
                    Provider.LEASED.stream(),
                    Stream.of(
                            DeviceDriver.class,
                            Driver.class,
                            HealthCheck.class,
                            Metrics.class,
                            Resident.class,
                            WebRoutes.class))
            .map(contract -> Pattern.quote(contract.getName()))
            .collect(Collectors.joining("|", "(", ")\\b")));

    /** The paths of the component descriptors, if this is a plug-in or was meant to be one. */
    public Optional<String> components() {
        String named = headers.apply("Switchhook-Components");
        if (named != null) {
            return Optional.of(named);
        }
        String provided = text("Provide-Capability");
        boolean plugin = runsItself()
                ? OF_GENERATIONS.matcher(provided).find()
                : provided.contains("org.switchhook.api.")
                        && text("Require-Capability").contains("osgi.component");
        return plugin ? Optional.of(WHERE_BND_PUTS_THEM) : Optional.empty();
    }

    /** Whether Declarative Services starts the components in the bundle itself, and so ends them when it is updated. */
    public boolean runsItself() {
        return headers.apply("Service-Component") != null;
    }

    private String text(String header) {
        return Objects.toString(headers.apply(header), "");
    }
}
