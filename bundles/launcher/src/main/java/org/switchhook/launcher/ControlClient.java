package org.switchhook.launcher;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * Runs one console command through the control socket. It sends the command line as {@link DataOutputStream#writeUTF}
 * does; the server replies with blocks of a stream number (1 or 2), a length and the bytes, then 0 and the exit status.
 */
final class ControlClient {
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\w:./@+-]+|\\|");
    private static final int MAX_COMMAND_LENGTH = 16_000;

    private ControlClient() {}

    static int run(RunState state, Path home, List<String> words) throws IOException, Refusal {
        String line = commandLine(words);
        if (line.length() > MAX_COMMAND_LENGTH) {
            throw Refusal.usage("ctl", "the command is longer than " + MAX_COMMAND_LENGTH + " characters");
        }
        if (state.running().isEmpty()) {
            throw Refusal.failure("no server runs in " + home + "; start one, or name its home with --home");
        }
        try (SocketChannel socket = state.connect()) {
            new DataOutputStream(Channels.newOutputStream(socket)).writeUTF(line);
            DataInputStream reply = new DataInputStream(new BufferedInputStream(Channels.newInputStream(socket)));
            for (int stream = reply.readByte(); stream != 0; stream = reply.readByte()) {
                PrintStream to = stream == 1 ? System.out : System.err;
                to.write(reply.readNBytes(reply.readInt()));
                if (to.checkError()) {
                    return 1;
                }
            }
            return reply.readInt();
        } catch (EOFException e) {
            throw Refusal.failure("the server closed the connection before the command had finished");
        }
    }

    /** One word is a whole command line. Of several, each stays one argument whatever it holds; a lone bar is a pipe. */
    static String commandLine(List<String> words) {
        if (words.size() == 1) {
            return words.get(0);
        }
        StringJoiner line = new StringJoiner(" ");
        for (String word : words) {
            boolean numeric = word.matches("[+-]?[\\d.]+");
            line.add(PLAIN_WORD.matcher(word).matches() && !numeric ? word : "'" + word.replace("'", "'\"'\"'") + "'");
        }
        return line.toString();
    }
}
