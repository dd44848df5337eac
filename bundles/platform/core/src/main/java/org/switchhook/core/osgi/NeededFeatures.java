package org.switchhook.core.osgi;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.karaf.features.Feature;
import org.apache.karaf.features.FeaturesService;
import org.osgi.framework.BundleContext;
import org.switchhook.core.deploy.Deployment;
import org.switchhook.core.deploy.Plan;
import org.switchhook.text.Failures;

/** Has Karaf install the features that a KAR needs and no KAR defines. They stay when it goes. */
final class NeededFeatures {
    private NeededFeatures() {}

    static void install(BundleContext context, Deployment kar, Plan plan) throws StartFailure {
        Set<String> needs = new HashSet<>(kar.needs());
        needs.removeIf(need -> plan.defines(need.replaceFirst("/.*", "")));
        if (needs.isEmpty()) {
            return;
        }
        FeaturesService karaf =
                serviceOf(context).orElseThrow(() -> StartFailure.needing(FeaturesService.class.getName()));
        try {
            Set<String> missing = new HashSet<>();
            for (String need : needs) {
                Feature feature = karaf.getFeature(need);
                if (feature == null) {
                    throw StartFailure.because("it needs the feature " + need + ", which no repository has");
                }
                if (!karaf.isInstalled(feature)) {
                    missing.add(feature.getId());
                }
            }
            if (!missing.isEmpty()) {
                karaf.installFeatures(missing, EnumSet.of(FeaturesService.Option.NoAutoRefreshBundles));
            }
        } catch (StartFailure failure) {
            throw failure;
        } catch (Exception e) {
            throw StartFailure.because("the features that it needs cannot be installed: " + Failures.describe(e));
        }
    }

    static boolean isInstalled(BundleContext context, String name) {
        try {
            Optional<FeaturesService> karaf = serviceOf(context);
            return karaf.isPresent()
                    && Stream.of(karaf.get().listInstalledFeatures())
                            .anyMatch(feature -> feature.getName().equals(name));
        } catch (Exception e) {
            throw new IllegalStateException("the features cannot be listed", e);
        }
    }

    private static Optional<FeaturesService> serviceOf(BundleContext context) {
        return Optional.ofNullable(context.getServiceReference(FeaturesService.class))
                .map(context::getService);
    }
}
