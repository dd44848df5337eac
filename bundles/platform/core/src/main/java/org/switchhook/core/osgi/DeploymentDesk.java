package org.switchhook.core.osgi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.switchhook.api.operations.Deployments;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.OperationException.Kind;
import org.switchhook.api.operations.PluginStatus;
import org.switchhook.core.deploy.Deployment;
import org.switchhook.core.deploy.Deployment.State;
import org.switchhook.core.deploy.Intake;
import org.switchhook.core.deploy.Ledger;
import org.switchhook.core.deploy.Part;
import org.switchhook.core.plugin.Conduct;
import org.switchhook.core.plugin.PluginKinds;
import org.switchhook.core.plugin.Share;
import org.switchhook.text.Failures;
import org.switchhook.text.Strings;

/** The operator's decisions about versions. Each is made on the registry's thread, and then awaited. */
record DeploymentDesk(
        BundleContext context,
        Orders orders,
        Deployer deployer,
        PluginRegistry registry,
        PluginBundles originals,
        Probation probation,
        PluginTable table)
        implements Deployments {
    private static final int MOST_NUMBERS = 100;
    private static final String BY_THE_OPERATOR = "it was rolled back; plugin:promote brings it back";

    @Override
    public String trial(Path jar, int percent, List<String> numbers) {
        if (percent < 0 || percent > 100 || (percent == 0 && numbers.isEmpty()) || numbers.size() > MOST_NUMBERS) {
            throw new OperationException(
                    Kind.INVALID, "a trial needs a share from 1 to 100 percent, or 1 to " + MOST_NUMBERS + " numbers");
        }
        if (!numbers.stream().allMatch(number -> number.length() < 256 && number.matches(".*\\w.*"))) {
            throw new OperationException(Kind.INVALID, "each number needs a digit or a letter, and has 255 at most");
        }
        Share share = new Share(percent, List.copyOf(numbers));
        return orders.carryOut(() -> {
            Deployment tried = read(jar);
            Part part = tried.parts().get(0);
            deployer.plan()
                    .trial()
                    .filter(other -> !other.name().equals(tried.name()))
                    .ifPresent(other -> {
                        throw new OperationException(
                                Kind.WRONG_STATE, titleOf(other) + " is on trial; promote it or roll it back first");
                    });
            if (!ledger().holding(part.key()).isEmpty()) {
                throw new OperationException(Kind.WRONG_STATE, titleOf(tried) + " is deployed already, in this build");
            }
            ledger().beginTrial(tried, share);
            return () -> {
                refuseIfFailed(tried, true);
                originals.runnable(part.key()).ifPresent(bundle -> refuseUnfit(tried, bundle, share));
                return registry.onTrial()
                        .filter(plugin -> plugin.original().key().equals(part.key()))
                        .map(plugin -> titleOf(tried) + " is on trial with " + share);
            };
        });
    }

    @Override
    public String promote(String plugin) {
        return orders.carryOut(() -> {
            String name = fullName(plugin);
            Deployment promoted = latest(each -> each.state() == State.TRIAL && each.concerns(name))
                    .or(() -> ledger().lastWithdrawn(name))
                    .orElseThrow(() -> new OperationException(
                            Kind.WRONG_STATE, "no version of " + name + " is on trial or has been taken back"));
            if (promoted.state() == State.TRIAL) {
                ledger().replace(
                                registry.active(name)
                                        .map(current -> current.original().key())
                                        .orElse(""),
                                promoted,
                                false);
            } else {
                ledger().advance(promoted, State.NEW);
            }
            return untilInCharge(promoted, false);
        });
    }

    @Override
    public String rollback(String plugin) {
        return orders.carryOut(() -> {
            String name = fullName(plugin);
            Optional<Deployment> trial = latest(each -> each.state() == State.TRIAL && each.concerns(name));
            Optional<RunningPlugin> current = registry.active(name);
            Optional<Deployment> kar = deployer.plan().installed().stream()
                    .filter(each -> each.isKar() && each.name().equals(name) && ledger().hasAlternative(each))
                    .findFirst();
            // The server may have been quicker than the operator, who does not mean to go back two versions.
            Optional<Deployment> broken = latest(each -> each.concerns(name)
                    && each.state() != State.ROLLED_BACK
                    && (!each.parts().isEmpty() || ledger().hasAlternative(each))
                    && !ledger().isSuperseded(each)
                    && failureOf(each).isPresent());
            if (trial.isPresent()) {
                Conduct conduct = registry.onTrial().map(RunningPlugin::conduct).orElseGet(Conduct::new);
                probation.withdraw(trial.get(), conduct, State.ROLLED_BACK, "its trial was ended");
                ledger().forget(trial.get());
            } else if (broken.isPresent()) {
                String reason = broken.get().parts().isEmpty() ? "it was rolled back" : BY_THE_OPERATOR;
                probation.withdraw(broken.get(), new Conduct(), State.ROLLED_BACK, reason);
            } else if (kar.isPresent()) {
                probation.withdraw(kar.get(), new Conduct(), State.ROLLED_BACK, BY_THE_OPERATOR);
            } else if (current.isEmpty() || !probation.takeBack(current.get(), State.ROLLED_BACK, BY_THE_OPERATOR)) {
                throw new OperationException(Kind.WRONG_STATE, name + " has no earlier version to go back to");
            }
            boolean staysActive = trial.isPresent() || broken.isPresent() || kar.isPresent();
            return () -> Optional.of(name)
                    .filter(settled -> isAtRest(name)
                            && (staysActive || !registry.active(name).equals(current)))
                    .map(this::whatRuns);
        });
    }

    @Override
    public String update(long bundleId, Path jar) {
        return orders.carryOut(() -> {
            Bundle bundle = context.getBundle(bundleId);
            Deployment update = read(jar);
            if (bundle == null || !update.name().equals(bundle.getSymbolicName())) {
                throw new OperationException(
                        Kind.INVALID, "that jar has " + update.name() + ", which is not bundle " + bundleId);
            }
            // Of the bundles of one name, the console may have picked one that stands by.
            String key = registry.active(update.name())
                    .map(current -> current.original().key())
                    .orElse(DeployedBundles.keyOf(bundle));
            if (update.has(key)) {
                return () -> Optional.of(whatRuns(update.name()));
            }
            ledger().replace(key, update, true);
            return untilInCharge(update, true);
        });
    }

    @Override
    public boolean isPlugin(long bundleId) {
        Bundle bundle = context.getBundle(bundleId);
        return bundle != null && PluginBundle.headersOf(bundle).components().isPresent();
    }

    private Supplier<Optional<String>> untilInCharge(Deployment deployment, boolean forgetIfFailed) {
        return () -> {
            refuseIfFailed(deployment, forgetIfFailed);
            boolean passedOver = !deployer.plan().installed().contains(deployment);
            return Optional.of(deployment.name())
                    .filter(name -> isAtRest(name) && (deployment.state() != State.NEW || passedOver))
                    .map(this::whatRuns);
        };
    }

    private boolean isAtRest(String name) {
        return registry.isSettled(name)
                && deployer.plan().swaps().isEmpty()
                && registry.onTrial()
                        .filter(tried -> tried.original().name().equals(name))
                        .isEmpty();
    }

    private String whatRuns(String name) {
        return table.statuses().stream()
                .filter(row -> row.name().equals(name) && row.state() == PluginStatus.State.ACTIVE)
                .map(row -> name + " " + row.version() + " is active")
                .findFirst()
                .orElse("no version of " + name + " is active");
    }

    private Optional<String> failureOf(Deployment deployment) {
        return deployment.failure().or(() -> originals.failureOf(deployment).map(StartFailure::reason));
    }

    private void refuseIfFailed(Deployment deployment, boolean forget) {
        Optional<String> failure = failureOf(deployment);
        if (failure.isPresent()) {
            if (forget && deployment.state() != State.FAILED) {
                ledger().forget(deployment);
            }
            throw new OperationException(Kind.WRONG_STATE, titleOf(deployment) + " cannot run: " + failure.get());
        }
    }

    private void refuseUnfit(Deployment tried, PluginBundle bundle, Share share) {
        String objection = bundle.kind().equals(PluginKinds.SERVICE)
                ? " is a service, which takes no calls; deploy it, and roll it back if need be"
                : bundle.kind().equals(PluginKinds.DRIVER) && !share.numbers().isEmpty()
                        ? " is a driver, which has a call before its number is known; give it a share alone"
                        : "";
        if (!objection.isEmpty()) {
            ledger().forget(tried);
            throw new OperationException(Kind.INVALID, tried.name() + objection);
        }
    }

    private Deployment read(Path jar) {
        if (!Files.isRegularFile(jar)) {
            throw new OperationException(Kind.UNKNOWN, "there is no file " + jar);
        }
        if (Strings.lower(jar.toString()).endsWith(".kar")) {
            throw new OperationException(Kind.INVALID, "a KAR goes live as a whole; put it into deploy/");
        }
        try {
            Deployment read = new Intake(ledger().store()).read(jar);
            read.failure().ifPresent(reason -> {
                throw new OperationException(Kind.INVALID, reason);
            });
            if (!read.parts().get(0).isPlugin()) {
                throw new OperationException(Kind.INVALID, read.name() + " is a library, and not a plug-in");
            }
            return read;
        } catch (IOException e) {
            throw new OperationException(Kind.UNAVAILABLE, jar + " cannot be copied: " + Failures.describe(e));
        }
    }

    private String fullName(String given) {
        List<String> all =
                table.statuses().stream().map(PluginStatus::name).distinct().toList();
        List<String> names = all.contains(given)
                ? List.of(given)
                : all.stream().filter(name -> name.endsWith("." + given)).toList();
        if (names.size() != 1) {
            throw new OperationException(
                    names.isEmpty() ? Kind.UNKNOWN : Kind.INVALID,
                    names.isEmpty()
                            ? "there is no plug-in " + given + "; plugin:list shows them"
                            : given + " may mean " + String.join(" or ", names));
        }
        return names.get(0);
    }

    private Optional<Deployment> latest(Predicate<Deployment> wanted) {
        return ledger().latest(wanted).stream().findFirst();
    }

    private Ledger ledger() {
        return deployer.ledger();
    }

    private static String titleOf(Deployment deployment) {
        return deployment.name() + " " + deployment.version();
    }
}
