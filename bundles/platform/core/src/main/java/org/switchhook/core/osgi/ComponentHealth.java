package org.switchhook.core.osgi;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.osgi.framework.Bundle;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;
import org.switchhook.core.plugin.Conduct;
import org.switchhook.core.plugin.PluginKinds;

/** Asks Declarative Services whether the components of a new generation came up. */
final class ComponentHealth {
    private static final String CAUSE = "Caused by: ";

    private ComponentHealth() {}

    static void check(ServiceComponentRuntime runtime, Bundle copy) throws StartFailure {
        Collection<ComponentDescriptionDTO> components = runtime.getComponentDescriptionDTOs(copy);
        if (components.isEmpty()) {
            throw StartFailure.because(
                    "it has no readable component in OSGI-INF, or where its Switchhook-Components header says");
        }
        List<ComponentConfigurationDTO> configurations = components.stream()
                .flatMap(component -> runtime.getComponentConfigurationDTOs(component).stream())
                .toList();
        for (ComponentConfigurationDTO configuration : configurations) {
            if (configuration.state == ComponentConfigurationDTO.FAILED_ACTIVATION) {
                String trace = innermostCause(configuration.failure);
                throw StartFailure.because(
                        "it failed to start: " + trace.lines().findFirst().orElse(""), trace);
            }
        }
        for (ComponentConfigurationDTO configuration : configurations) {
            boolean offersContract =
                    Arrays.stream(configuration.description.serviceInterfaces).anyMatch(PluginKinds::isContract);
            if (offersContract && configuration.state == ComponentConfigurationDTO.UNSATISFIED_REFERENCE) {
                throw StartFailure.needing(firstMissingService(configuration));
            }
        }
    }

    private static String firstMissingService(ComponentConfigurationDTO configuration) {
        Set<String> unsatisfied = Arrays.stream(configuration.unsatisfiedReferences)
                .map(reference -> reference.name)
                .collect(Collectors.toSet());
        return Arrays.stream(configuration.description.references)
                .filter(reference -> unsatisfied.contains(reference.name))
                .map(reference -> reference.interfaceName)
                .findFirst()
                .orElse("that " + configuration.description.name + " refers to");
    }

    private static String innermostCause(String stackTrace) {
        int cause = stackTrace.lastIndexOf(CAUSE);
        return Conduct.printable(cause < 0 ? stackTrace : stackTrace.substring(cause + CAUSE.length()));
    }
}
