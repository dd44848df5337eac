package org.switchhook.launcher;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.Reference;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.karaf.main.ConfigProperties;
import org.apache.karaf.main.Main;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.startlevel.FrameworkStartLevel;
import org.switchhook.config.Migration;

/** Runs Karaf in this process, with its boot files in the installation and everything else in the home. */
final class KarafServer {
    private static final Duration TIME_TO_START = Duration.ofMinutes(3);
    private static final long MILLIS_BETWEEN_LOOKS = 20;

    /** Karaf boots to here (etc/custom.properties), so that File Install leaves deploy/ alone until the core has claimed it. */
    private static final int LEVEL_BELOW_DEPLOY = 79;

    private static final int FINAL_LEVEL = 100;

    private final Installation installation;
    private final Path home;
    private final RunState state;
    private final AtomicBoolean stopping = new AtomicBoolean();

    @SuppressWarnings("SystemConsoleNull") // On Java 17 there is a console only on a terminal.
    private final boolean interactive = System.console() != null;

    KarafServer(Installation installation, Path home, RunState state) {
        this.installation = installation;
        this.home = home;
        this.state = state;
    }

    int run() throws IOException, InterruptedException, Refusal {
        HomeSetup.requireUsableName(home);
        RunState.Claim claim = state.claim().orElseThrow(() -> Refusal.failure("a server already runs in " + home));
        HomeSetup setup = new HomeSetup(installation, home);
        List<String> notices = new ArrayList<>();
        setup.prepare().ifPresent(notices::add);
        setProperties(setup.karafData());
        Migration.run(home, notices::add);
        SshPort.properties(home.resolve("etc"), notices::add).forEach(System::setProperty);
        System.setProperty("switchhook.notice", String.join("\n", notices));
        Main karaf = new Main(new String[0]);
        try (ServerSocketChannel control = state.listen()) {
            Framework framework = launch(karaf);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stopOnSignal(karaf), "switchhook-stop"));
            // Owned here, so that it stays open while the console's bundle is updated.
            framework
                    .getBundleContext()
                    .registerService(
                            ServerSocketChannel.class,
                            control,
                            FrameworkUtil.asDictionary(Map.of("switchhook.control", true)));
            Optional<String> ready = awaitReady(framework);
            if (ready.isPresent()) {
                setup.markBooted();
                claim.announce(ready.get());
                announce(ready.get());
                ServiceManager.notifyReady(ready.get());
            }
            framework.waitForStop(0);
            return 0;
        } finally {
            stop(karaf);
            Reference.reachabilityFence(claim);
        }
    }

    private void setProperties(Path data) throws IOException {
        Properties shipped = new Properties();
        try (InputStream in = Files.newInputStream(installation.etc().resolve("org.apache.karaf.features.cfg"))) {
            shipped.load(in);
        }
        FeatureDescriptors features = installation.features();
        String boot = Pattern.compile("[\\s,]+")
                .splitAsStream(shipped.getProperty("featuresBoot", ""))
                .flatMap(feature -> features.expand(feature.replaceFirst("/.*", "")))
                .distinct()
                .collect(Collectors.joining(","));
        boolean logOnStdout = !interactive && System.getenv(Background.DETACHED) == null;
        Map.<String, Object>ofEntries(
                        Map.entry("switchhook.home", home),
                        Map.entry("switchhook.version", installation.version()),
                        Map.entry("switchhook.features.boot", boot),
                        Map.entry("switchhook.features.repositories", shipped.getProperty("featuresRepositories", "")),
                        Map.entry("switchhook.ready", ""),
                        Map.entry("karaf.home", installation.root()),
                        Map.entry("karaf.base", home),
                        Map.entry("karaf.etc", installation.etc()),
                        Map.entry("karaf.data", data),
                        Map.entry("karaf.log", home.resolve("log")),
                        Map.entry("karaf.instances", data.resolve("instances")),
                        Map.entry("karaf.startLocalConsole", interactive),
                        Map.entry("switchhook.log.stdout", logOnStdout ? "ALL" : "OFF"),
                        Map.entry("karaf.handle.sigterm", false),
                        Map.entry("java.io.tmpdir", data.resolve("tmp")),
                        Map.entry("jna.tmpdir", data.resolve("tmp")),
                        Map.entry(
                                "java.util.logging.config.file",
                                installation.etc().resolve("java.util.logging.properties")))
                .forEach((key, value) -> System.setProperty(key, value.toString()));
    }

    private Framework launch(Main karaf) throws Refusal {
        try {
            // The boot files name this release's bundles, so they are read in place and never copied into a home.
            karaf.setConfig(new ConfigProperties());
            System.setProperty("karaf.etc", home.resolve("etc").toString());
            System.setProperty("karaf.etc.uri", home.resolve("etc").toUri().toASCIIString());
            karaf.launch();
            return karaf.getFramework();
        } catch (Exception e) {
            throw Refusal.failure(
                    "Karaf cannot start: " + e.getMessage() + "; deleting " + home.resolve("cache") + " may help");
        }
    }

    /** The core's announcement, or none if the server was stopped first. */
    private Optional<String> awaitReady(Framework framework) throws InterruptedException, Refusal {
        long deadline = System.nanoTime() + TIME_TO_START.toNanos();
        while (framework.getState() == Bundle.ACTIVE) {
            try {
                Optional<String> line = announcementOfCore(framework);
                if (line.isPresent()) {
                    return line;
                }
            } catch (CompletionException e) {
                throw Refusal.failure(
                        String.valueOf(requireNonNull(e.getCause()).getMessage()));
            } catch (IllegalStateException | InvalidSyntaxException stopping) {
                break;
            }
            if (System.nanoTime() > deadline) {
                throw Refusal.failure(
                        "the core did not start; " + home.resolve("log/switchhook.log") + " has the cause");
            }
            Thread.sleep(MILLIS_BETWEEN_LOOKS);
        }
        return Optional.empty();
    }

    private static Optional<String> announcementOfCore(Framework framework) throws InvalidSyntaxException {
        BundleContext context = framework.getBundleContext();
        ServiceReference<?>[] found = context == null
                ? null
                : context.getServiceReferences(CompletionStage.class.getName(), "(switchhook.ready=*)");
        FrameworkStartLevel levels = framework.adapt(FrameworkStartLevel.class);
        if (found != null && levels.getStartLevel() == LEVEL_BELOW_DEPLOY) {
            levels.setStartLevel(FINAL_LEVEL);
        }
        return found != null && context.getService(found[0]) instanceof CompletableFuture<?> ready && ready.isDone()
                ? Optional.of(ready.join() + announcementsOfListeners(requireNonNull(context)))
                : Optional.empty();
    }

    /** A service that listens on a port of its own says where, or why it cannot, under this property. */
    private static String announcementsOfListeners(BundleContext context) throws InvalidSyntaxException {
        ServiceReference<?>[] found =
                context.getServiceReferences(CompletionStage.class.getName(), "(switchhook.listener=*)");
        return Stream.ofNullable(found)
                .flatMap(Stream::of)
                .map(listener ->
                        context.getService(listener) instanceof CompletableFuture<?> said ? "; " + said.join() : "")
                .collect(Collectors.joining());
    }

    private void announce(String line) {
        // The console's start-up script waits for this property, and prints it above the first prompt.
        System.setProperty("switchhook.ready", line);
        if (!interactive) {
            System.out.println(line);
        }
    }

    /** A signal is the usual way to stop, so it ends with status 0 and not the JVM's 128 plus its number. */
    private void stopOnSignal(Main karaf) {
        if (!stopping.get()) {
            stop(karaf);
            Runtime.getRuntime().halt(0);
        }
    }

    private synchronized void stop(Main karaf) {
        try {
            if (!stopping.getAndSet(true) && !karaf.destroy()) {
                System.err.println("switchhook: a bundle did not stop in time");
            }
        } catch (Exception e) {
            System.err.println("switchhook: the server did not stop cleanly: " + e);
        }
    }
}
