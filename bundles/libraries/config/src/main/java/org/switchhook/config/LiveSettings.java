package org.switchhook.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.switchhook.api.text.SettingException;

/** A component's settings as they change. Each fault is told once for each saving of the file. */
public final class LiveSettings {
    /** The version of each file whose faults have been told, since several components may read one. */
    private static final Map<Path, Object> TOLD = new ConcurrentHashMap<>();

    private final Schema schema;
    private final Map<String, String> environment;
    private final Consumer<String> faults;
    private final SlowSave slowSave;
    private final SettingValues first;
    private Optional<FileStamp> saved = Optional.empty();
    private volatile SettingValues current;

    /** Reads the first configuration. */
    public LiveSettings(Schema schema, Map<String, ?> configuration, Consumer<String> faults) {
        this(schema, configuration, System.getenv(), faults);
    }

    /** The same, with the variables that override keys. */
    public LiveSettings(
            Schema schema, Map<String, ?> configuration, Map<String, String> environment, Consumer<String> faults) {
        this(schema, configuration, environment, faults, System::nanoTime);
    }

    LiveSettings(
            Schema schema,
            Map<String, ?> configuration,
            Map<String, String> environment,
            Consumer<String> faults,
            LongSupplier nanoTime) {
        this.schema = schema;
        this.environment = environment;
        this.faults = faults;
        slowSave = new SlowSave(
                IniFile.Syntax.CFG,
                key -> schema.keyOf(key).filter(Key::protects).isPresent(),
                nanoTime,
                file -> tell(Optional.of(file), List.of(SlowSave.notYetApplied(file))));
        CfgFiles.fileOf(schema.file(), configuration).ifPresent(slowSave::mayBeUnderWay);
        current = schema.defaults();
        read(configuration);
        first = current;
    }

    /** What is in force. Any thread. */
    public SettingValues current() {
        return current;
    }

    /** Refuses settings in which a protection has never had a value. */
    public SettingValues requireSafe() throws SettingException {
        return first.unsafe().isEmpty() ? current : current.requireSafe();
    }

    /** Reads a changed configuration, unless its file is caught empty or half saved. Tells whether it was saved anew or differs. */
    public synchronized boolean update(Map<String, ?> configuration) {
        Optional<Path> empty = CfgFiles.fileOf(schema.file(), configuration).filter(IniFile::isCaughtEmpty);
        if (empty.isPresent() && !current.texts().isEmpty()) {
            tell(empty, List.of(IniFile.notApplied(empty.get())));
            return false;
        }
        return CfgFiles.fileOf(schema.file(), configuration)
                        .filter(slowSave::mayBeUnderWay)
                        .isEmpty()
                && read(configuration);
    }

    private boolean read(Map<String, ?> configuration) {
        Optional<Path> file = CfgFiles.fileOf(schema.file(), configuration);
        Optional<FileStamp> stamp = file.flatMap(FileStamp::ifPresent);
        SettingValues next = schema.read(CfgFiles.entries(schema.file(), configuration), environment, current);
        boolean changed = !stamp.equals(saved) || !next.equals(current);
        saved = stamp;
        current = next;
        tell(file, next.faults());
        return changed;
    }

    private void tell(Optional<Path> file, List<?> all) {
        Object version = List.of(file.flatMap(FileStamp::ifPresent), all);
        if (file.isEmpty() || !version.equals(TOLD.put(file.get(), version))) {
            all.forEach(fault -> faults.accept(fault.toString()));
        }
    }
}
