package org.switchhook.driver.sip.internal.trunk;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.driver.Registrations;
import org.switchhook.api.driver.TrunkStatus;
import org.switchhook.api.text.SettingException;
import org.switchhook.api.text.Texts;
import org.switchhook.config.FileStamp;
import org.switchhook.config.IniFile;
import org.switchhook.config.Settling;
import org.switchhook.config.SlowSave;
import org.switchhook.driver.sip.internal.SharedState;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.config.TrunkFile;
import org.switchhook.driver.sip.internal.stack.Links;

/** Keeps the trunks in force equal to those in the file, in scripts and from the operator. Unless a method says so, it belongs to the signalling thread. */
public final class TrunkManager {
    private static final Logger LOG = LoggerFactory.getLogger(TrunkManager.class);

    private final Links links;
    private final Trunks trunks;
    private final SharedState lasting;
    private final Path file;
    private final Runnable changed;
    private final RegistrationDuty duty;
    private final Map<String, TrunkKeeper> keepers = new HashMap<>();

    /** The keys of each section of the file that is in force. */
    private final AtomicReference<Map<String, Map<String, String>>> lastGood;

    private final Map<String, Map<String, String>> added;
    private final SlowSave slowSave = new SlowSave(IniFile.Syntax.CONF);
    private final Settling<Optional<FileStamp>> saves = new Settling<>(Optional.empty());
    private List<Object> sources = List.of();
    private boolean active;

    /** @param changed run when the addresses of the trunks may have changed */
    public TrunkManager(Links links, Trunks trunks, SharedState lasting, Path etc, Runnable changed) {
        this.links = links;
        this.trunks = trunks;
        this.lasting = lasting;
        this.file = etc.resolve(TrunkFile.NAME);
        this.changed = changed;
        duty = new RegistrationDuty(lasting, trunks.cluster());
        lastGood = lasting.obtain("trunk.sections", () -> new AtomicReference<>(Map.of()));
        added = lasting.map("trunk.added");
    }

    /** Refuses a first reading that would drop a trunk's restrictions, since no earlier one can stand in for it. */
    public void requireRestrictions() throws SettingException {
        AtomicBoolean readBefore = lasting.obtain("trunk.read", AtomicBoolean::new);
        TrunkFile read = TrunkFile.read(file, Map.of());
        if (!readBefore.get() && read.mayLoseRestrictions()) {
            throw new SettingException(
                    read.faults().stream().map(fault -> "etc/" + fault).collect(Collectors.joining("\n")));
        }
        readBefore.set(true);
    }

    /** Reads whatever has changed. Before {@link #start}, nothing is sent and any one thread may call. */
    public void reload() {
        Map<String, Map<String, String>> declared = Map.copyOf(lasting.map(Registrations.DECLARED));
        Optional<FileStamp> stamp = FileStamp.ifPresent(file);
        List<Object> now = List.of(stamp, declared, Map.copyOf(added));
        boolean beingSaved = !saves.hasSettledAt(stamp) && saves.isChanging() && !sources.isEmpty();
        if (beingSaved || now.equals(sources) || slowSave.mayBeUnderWay(file)) {
            return;
        }
        saves.take(stamp);
        sources = now;
        TrunkFile read = TrunkFile.read(file, requireNonNull(lastGood.get()));
        read.faults().forEach(LOG::error);
        lastFaults(lasting).set(List.copyOf(read.faults()));
        Map<String, Map<String, String>> good = new LinkedHashMap<>();
        read.trunks().forEach(trunk -> good.put(trunk.name(), trunk.keys()));
        lastGood.set(good);
        List<Trunk> all = new ArrayList<>(read.trunks());
        Stream.of(declared, added)
                .forEach(more -> new TreeMap<>(more).forEach((name, keys) -> {
                    try {
                        all.add(TrunkFile.trunkOf(name, keys));
                    } catch (IllegalArgumentException e) {
                        LOG.error("The registration {} is left out: {}", Texts.printable(name), e.getMessage());
                    }
                }));
        trunks.replace(all);
        if (active) {
            changed.run();
            keepAll();
        }
    }

    /** Any thread. It must come before the version that this one succeeds is retired. */
    public void start() {
        duty.assume();
        links.signalling().execute(() -> {
            active = true;
            keepAll();
        });
    }

    /** Any thread. The result completes when the registrations are left to another version, or withdrawn. */
    public CompletableFuture<?> stop() {
        boolean succeeded = duty.handOver();
        CompletableFuture<Boolean> stopped = new CompletableFuture<>();
        links.signalling().execute(() -> {
            active = false;
            AtomicInteger left = new AtomicInteger(keepers.size() + 1);
            Runnable done = () -> {
                if (left.decrementAndGet() == 0) {
                    stopped.complete(true);
                }
            };
            for (TrunkKeeper keeper : keepers.values()) {
                if (succeeded) {
                    keeper.stop();
                    done.run();
                } else {
                    keeper.withdraw(done);
                }
            }
            keepers.clear();
            done.run();
        });
        return stopped;
    }

    /** What was wrong with the file when it was last read. Any thread. */
    public static List<String> faults(SharedState lasting) {
        return requireNonNull(lastFaults(lasting).get());
    }

    private static AtomicReference<List<String>> lastFaults(SharedState lasting) {
        return lasting.obtain("trunk.faults", () -> new AtomicReference<>(List.of()));
    }

    public void renewAll() {
        keepers.values().forEach(TrunkKeeper::renew);
    }

    /** Adds a registration that is in no file, unless it is faulty or its name is a section's. Any thread. */
    public boolean add(String registry, String identity, String secret, Duration expiry) {
        String name = registry.toLowerCase(Locale.ROOT);
        String[] address = identity.replaceFirst("^(?i)sips?:", "").split("@", 2);
        Map<String, String> keys = new HashMap<>(Map.of("host", registry, "user", address[0], "register", "yes"));
        keys.put("password", secret);
        keys.put("domain", address.length == 2 ? address[1] : "");
        keys.put("expires", expiry.isZero() ? "" : Long.toString(expiry.toSeconds()));
        keys.values().removeIf(String::isEmpty);
        try {
            TrunkFile.trunkOf(name, keys);
        } catch (IllegalArgumentException e) {
            return false;
        }
        boolean free = added.containsKey(name) || trunks.named(name).isEmpty();
        if (free) {
            added.put(name, Map.copyOf(keys));
            links.signalling().execute(this::reload);
        }
        return free;
    }

    /** Any thread. */
    public boolean remove(String registry) {
        boolean had = added.remove(registry.toLowerCase(Locale.ROOT)) != null;
        links.signalling().execute(this::reload);
        return had;
    }

    private void keepAll() {
        Map<String, TrunkKeeper> before = new HashMap<>(keepers);
        keepers.clear();
        for (Trunk trunk : trunks.addressed()) {
            if (trunk.host().isEmpty()) {
                trunks.ledgerOf(trunk).report(TrunkStatus.State.UP, "its calls are taken");
            } else {
                keep(trunk, before.remove(trunk.name()));
            }
        }
        before.values().forEach(gone -> gone.withdraw(() -> {}));
    }

    private void keep(Trunk trunk, @Nullable TrunkKeeper old) {
        if (old != null && old.trunk().keys().equals(trunk.keys())) {
            keepers.put(trunk.name(), old);
            return;
        }
        TrunkKeeper keeper = new TrunkKeeper(
                links,
                trunks,
                trunk,
                () -> new Registration(links, trunk, trunks.ledgerOf(trunk), duty, lasting),
                changed);
        keepers.put(trunk.name(), keeper);
        if (old == null) {
            keeper.start();
        } else if (RegistrationRecord.termsOf(old.trunk()).equals(RegistrationRecord.termsOf(trunk))) {
            old.stop();
            keeper.start();
        } else {
            // Side by side, the withdrawal could undo the new registration.
            old.withdraw(keeper::start);
        }
    }
}
