package org.switchhook.service.console.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.loop.Lanes;

/** One command from {@code switchhook ctl}, in the protocol that the launcher's {@code ControlClient} describes. */
final class ControlConnection {
    private static final Logger LOG = LoggerFactory.getLogger(ControlConnection.class);
    private static final Pattern COLOURS = Pattern.compile("\u001B\\[[\\d;]*m");

    private final SocketChannel socket;
    private final SessionFactory sessions;
    private final Lanes lanes;
    private volatile boolean finished;

    ControlConnection(SocketChannel socket, SessionFactory sessions, Lanes lanes) {
        this.lanes = lanes;
        this.socket = socket;
        this.sessions = sessions;
    }

    void serve() {
        try (socket) {
            DataInputStream request = new DataInputStream(Channels.newInputStream(socket));
            List<String> words = new ArrayList<>();
            for (int left = request.readUnsignedShort(); left > 0; left--) {
                words.add(request.readUTF());
            }
            Path folder = Path.of(request.readUTF());
            int width = request.readUnsignedShort();
            interruptWhenClientLeaves(Thread.currentThread());
            int status;
            try (PrintStream out = stream(1);
                    PrintStream err = stream(2)) {
                status = new CommandRunner(sessions, folder, width).run(words, out, err);
            }
            finished = true;
            send(ByteBuffer.allocate(5).put((byte) 0).putInt(status));
        } catch (IOException e) {
            LOG.debug("A control client has left", e);
        }
    }

    void refuse() {
        try {
            socket.close();
        } catch (IOException e) {
            LOG.debug("A control client has left", e);
        }
    }

    private void interruptWhenClientLeaves(Thread command) {
        var unused = lanes.start("control-watch", () -> {
            try {
                socket.read(ByteBuffer.allocate(1));
            } catch (IOException e) {
                LOG.trace("The control connection is closed", e);
            }
            if (!finished) {
                command.interrupt();
            }
        });
    }

    /** Sends whole lines, so that a colour code is never split and can be left out. */
    private PrintStream stream(int number) {
        OutputStream blocks = new ByteArrayOutputStream() {
            @Override
            public synchronized void flush() throws IOException {
                byte[] bytes = COLOURS.matcher(toString(StandardCharsets.ISO_8859_1))
                        .replaceAll("")
                        .getBytes(StandardCharsets.ISO_8859_1);
                reset();
                if (bytes.length > 0) {
                    send(ByteBuffer.allocate(5 + bytes.length)
                            .put((byte) number)
                            .putInt(bytes.length)
                            .put(bytes));
                }
            }

            @Override
            public void close() throws IOException {
                flush();
            }
        };
        return new PrintStream(blocks, true, UTF_8);
    }

    private synchronized void send(ByteBuffer block) throws IOException {
        for (block.flip(); block.hasRemaining(); ) {
            socket.write(block);
        }
    }
}
