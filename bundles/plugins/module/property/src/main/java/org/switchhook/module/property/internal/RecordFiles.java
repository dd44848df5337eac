package org.switchhook.module.property.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.switchhook.api.cluster.Cluster;
import org.switchhook.api.server.Server;
import org.switchhook.config.TextFiles;
import org.switchhook.operations.RecordFile;
import org.switchhook.text.Strings;

/** Where a group's records and its initial values are. Every method blocks. */
final class RecordFiles {
    private static final int MAX_INIT_BYTES = 1 << 20;

    private final Server server;
    private final String group;

    RecordFiles(Server server, String group) {
        this.server = server;
        this.group = group;
    }

    /** The saved record, with initial values for what it lacks; nothing if there is neither. */
    Optional<Map<String, String>> load(String id) throws IOException {
        Optional<Map<String, String>> saved =
                id.isEmpty() ? Optional.empty() : Cluster.of(server).get(group, id);
        Optional<Map<String, String>> initial = initial();
        saved.ifPresent(values -> initial.ifPresent(defaults -> defaults.putAll(values)));
        return initial.or(() -> saved);
    }

    String save(String id, Map<String, String> values) throws IOException {
        Cluster.of(server).put(group, id, values);
        return id;
    }

    private Optional<Map<String, String>> initial() throws IOException {
        Path file = server.home().etc().resolve(RecordFile.escaped(group) + ".init");
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        Map<String, String> values = new HashMap<>();
        for (String line :
                TextFiles.read(file, MAX_INIT_BYTES).lines().map(String::strip).toList()) {
            int equals = line.indexOf('=');
            if (equals > 0 && !line.startsWith("#")) {
                values.put(
                        Strings.lower(line.substring(0, equals).strip()),
                        line.substring(equals + 1).strip().replaceFirst("^\"(.*)\"$", "$1"));
            }
        }
        return Optional.of(values);
    }
}
