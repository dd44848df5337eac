package org.switchhook.service.http.internal.routes;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.api.format.AudioException;
import org.switchhook.api.http.HttpError;
import org.switchhook.api.http.Visit;
import org.switchhook.audio.AudioFile;
import org.switchhook.audio.AudioLibrary;
import org.switchhook.service.http.internal.web.Routes;

/** The audio files under {@code files/}. Nothing else there is listed or served. */
public final class RecordingRoutes {
    private static final int USUAL_LIMIT = 100;
    private static final int MAX_LIMIT = 1000;

    private final Backend backend;

    public RecordingRoutes(Backend backend) {
        this.backend = backend;
    }

    public void addTo(Routes routes) {
        routes.add("GET", "/api/v1/recordings?folder&limit&after", visit -> list(visit));
        routes.add("GET", "/api/v1/recordings/{path}?format", visit -> {
            // TwiML applications add .wav to a recording's URL, to choose the format that it already has.
            Path file = backend.home().underFiles(visit.value("path").replaceFirst("^(twiml/.*\\.wav)\\.wav$", "$1"));
            withLibrary(library -> send(visit, library, file));
        });
    }

    private interface AudioWork {
        void run(AudioLibrary library) throws IOException;
    }

    private void withLibrary(AudioWork work) throws IOException {
        try {
            backend.operations().withPlugins(plugins -> {
                try {
                    work.run(new AudioLibrary(plugins));
                    return true;
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    private void list(Visit visit) throws IOException {
        int limit = visit.limit(USUAL_LIMIT, MAX_LIMIT);
        String after = visit.parameter("after");
        Path folder = backend.home().underFiles(visit.parameter("folder"));
        Path root = backend.home().files().toRealPath();
        TreeMap<String, BasicFileAttributes> first = new TreeMap<>();
        if (Files.isDirectory(folder)) {
            withLibrary(library -> {
                Set<String> extensions = library.extensions();
                Files.walkFileTree(folder.toRealPath(), new SimpleFileVisitor<>() {
                    @Override
                    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                        String path = root.relativize(file).toString();
                        if (attributes.isRegularFile()
                                && extensions.contains(extensionOf(file))
                                && !("/" + path).contains("/.")
                                && path.compareTo(after) > 0) {
                            first.put(path, attributes);
                            if (first.size() > limit + 1) {
                                first.pollLastEntry();
                            }
                        }
                        return FileVisitResult.CONTINUE;
                    }

                    /** Scripts move and erase files all the time. */
                    @Override
                    public FileVisitResult visitFileFailed(Path file, IOException gone) {
                        return FileVisitResult.CONTINUE;
                    }
                });
            });
        }
        if (first.size() > limit) {
            first.pollLastEntry();
            visit.linkNext(first.lastKey(), "folder", "limit");
        }
        visit.reply(first.entrySet().stream()
                .map(file -> new TreeMap<String, Object>(Map.of(
                        "path", file.getKey(),
                        "bytes", file.getValue().size(),
                        "modified",
                                Instant.ofEpochMilli(
                                        file.getValue().lastModifiedTime().toMillis()))))
                .toList());
    }

    private static void send(Visit visit, AudioLibrary library, Path file) throws IOException {
        String format = visit.parameter("format");
        if (!format.isEmpty() && !format.equals("wav")) {
            throw new HttpError(400, "format must be wav, or left out for the file as it is");
        }
        if (!Files.isRegularFile(file) || !library.extensions().contains(extensionOf(file))) {
            throw new HttpError(404, "there is no such recording");
        }
        try (AudioFile audio = library.open(file)) {
            if (format.isEmpty()) {
                Download.ofFile(file, audio.info().mimeType()).send(visit);
            } else {
                Download.asWav(audio).send(visit);
            }
        } catch (AudioException e) {
            throw new HttpError(422, "the file is not audio that this server can read");
        }
    }

    private static String extensionOf(Path file) {
        return new ScriptSource(file, "").extension();
    }
}
