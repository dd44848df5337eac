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

/**
 * Runs one console command through the control socket. It sends a 16-bit count and that many words, each as {@link
 * DataOutputStream#writeUTF} does, then its working folder and the width of its terminal or 0. The reply is blocks of a stream number (1 or 2), a length and the bytes, then 0 and
 * the exit status.
 */
final class ControlClient {

    private static final int MAX_COMMAND_LENGTH = 16_000;

    private ControlClient() {}

    static int run(RunState state, Path home, List<String> words, PrintStream out, PrintStream err)
            throws IOException, Refusal {
        if (String.join(" ", words).length() > MAX_COMMAND_LENGTH) {
            throw Refusal.usage(ServerCommand.CTL, "the command is longer than " + MAX_COMMAND_LENGTH + " characters");
        }
        if (state.running().isEmpty()) {
            throw Refusal.failure("no server runs in " + home + "; start one, or name its home with --home");
        }
        try (SocketChannel socket = state.connect()) {
            DataOutputStream request = new DataOutputStream(Channels.newOutputStream(socket));
            request.writeShort(words.size());
            for (String word : words) {
                request.writeUTF(word);
            }
            request.writeUTF(System.getProperty("user.dir"));
            request.writeShort(Integer.getInteger("switchhook.columns", 0));
            DataInputStream reply = new DataInputStream(new BufferedInputStream(Channels.newInputStream(socket)));
            for (int stream = reply.readByte(); stream != 0; stream = reply.readByte()) {
                PrintStream to = stream == 1 ? out : err;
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
}
