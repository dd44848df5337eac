package com.example.prompt;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.switchhook.audio.AudioFile;
import org.switchhook.audio.AudioLibrary;
import org.switchhook.audio.AudioSpec;
import org.switchhook.audio.AudioWriter;
import org.switchhook.audio.Transfer;
import org.switchhook.audio.WriteMode;
import org.switchhook.standalone.ClassPathPlugins;

/** Turns a recording into a telephone prompt: mono, 8 kHz, mu-law. */
public final class MakePrompt {
    private static final AudioSpec TELEPHONE =
            AudioSpec.ANY.withEncoding("pcmu").withRate(8000).withChannels(1);

    private MakePrompt() {}

    public static void main(String[] arguments) {
        if (arguments.length != 2) {
            System.err.println("usage: make-prompt RECORDING PROMPT.wav");
            System.exit(2);
        }
        try {
            convert(Path.of(arguments[0]), Path.of(arguments[1]));
        } catch (IOException e) {
            System.err.println(e.getMessage() + (e instanceof NoSuchFileException ? " does not exist" : ""));
            System.exit(1);
        }
    }

    private static void convert(Path recording, Path prompt) throws IOException {
        try (ClassPathPlugins plugins = new ClassPathPlugins()) {
            AudioLibrary library = new AudioLibrary(plugins);
            try (AudioFile in = library.open(recording);
                    AudioWriter out = library.create(prompt, TELEPHONE, in.info(), WriteMode.ATOMIC)) {
                new Transfer(in, out, position -> {}).whole();
                out.commit();
            }
            System.out.println(prompt + ": " + library.info(prompt).duration().toMillis() + " ms");
        }
    }
}
