package org.switchhook.core.osgi;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.startlevel.FrameworkStartLevel;
import org.switchhook.core.deploy.DeployFolder;

/** Tells when the framework has installed and started everything that it is going to at this launch. */
final class Startup {
    private static final String BOOT_FINISHED = "org.apache.karaf.features.BootFinished";
    private static final int FINAL_START_LEVEL = 100;
    private static final long TIME_FOR_DEPLOY_FOLDER = TimeUnit.SECONDS.toNanos(4);

    private final BundleContext context;
    private final DeployFolder deploy;
    private OptionalLong bootedAt = OptionalLong.empty();

    Startup(BundleContext context, DeployFolder deploy) {
        this.context = context;
        this.deploy = deploy;
    }

    /** Whether the features are there, so that what is in {@code deploy/} can follow. */
    boolean isBooted() {
        if (bootedAt.isEmpty() && hasBooted()) {
            bootedAt = OptionalLong.of(System.nanoTime());
        }
        return bootedAt.isPresent();
    }

    /** What {@link #isBooted} said last. */
    boolean wasBooted() {
        return bootedAt.isPresent();
    }

    boolean isComplete() {
        return bootedAt.isPresent()
                && (deploy.plainJars().stream().allMatch(this::isRunning)
                        || System.nanoTime() - bootedAt.getAsLong() > TIME_FOR_DEPLOY_FOLDER);
    }

    private boolean hasBooted() {
        FrameworkStartLevel levels =
                context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION).adapt(FrameworkStartLevel.class);
        try {
            return levels.getStartLevel() >= FINAL_START_LEVEL
                    && context.getAllServiceReferences(BOOT_FINISHED, null) != null;
        } catch (InvalidSyntaxException impossibleWithoutFilter) {
            throw new IllegalStateException(impossibleWithoutFilter);
        }
    }

    private boolean isRunning(Path jar) {
        return Arrays.stream(context.getBundles())
                .anyMatch(bundle -> bundle.getState() == Bundle.ACTIVE
                        && DeployFolder.isAt(jar, bundle.getLocation().replaceFirst("\\$.*", "")));
    }
}
