package com.example.audiosocket;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.driver.Driver;
import org.switchhook.standalone.ClassPathPlugins;
import org.switchhook.testkit.DriverContract;

class AudioSocketDriverTest extends DriverContract {
    @Override
    protected Driver newDriver(Services services) {
        return new AudioSocketDriver(services.sockets(), Map.of("port", services.port()));
    }

    @Override
    protected List<Codec> codecs() {
        return new ClassPathPlugins().all(Codec.class);
    }

    @Override
    protected void deactivate(Driver driver) {
        ((AudioSocketDriver) driver).deactivate();
    }

    @Override
    protected Caller call(Driver driver, Services services) throws IOException {
        return new Peer(new Socket(InetAddress.getLoopbackAddress(), services.port()));
    }

    private static final class Peer implements Caller {
        private final Socket socket;

        Peer(Socket socket) throws IOException {
            this.socket = socket;
            socket.setSoTimeout(30_000);
            send(Messages.ID, 16);
        }

        @Override
        public void speak() throws IOException {
            send(Messages.AUDIO, 320);
        }

        @Override
        public boolean hears() throws IOException {
            return nextType() == Messages.AUDIO;
        }

        @Override
        public void hangUp() throws IOException {
            send(Messages.HANG_UP, 0);
        }

        @Override
        public void awaitHangUp() throws IOException {
            byte type = nextType();
            while (type == Messages.AUDIO) {
                type = nextType();
            }
            assertEquals(Messages.HANG_UP, type);
        }

        @Override
        public void close() throws IOException {
            socket.close();
        }

        private void send(byte type, int length) throws IOException {
            byte[] payload = new byte[length];
            Arrays.fill(payload, (byte) 0x40);
            socket.getOutputStream().write(Messages.of(type, payload, 0, length));
        }

        private byte nextType() throws IOException {
            DataInputStream in = new DataInputStream(socket.getInputStream());
            byte type = in.readByte();
            in.skipNBytes(in.readChar());
            return type;
        }
    }
}
