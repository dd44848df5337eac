package org.switchhook.serial;

import static java.util.Objects.requireNonNull;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.device.ByteRing;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.loop.Worker;
import org.switchhook.api.server.Home;

/** An open serial port. It reads and writes on two threads of its own, so a stalled device blocks nobody else. */
public final class SerialLine implements AutoCloseable {
    /** The longest that a receiver goes without being called; the least that a terminal's timer can be set to. */
    public static final int TICK_MILLIS = 100;

    private static final int BUFFER_BYTES = 8192;
    private static final int MILLIS_TO_FLUSH = 300;
    private static final int MILLIS_TO_STOP = 2000;

    private final Path path;
    private final SerialPort port;
    private final ByteRing outgoing = new ByteRing(BUFFER_BYTES);
    private final Lanes lanes;
    private volatile @Nullable Worker reader;
    private volatile @Nullable Worker writer;

    /** It is woken without a lock, since a loop writes. */
    private volatile @Nullable Thread writing;

    private volatile @Nullable Receiver receiver;
    private volatile boolean closed;

    /** Takes what a port reads, on the port's thread. */
    public interface Receiver {
        /** The count is 0 after a {@linkplain #TICK_MILLIS tick} of silence. The array is not kept. */
        void received(byte[] bytes, int count);

        /** The port has vanished. Nothing follows. */
        void lost(String reason);
    }

    private SerialLine(Path path, SerialPort port, Lanes lanes) {
        this.path = path;
        this.port = port;
        this.lanes = lanes;
    }

    /**
     * Opens and locks a port. The first to do so unpacks the native library into the home's cache.
     *
     * @throws IOException with a message that names the path and the cure
     */
    public static SerialLine open(Home home, Lanes lanes, PortSettings settings) throws IOException {
        Path path = settings.path();
        PortFaults.inspect(path);
        NativeLibrary.load(home.cache().resolve("native/jSerialComm"));
        // The library keeps the last error of all ports in one place.
        synchronized (NativeLibrary.LOCK) {
            try {
                SerialPort port = SerialPort.getCommPort(path.toRealPath().toString());
                port.setComPortParameters(settings.baudRate(), 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
                port.setFlowControl(
                        settings.hardwareFlowControl()
                                ? SerialPort.FLOW_CONTROL_RTS_ENABLED | SerialPort.FLOW_CONTROL_CTS_ENABLED
                                : SerialPort.FLOW_CONTROL_DISABLED);
                port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, TICK_MILLIS, 0);
                if (!settings.dtr()) {
                    // On a port that is not yet open, this says how to open it.
                    port.clearDTR();
                }
                if (port.openPort(0)) {
                    return new SerialLine(path, port, lanes);
                }
                int errno = port.getLastErrorCode();
                PortFaults.inspect(path);
                // It reports a port that this process already has as if there were no such file.
                throw new IOException(
                        errno == 2 ? PortFaults.inUse(path) : PortFaults.ofErrno(path, errno, settings.baudRate()));
            } catch (SerialPortInvalidPortException | NoSuchFileException e) {
                throw new IOException(vanished(path), e);
            }
        }
    }

    /** Begins to read and write. */
    public void start(Receiver takesInput) {
        receiver = takesInput;
        reader = lanes.start("serial-in-" + path.getFileName(), this::read);
        writer = lanes.start("serial-out-" + path.getFileName(), this::drain);
    }

    /** Queues bytes, without blocking or allocating. If they do not all fit, none is sent and the result is false. */
    public boolean write(byte[] bytes, int offset, int length) {
        boolean queued = outgoing.offer(bytes, offset, length);
        LockSupport.unpark(writing);
        return queued;
    }

    public boolean write(byte[] bytes) {
        return write(bytes, 0, bytes.length);
    }

    /** Gives what is queued a moment to leave, and frees the port. It must not be called by the receiver. */
    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(writing);
        join(writer, MILLIS_TO_FLUSH);
        join(reader, MILLIS_TO_STOP);
        if (!join(writer, 0)) {
            outgoing.clear();
            port.flushIOBuffers();
        }
        port.closePort();
        join(writer, MILLIS_TO_STOP);
    }

    private void read() {
        Receiver target = requireNonNull(receiver);
        byte[] bytes = new byte[BUFFER_BYTES];
        while (!closed) {
            int count = port.readBytes(bytes, bytes.length);
            // A USB port that was pulled out reads as empty; only a question about it fails.
            if (count < 0 || (count == 0 && port.bytesAvailable() < 0)) {
                target.lost(vanished(path));
                return;
            }
            try {
                target.received(bytes, count);
            } catch (RuntimeException e) {
                target.lost("the driver of " + path + " failed: " + e);
                throw e;
            }
        }
    }

    private void drain() {
        writing = Thread.currentThread();
        byte[] bytes = new byte[BUFFER_BYTES];
        while (true) {
            boolean last = closed;
            int count = outgoing.take(bytes, 0, bytes.length);
            if (count > 0) {
                port.writeBytes(bytes, count);
            } else if (last) {
                return;
            } else {
                LockSupport.park(this);
            }
        }
    }

    private static String vanished(Path path) {
        return path + " has vanished: plug the device in again";
    }

    private static boolean join(@Nullable Worker worker, int millis) {
        try {
            return worker == null || worker.awaitEnd(Duration.ofMillis(millis));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
