package org.switchhook.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.server.Home;
import org.switchhook.testkit.Eventually;
import org.switchhook.testkit.FakeServer;
import org.switchhook.testkit.devices.PseudoTerminal;

@Timeout(120)
class SerialLineTest implements SerialLine.Receiver {
    private final BlockingQueue<String> losses = new LinkedBlockingQueue<>();
    private final ByteArrayOutputStream received = new ByteArrayOutputStream();

    @TempDir
    static Path folder;

    @Override
    public void received(byte[] bytes, int count) {
        received.write(bytes, 0, count);
    }

    @Override
    public void lost(String reason) {
        losses.add(reason);
    }

    @Test
    void everyByteArrivesUnchangedAndAnUnpluggedPortSaysSo() throws Exception {
        byte[] all = new byte[256];
        IntStream.range(0, 256).forEach(i -> all[i] = (byte) i);
        PseudoTerminal far = new PseudoTerminal(folder.resolve("raw"));
        try (far;
                SerialLine line = open(far.path())) {
            line.start(this);
            far.splitWrites();
            far.write(all);
            Eventually.holds("all has arrived", () -> received.size() == all.length);
            assertThat(received.toByteArray()).isEqualTo(all);

            far.close();
            assertThat(losses.take()).contains(far.path() + " has vanished");
        }
        assertThat(Files.readAllLines(Path.of("/proc/self/maps")))
                .filteredOn(line -> line.contains("libjSerialComm"))
                .isNotEmpty()
                .allMatch(line -> line.contains(folder + "/cache/"));
    }

    @Test
    void aDeviceThatReadsNothingBlocksNeitherWritingNorClosing() throws IOException {
        try (PseudoTerminal far = new PseudoTerminal(folder.resolve("stalled"))) {
            try (SerialLine line = open(far.path())) {
                line.start(this);
                AtomicInteger refusals = new AtomicInteger();
                Eventually.holds(
                        "every buffer is full",
                        () -> refusals.updateAndGet(count -> line.write(new byte[4096]) ? 0 : count + 1) > 40);
            }
            open(far.path()).close();
        }
    }

    @Test
    void aPortThatCannotBeUsedNamesThePathAndTheCure() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));
        assertThatThrownBy(() -> open(folder.resolve("absent")))
                .hasMessageContainingAll(folder + "/absent", "plug the device in");
        assertThatThrownBy(() -> open(file)).hasMessageContainingAll(file.toString(), "not a serial port");
        assertThat(PortFaults.ofErrno(file, 13, 9600))
                .contains("may not open " + file)
                .containsAnyOf("usermod -aG", "udev rule");
        try (PseudoTerminal far = new PseudoTerminal(folder.resolve("taken"));
                SerialLine first = open(far.path())) {
            first.start(this);
            assertThatThrownBy(() -> open(far.path())).hasMessageContainingAll(far.path() + " is in use", "fuser");
        }
    }

    private static SerialLine open(Path port) throws IOException {
        return SerialLine.open(new Home(folder), FakeServer.LANES, new PortSettings(port, 921_600, false, true));
    }
}
