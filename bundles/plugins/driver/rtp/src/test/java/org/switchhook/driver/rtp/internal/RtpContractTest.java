package org.switchhook.driver.rtp.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.List;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Driver;
import org.switchhook.codec.g711.internal.MuLaw;
import org.switchhook.testkit.DriverContract;

class RtpContractTest extends DriverContract {
    private static final int SOURCE = 77;
    private static final int FRAME = 160;

    @Override
    protected Driver newDriver(Services services) {
        return new RtpDriver(services.sockets(), services.server());
    }

    @Override
    protected List<Codec> codecs() {
        return List.of(new MuLaw());
    }

    @Override
    protected Caller call(Driver driver, Services services) throws IOException, CallRefusedException {
        DatagramChannel socket =
                DatagramChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        StreamOptions options = new StreamOptions();
        options.remote = (InetSocketAddress) socket.getLocalAddress();
        options.multiplexed = true;
        try {
            String started = ((RtpDriver) driver).call("any", "rtp", options);
            socket.connect(Addresses.parse(started.substring(started.indexOf(' ') + 1)))
                    .configureBlocking(false);
        } catch (CallRefusedException e) {
            socket.close();
            throw e;
        }
        return new Caller() {
            private int sequence;

            @Override
            public void speak() throws IOException {
                ByteBuffer packet = ByteBuffer.allocate(12 + FRAME)
                        .putInt(0x8000_0000 | sequence)
                        .putInt(FRAME * sequence++)
                        .putInt(SOURCE);
                socket.write(packet.clear());
            }

            @Override
            public boolean hears() throws IOException {
                return socket.read(ByteBuffer.allocate(1500)) == 12 + FRAME;
            }

            /** An empty receiver report and a BYE (RFC 3550, section 6.6). */
            @Override
            public void hangUp() throws IOException {
                socket.write(ByteBuffer.allocate(16)
                        .putInt(0x80C9_0001)
                        .putInt(SOURCE)
                        .putInt(0x81CB_0001)
                        .putInt(SOURCE)
                        .flip());
            }

            @Override
            public void close() throws IOException {
                socket.close();
            }
        };
    }
}
