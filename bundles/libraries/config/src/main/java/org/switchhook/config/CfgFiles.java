package org.switchhook.config;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.switchhook.api.text.Configurations;

/**
 * Between {@code .cfg} files and Config Admin. Karaf's reader drops text, fills in more than it should and knows no lines,
 * so a configuration only tells that there is a change and where its file is.
 */
public final class CfgFiles {
    /** The key under which a configuration has the URI of its file. */
    public static final String FILE_KEY = "felix.fileinstall.filename";

    private static final String EXTENSION = ".cfg";

    private CfgFiles() {}

    /** The id in Config Admin that a file's name stands for. */
    public static Optional<String> pidOf(String file) {
        return Optional.of(file)
                .filter(name -> name.endsWith(EXTENSION))
                .map(name -> name.substring(0, name.length() - EXTENSION.length()));
    }

    /** Whether a key is the framework's own, as Karaf's commands leave one in the files that they save. */
    public static boolean isBookkeeping(String key) {
        return key.matches("felix\\.fileinstall\\..*|service\\.pid");
    }

    /** A configuration that only names a file, which need not exist. */
    public static Map<String, Object> naming(Path file) {
        return Map.of(FILE_KEY, file.toUri().toString());
    }

    /** What Config Admin would give a component for {@code PID.cfg}, if there is such a file. */
    public static Optional<Map<String, Object>> configuration(Path etc, String pid) {
        return Optional.of(etc.resolve(pid + EXTENSION)).filter(Files::exists).map(CfgFiles::configuration);
    }

    /** The same for a file. */
    public static Map<String, Object> configuration(Path file) {
        Map<String, Object> configuration = new TreeMap<>(naming(file));
        IniFile.read(file, IniFile.Syntax.CFG).entries().stream()
                .filter(entry -> entry.error().isEmpty())
                .forEach(entry -> configuration.put(entry.key(), entry.value()));
        return configuration;
    }

    /** The file that a configuration names. */
    public static Optional<Path> fileOf(Map<String, ?> configuration) {
        return configuration.get(FILE_KEY) instanceof String uri && uri.startsWith("file:") && uri.endsWith(EXTENSION)
                ? Optional.of(Path.of(URI.create(uri)))
                : Optional.empty();
    }

    /**
     * Saves one key, and leaves all other lines as they are. The value is read back as it is given, but for its
     * references.
     */
    public static void set(Path file, String key, String value) throws IOException {
        String setting = lineOf(key, value);
        List<String> lines = Migration.linesOf(file);
        // Of two lines for a key, the later counts.
        int last = lines.size() - 1;
        while (last >= 0
                && IniFile.parse(file, lines.get(last), IniFile.Syntax.CFG).entries().stream()
                        .noneMatch(entry -> entry.key().equalsIgnoreCase(key))) {
            last--;
        }
        if (last < 0) {
            lines.add(setting);
        } else {
            lines.set(last, setting);
        }
        // In place, so that it keeps its owner and needs no right to its folder.
        if (Files.exists(file)) {
            Files.writeString(file, String.join("", lines));
        } else {
            OwnerOnly.write(file, setting);
        }
    }

    static String lineOf(String key, String value) {
        return key + " = " + (value.matches("[\\w./:@-]*") ? value : quoted(value)) + "\n";
    }

    static String quoted(String value) {
        return '"'
                + Pattern.compile("\\p{Cntrl}")
                        .matcher(value.replace("\\", "\\\\").replace("\"", "\\\""))
                        .replaceAll(found ->
                                "\\\\u%04x".formatted((int) found.group().charAt(0)))
                + '"';
    }

    /** The file that a configuration names, or else that of this name in Karaf's {@code etc/}, of which Config Admin may not know yet. */
    static Optional<Path> fileOf(String name, Map<String, ?> configuration) {
        return fileOf(configuration)
                .or(() -> Optional.ofNullable(System.getProperty("karaf.etc"))
                        .map(etc -> Path.of(etc, name))
                        .filter(Files::exists));
    }

    /** The lines of a configuration's file, or its own keys if it has none. */
    static List<IniFile.Entry> entries(String name, Map<String, ?> configuration) {
        return fileOf(name, configuration)
                .map(file -> IniFile.read(file, IniFile.Syntax.CFG).entries())
                .orElseGet(() -> Configurations.values(configuration).entrySet().stream()
                        .map(entry -> IniFile.Entry.of("etc/" + name, entry.getKey(), entry.getValue()))
                        .toList());
    }
}
