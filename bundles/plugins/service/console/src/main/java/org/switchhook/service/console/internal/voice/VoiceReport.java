package org.switchhook.service.console.internal.voice;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.switchhook.api.server.FileResolver;
import org.switchhook.api.server.Plugins;
import org.switchhook.api.server.Server;
import org.switchhook.speech.Phrases;
import org.switchhook.speech.Voice;
import org.switchhook.speech.WordSurvey;

/**
 * How much of its language a voice can say from recordings.
 *
 * @param phrasebook the language that it speaks, or empty text if that is not installed
 * @param words how many words that language has
 * @param faults what is wrong in its aliases
 */
public record VoiceReport(
        String voice, String phrasebook, int words, List<String> missing, List<String> faults, List<String> folders) {
    public static VoiceReport of(Server server, Plugins plugins, String name) {
        List<String> folders = server.files().foldersOfVoice(name).stream()
                .filter(Files::isDirectory)
                .map(Path::toString)
                .toList();
        if (Phrases.phrasebook(plugins, name).isEmpty()) {
            return new VoiceReport(name, "", 0, List.of(), List.of(), folders);
        }
        Voice voice = Voice.open(server, plugins, name);
        Set<String> words = WordSurvey.of(voice.phrasebook());
        List<String> missing =
                words.stream().filter(word -> voice.recordings(word).isEmpty()).toList();
        return new VoiceReport(name, voice.phrasebook().language(), words.size(), missing, voice.faults(), folders);
    }

    /** The names of the installed voices. The folders {@code none} and {@code music} hold audio that has no language. */
    public static List<String> installed(FileResolver files) {
        return files.promptRoots().stream()
                .flatMap(root -> foldersIn(root.toFile()))
                .filter(language -> !List.of("none", "music").contains(language.getName()))
                .flatMap(language -> foldersIn(language).map(voice -> language.getName() + "/" + voice.getName()))
                .filter(files::hasVoice)
                .distinct()
                .sorted()
                .toList();
    }

    public String summary() {
        return phrasebook.isEmpty()
                ? voice + " has no phrasebook, so it plays prompts but no phrases"
                : voice + " has recordings for " + (words - missing.size()) + " of " + words + " words";
    }

    private static Stream<File> foldersIn(File folder) {
        return Stream.ofNullable(folder.listFiles(File::isDirectory)).flatMap(Stream::of);
    }
}
