package org.switchhook.module.say.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Line;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.Wait;
import org.switchhook.api.server.FileName;
import org.switchhook.api.server.InvalidFileNameException;
import org.switchhook.audio.AudioFile;
import org.switchhook.audio.AudioLibrary;
import org.switchhook.audio.AudioSpec;
import org.switchhook.audio.AudioWriter;
import org.switchhook.audio.Transfer;
import org.switchhook.audio.WriteMode;
import org.switchhook.speech.Speech;

/** One {@code say} statement. */
final class Say {
    private static final int TELEPHONE_RATE = 8000;

    private final List<Argument> text;
    private final boolean fixed;
    private final Argument voice;
    private final Optional<Argument> file;
    private final Argument prefix;
    private final Argument extension;
    private final Argument encoding;

    Say(Statement statement) {
        text = statement.arguments();
        fixed = text.stream().allMatch(item -> item.literal().isPresent());
        voice = statement.keyword("voice", "");
        file = statement.keyword("file");
        prefix = statement.keyword("prefix", "");
        extension = statement.keyword("extension", "");
        encoding = statement.keyword("encoding", "");
    }

    void run(Context context) {
        Call call = context.call();
        String words = String.join(" ", context.values(text)).strip();
        String library = libraryOf(voice.text(context), call.line().voice());
        Optional<FileName> target = file.map(name -> new FileName(
                name.text(context),
                context.file(),
                prefix.text(context),
                extension.text(context),
                encoding.text(context),
                ""));
        if (words.isEmpty() && target.isEmpty()) {
            return;
        }
        context.block()
                .offload(
                        Speech.LANE,
                        () -> speak(call, words, library, target),
                        spoken -> {
                            if (spoken.isEmpty()) {
                                context.raise(target.isEmpty() ? "?tts-missing" : "!tts-missing");
                            } else if (target.isEmpty()) {
                                play(context, spoken.get());
                            }
                        },
                        failure -> fail(context, failure));
    }

    /** A voice written without its language is of the call's. */
    private static String libraryOf(String chosen, String ofCall) {
        if (chosen.isEmpty()) {
            return ofCall;
        }
        return chosen.contains("/") ? chosen : ofCall.substring(0, ofCall.indexOf('/') + 1) + chosen;
    }

    private Optional<FileName> speak(Call call, String words, String voice, Optional<FileName> target)
            throws IOException {
        Optional<Path> path = target.map(call.server().files()::forWriting);
        if (words.isEmpty()) {
            throw new IOException("there is no text, so the file stays as it is");
        }
        Optional<FileName> spoken = fixed
                ? Speech.synthesizeFixed(call.server(), call.plugins(), words, voice)
                : Speech.synthesize(call.server(), call.plugins(), words, voice);
        if (spoken.isPresent() && path.isPresent()) {
            AudioLibrary audio = new AudioLibrary(call.plugins());
            AudioSpec wanted = AudioSpec.ANY
                    .withEncoding(target.orElseThrow().encoding())
                    .withRate(TELEPHONE_RATE)
                    .withChannels(1);
            Files.createDirectories(requireNonNull(path.get().getParent()));
            try (AudioFile from = audio.open(call.server().files().forWriting(spoken.get()));
                    AudioWriter to = audio.create(path.get(), wanted, from.info(), WriteMode.ATOMIC)) {
                new Transfer(from, to, frames -> {}).whole();
                to.commit();
            }
        }
        return spoken;
    }

    private static void play(Context context, FileName spoken) {
        Line line = context.call().line();
        Wait wait = context.block().onInterrupt(line::stop);
        line.play(
                List.of(spoken),
                outcome -> wait.resume(then -> {
                    switch (outcome.status()) {
                        case HUNG_UP -> then.raise("?call-ended");
                        case NO_FILES -> then.raise("?tts-failed");
                        default -> {}
                    }
                }));
    }

    private void fail(Context context, Exception failure) {
        context.call().warn("say: " + failure.getMessage());
        if (!(failure instanceof InvalidFileNameException refused)) {
            context.raise(file.isEmpty() ? "?tts-failed" : "!tts-failed");
        } else if (refused.inOption()) {
            context.raise("^fail", "!invalid-audio");
        } else {
            context.raise("!invalid-path");
        }
    }
}
