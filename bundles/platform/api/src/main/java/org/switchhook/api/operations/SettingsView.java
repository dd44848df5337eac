package org.switchhook.api.operations;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The declared settings of the {@code .cfg} files as they are in force, as a service of the console. */
@ProviderType
public interface SettingsView {
    /**
     * One key.
     *
     * @param value as it is written, so that what a reference stands for does not show; a secret is masked
     * @param source {@code default}, a line of the file, or a variable of the environment
     */
    record Setting(String file, String key, String value, String byDefault, String source) {}

    /** By file and key. It reads the files. */
    List<Setting> settings();
}
