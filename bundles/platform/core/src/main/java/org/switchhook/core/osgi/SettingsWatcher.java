package org.switchhook.core.osgi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.server.Home;
import org.switchhook.api.text.SettingException;
import org.switchhook.config.CfgFiles;
import org.switchhook.config.FileStamp;
import org.switchhook.config.LiveSettings;
import org.switchhook.config.Migration;
import org.switchhook.config.Schema;
import org.switchhook.config.ServerKeys;
import org.switchhook.config.Settling;
import org.switchhook.config.SlowSave;
import org.switchhook.core.Settings;
import org.switchhook.text.Failures;

/** Follows the {@code .cfg} files of Switchhook: it migrates what is in an old form, and reads the core's own. */
final class SettingsWatcher {
    private static final Logger LOG = LoggerFactory.getLogger(SettingsWatcher.class);

    private final Home home;
    private final ConfigurationAdmin admin;
    private final Pattern ofFileInstall;
    private final LiveSettings server;
    private final LiveSettings constants;
    private final Settling<Map<Path, FileStamp>> changes = new Settling<>(Map.of());
    private Map<Path, FileStamp> applied = Map.of();
    /** When to show a shortened file to its readers again, which may have held it back. */
    private final Map<Path, Long> secondLooks = new HashMap<>();

    private Optional<SettingException> unmigrated = Optional.empty();

    /** @param ofFileInstall the names of the files that File Install gives to Config Admin; the others are announced from here */
    SettingsWatcher(Home home, ConfigurationAdmin admin, Pattern ofFileInstall) {
        this.home = home;
        this.admin = admin;
        this.ofFileInstall = ofFileInstall;
        migrate();
        applied = look();
        changes.take(applied);
        applied.keySet().forEach(this::announce);
        server = new LiveSettings(ServerKeys.SERVER, fileOf(ServerKeys.SERVER), LOG::error);
        constants = new LiveSettings(ServerKeys.CONSTANTS, fileOf(ServerKeys.CONSTANTS), LOG::error);
    }

    Settings settings() {
        return new Settings(server.current(), constants.current());
    }

    /** Why a protection may be off, so that no call should be taken. */
    Optional<SettingException> objection() {
        try {
            server.requireSafe();
            return unmigrated;
        } catch (SettingException e) {
            return Optional.of(e);
        }
    }

    /** Looks for changes, and tells whether the settings have been read anew. */
    boolean poll() {
        if (!changes.hasSettledAt(look())) {
            return !changes.isChanging() && secondLooks.entrySet().removeIf(this::showAgain) && readOwn();
        }
        migrate();
        Map<Path, FileStamp> before = applied;
        applied = look();
        changes.take(applied);
        Stream.concat(before.keySet().stream(), applied.keySet().stream())
                .distinct()
                .filter(file -> !Objects.equals(before.get(file), applied.get(file)))
                .forEach(this::announce);
        applied.forEach((file, stamp) -> {
            if (stamp.isShortened(before.getOrDefault(file, stamp)) || secondLooks.containsKey(file)) {
                secondLooks.put(
                        file, System.nanoTime() + SlowSave.HOLD.plusSeconds(1).toNanos());
            }
        });
        return readOwn();
    }

    private boolean showAgain(Map.Entry<Path, Long> look) {
        if (System.nanoTime() - look.getValue() < 0) {
            return false;
        }
        try {
            String pid =
                    CfgFiles.pidOf(String.valueOf(look.getKey().getFileName())).orElse("");
            Configuration[] found = admin.listConfigurations("(service.pid=" + pid.replaceAll("[^\\w.-]", "") + ")");
            if (found != null) {
                found[0].update(found[0].getProperties());
            }
        } catch (IOException | InvalidSyntaxException | IllegalStateException e) {
            LOG.error("The change of {} is not applied: {}", look.getKey(), Failures.describe(e));
        }
        return true;
    }

    private boolean readOwn() {
        boolean serverChanged = server.update(fileOf(ServerKeys.SERVER));
        return constants.update(fileOf(ServerKeys.CONSTANTS)) || serverChanged;
    }

    boolean isChanging() {
        return changes.isChanging();
    }

    private void migrate() {
        try {
            Migration.run(home.root(), LOG::info);
            unmigrated = Optional.empty();
        } catch (SettingException e) {
            LOG.error("{}", e.getMessage());
            unmigrated = Optional.of(e);
        }
    }

    /** Config Admin gets only the file's name, so that it neither stores a secret nor passes one on as a service's property. */
    private void announce(Path file) {
        String name = String.valueOf(file.getFileName());
        Optional<String> pid = CfgFiles.pidOf(name);
        try {
            if (pid.isPresent() && !ofFileInstall.matcher(name).matches()) {
                admin.getConfiguration(pid.get(), "?").update(FrameworkUtil.asDictionary(CfgFiles.naming(file)));
            }
        } catch (IOException | IllegalStateException e) {
            LOG.error("The change of {} is not applied: {}", file, Failures.describe(e));
        }
    }

    private Map<String, Object> fileOf(Schema schema) {
        return CfgFiles.naming(home.etc().resolve(schema.file()));
    }

    private Map<Path, FileStamp> look() {
        try {
            return FileStamp.ofFolder(
                    home.etc(),
                    name -> (name.startsWith("org.switchhook.") && name.endsWith(".cfg"))
                            || Migration.SOURCES.contains(name));
        } catch (IOException e) {
            LOG.debug("{} cannot be listed", home.etc(), e);
            return applied;
        }
    }
}
