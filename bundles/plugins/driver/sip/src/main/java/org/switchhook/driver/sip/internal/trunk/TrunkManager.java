package org.switchhook.driver.sip.internal.trunk;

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
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.dialect.Declaration;
import org.switchhook.api.driver.TrunkStatus;
import org.switchhook.api.server.Snapshot;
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

    /** An editor may empty the file before it writes it. */
    private static final Duration EMPTY_FOR_GOOD = Duration.ofSeconds(5);

    private final Links links;
    private final Trunks trunks;
    private final SharedState lasting;
    private final Path file;
    private final Runnable changed;
    private final RegistrationDuty duty;
    private final Map<String, TrunkKeeper> keepers = new HashMap<>();

    private final Supplier<List<Declaration>> declarations;
    private final Snapshot<Added> added;

    /** @param sections the keys of each that is in force */
    private record Reading(Map<String, Map<String, String>> sections, List<String> faults) {}

    /** A registration that the operator has added. */
    private record Added(Map<String, String> keys) {}

    private final SlowSave slowSave = new SlowSave(IniFile.Syntax.CONF, LOG::warn);
    private final Settling<Optional<FileStamp>> saves = new Settling<>(Optional.empty());
    private List<Object> sources = List.of();
    private Optional<Long> emptiedAt = Optional.empty();
    private boolean active;

    /** @param changed run when the addresses of the trunks may have changed */
    public TrunkManager(
            Links links,
            Trunks trunks,
            SharedState lasting,
            Supplier<List<Declaration>> declarations,
            Runnable changed) {
        this.declarations = declarations;
        this.links = links;
        this.trunks = trunks;
        this.lasting = lasting;
        this.file = lasting.server().home().etc().resolve(TrunkFile.NAME);
        this.changed = changed;
        duty = new RegistrationDuty(lasting);
        added = lasting.snapshot("added", Added.class);
    }

    /** Refuses a first reading that would drop a trunk's restrictions, since no earlier one can stand in for it. */
    public void requireRestrictions() throws SettingException {

        TrunkFile read = TrunkFile.read(file, Map.of());
        if (lastReading(lasting).isEmpty() && read.mayLoseRestrictions()) {
            throw new SettingException(
                    read.faults().stream().map(fault -> "etc/" + fault).collect(Collectors.joining("\n")));
        }
    }

    /** Reads whatever has changed. Before {@link #start}, nothing is sent and any one thread may call. */
    public void reload() {
        Map<String, Map<String, String>> declared = DeclaredRegistrations.among(declarations.get());
        added.all().forEach((name, registration) -> declared.put(name, registration.keys));
        Optional<FileStamp> stamp = FileStamp.ifPresent(file);
        emptiedAt = emptiedAt.filter(time -> IniFile.isCaughtEmpty(file));
        List<Object> now = List.of(stamp, declared);
        boolean beingSaved = !saves.hasSettledAt(stamp) && saves.isChanging() && !sources.isEmpty();
        if (beingSaved || now.equals(sources) || mayBeAboutToBeWritten() || slowSave.mayBeUnderWay(file)) {
            return;
        }
        saves.take(stamp);
        sources = now;
        TrunkFile read =
                TrunkFile.read(file, lastReading(lasting).map(Reading::sections).orElse(Map.of()));
        read.faults().forEach(LOG::error);

        Map<String, Map<String, String>> good = new LinkedHashMap<>();
        read.trunks().forEach(trunk -> good.put(trunk.name(), trunk.keys()));
        lasting.snapshot("file", Reading.class).put(TrunkFile.NAME, new Reading(good, read.faults()));
        List<Trunk> all = new ArrayList<>(read.trunks());
        new TreeMap<>(declared).forEach((name, keys) -> {
            try {
                all.add(TrunkFile.trunkOf(name, keys));
            } catch (IllegalArgumentException e) {
                LOG.error("The registration {} is left out: {}", Texts.printable(name), e.getMessage());
            }
        });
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
        return lastReading(lasting).map(Reading::faults).orElse(List.of());
    }

    private static Optional<Reading> lastReading(SharedState lasting) {
        return lasting.snapshot("file", Reading.class).get(TrunkFile.NAME);
    }

    public void renewAll() {
        keepers.values().forEach(TrunkKeeper::renew);
    }

    void renew(Trunk trunk) {
        Optional.ofNullable(keepers.get(trunk.name())).ifPresent(TrunkKeeper::renew);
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
        boolean free = added.get(name).isPresent() || trunks.named(name).isEmpty();
        if (free) {
            added.put(name, new Added(keys));
            links.signalling().execute(this::reload);
        }
        return free;
    }

    /** Any thread. */
    public boolean remove(String registry) {
        boolean had = added.remove(registry.toLowerCase(Locale.ROOT)).isPresent();
        links.signalling().execute(this::reload);
        return had;
    }

    private boolean mayBeAboutToBeWritten() {
        if (!IniFile.isCaughtEmpty(file) || sources.isEmpty() || trunks.all().isEmpty()) {
            return false;
        }
        long now = lasting.server().lanes().nanoTime();
        if (emptiedAt.isEmpty()) {
            LOG.warn(
                    "etc/{} is empty; its trunks and users go if it stays so for {} s",
                    TrunkFile.NAME,
                    EMPTY_FOR_GOOD.toSeconds());
            emptiedAt = Optional.of(now);
        }
        return now - emptiedAt.get() < EMPTY_FOR_GOOD.toNanos();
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
