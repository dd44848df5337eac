package org.switchhook.service.devices.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.device.DeviceConfiguration;
import org.switchhook.config.DeviceFiles;
import org.switchhook.config.FileStamp;
import org.switchhook.config.IniFile;
import org.switchhook.config.Settling;
import org.switchhook.config.SlowSave;

/** Follows the devices' configuration files. One that cannot be read leaves the last good configuration in use. */
final class ConfigurationFollower {
    private static final Logger LOG = LoggerFactory.getLogger(ConfigurationFollower.class);

    private final Path etc;
    private final UnaryOperator<DeviceConfiguration> amend;
    private DeviceConfiguration current = DeviceConfiguration.EMPTY;
    private Optional<String> fault = Optional.empty();
    private final Settling<List<Optional<FileStamp>>> changes = new Settling<>(List.of());
    private final Map<String, SlowSave> saves = new HashMap<>();
    private boolean read;

    ConfigurationFollower(Path etc, UnaryOperator<DeviceConfiguration> amend) {
        this.etc = etc;
        this.amend = amend;
    }

    synchronized DeviceConfiguration current() {
        if (!read) {
            readNow();
        }
        return current;
    }

    synchronized Optional<String> fault() {
        return fault;
    }

    synchronized void poll() {
        if (changes.hasSettledAt(stamps()) && !isHalfSaved()) {
            readNow();
        }
    }

    synchronized boolean isChanging() {
        return changes.isChanging();
    }

    synchronized void readNow() {
        changes.take(stamps());
        isHalfSaved();
        Optional<Path> empty = DeviceFiles.NAMES.stream()
                .map(etc::resolve)
                .filter(file -> read && IniFile.isCaughtEmpty(file))
                .filter(file -> current.sections().stream()
                        .anyMatch(section -> section.place().startsWith("etc/" + file.getFileName())))
                .findFirst();
        read = true;
        if (empty.isPresent()) {
            LOG.error("{}", IniFile.notApplied(empty.get()));
            return;
        }
        try {
            DeviceConfiguration next = amend.apply(DeviceFiles.read(etc));
            fault = Optional.empty();
            if (!next.equals(current)) {
                current = next;
                next.faults().forEach(skipped -> LOG.warn("{}", skipped));
            }
        } catch (IOException e) {
            fault = Optional.ofNullable(e.getMessage());
            LOG.error("The devices' configuration is not applied: {}", e.getMessage());
        }
    }

    private boolean isHalfSaved() {
        return DeviceFiles.NAMES.stream()
                .anyMatch(name -> saves.computeIfAbsent(
                                name, key -> new SlowSave(IniFile.Syntax.CODECSERVER, LOG::warn))
                        .mayBeUnderWay(etc.resolve(name)));
    }

    private List<Optional<FileStamp>> stamps() {
        return DeviceFiles.NAMES.stream()
                .map(etc::resolve)
                .map(FileStamp::ifPresent)
                .toList();
    }
}
