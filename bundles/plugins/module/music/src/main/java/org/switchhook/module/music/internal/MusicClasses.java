package org.switchhook.module.music.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.switchhook.api.call.Music;
import org.switchhook.api.server.Server;
import org.switchhook.audio.AudioSpec;

/** The folders under {@code prompts/music/}, each of which is a class. Every method reads the disk. */
public final class MusicClasses {
    private static final String FOLDER = "music";
    private static final int MOST_FILES = 1000;
    private static final Pattern NAME = Pattern.compile("[\\w-]{1,64}");

    private MusicClasses() {}

    /** A class, and how many files it has. The default has none until the operator gives it some. */
    public record Listed(String name, int files) {}

    /** By name. */
    public static List<Listed> list(Server server) throws IOException {
        Map<String, Listed> classes = new TreeMap<>();
        for (Path root : server.files().promptRoots()) {
            for (Path folder : entriesOf(root.resolve(FOLDER))) {
                String name = String.valueOf(folder.getFileName());
                if (Files.isDirectory(folder) && NAME.matcher(name).matches()) {
                    classes.putIfAbsent(name, new Listed(name, entriesOf(folder).size()));
                }
            }
        }
        classes.putIfAbsent(Music.DEFAULT, new Listed(Music.DEFAULT, 0));
        return List.copyOf(classes.values());
    }

    /** The audio files of a class, by name. */
    static List<Path> tracksOf(Server server, String name, Set<String> extensions) throws IOException {
        for (Path root : NAME.matcher(name).matches() ? server.files().promptRoots() : List.<Path>of()) {
            List<Path> tracks = entriesOf(root.resolve(FOLDER).resolve(name)).stream()
                    .filter(file -> extensions.contains(AudioSpec.ANY.extensionOf(file.toString())))
                    .toList();
            if (!tracks.isEmpty()) {
                return tracks;
            }
        }
        return List.of();
    }

    private static List<Path> entriesOf(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !String.valueOf(entry.getFileName()).startsWith("."))
                    .sorted()
                    .limit(MOST_FILES)
                    .toList();
        }
    }
}
