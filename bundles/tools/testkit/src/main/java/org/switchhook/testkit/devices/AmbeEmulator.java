package org.switchhook.testkit.devices;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/**
 * An AMBE-3000 or AMBE-3003 that keeps to the packet protocol and does no vocoding. Its results are functions of the
 * input and of the channel's rate, so a test can tell whose frame came back and whether a reset lost the rate.
 */
public final class AmbeEmulator implements AutoCloseable {
    /** A rate index that it refuses. */
    public static final int REFUSED_INDEX = 63;

    private static final int PARITY = 0x2F;
    private static final int CHANNEL_0 = 0x40;

    private final PseudoTerminal line;
    private final String product;
    private final int[] rates = new int[3];
    private final List<String> controlPackets = new CopyOnWriteArrayList<>();
    private final Queue<byte[]> replies = new ArrayDeque<>();
    private final AtomicInteger resets = new AtomicInteger();
    private final AtomicInteger mostUnanswered = new AtomicInteger();
    private final AtomicInteger mostAlike = new AtomicInteger();
    private final AtomicReference<byte[]> noise = new AtomicReference<>(new byte[0]);

    public AmbeEmulator(Path path, String product) throws IOException {
        this.line = new PseudoTerminal(path);
        this.product = product;
        line.repeat(this::serve);
    }

    /** What a frame decodes to. The rate is its index, or the last of its control words. */
    public static short[] decoded(byte[] frame, int rate) {
        short[] samples = new short[160];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (short) (frame[i % frame.length] * 100 + i + rate);
        }
        return samples;
    }

    /** The high bytes of the first samples, as many as a frame at this rate has. */
    public static byte[] encoded(short[] samples, int rate) {
        byte[] frame = new byte[(bitsAt(rate) + 7) / 8];
        for (int i = 0; i < frame.length; i++) {
            frame[i] = (byte) (samples[i] >> 8);
        }
        return frame;
    }

    public PseudoTerminal line() {
        return line;
    }

    /** The control packets that it has received, in hexadecimal. */
    public List<String> controlPackets() {
        return List.copyOf(controlPackets);
    }

    public int resets() {
        return resets.get();
    }

    public int mostUnanswered() {
        return mostUnanswered.get();
    }

    /** The most packets that it has had unanswered of one type, or on one channel of an AMBE-3003. */
    public int mostAlike() {
        return mostAlike.get();
    }

    /** Sends these bytes ahead of its next reply. */
    public void makeNoise(byte[] bytes) {
        noise.set(bytes);
    }

    @Override
    public void close() {
        line.close();
    }

    /** It answers only when nothing more is coming, so that a host that sends too much is found out. */
    private void serve() throws IOException {
        if (!replies.isEmpty() && !line.hasInput()) {
            line.write(requireNonNull(noise.getAndSet(new byte[0])));
            line.write(replies.remove());
        } else if (line.read() == 0x61) {
            int length = line.read() << 8 | line.read();
            if (length < 3 || length > 340) {
                return;
            }
            ByteBuffer packet = ByteBuffer.allocate(4 + length).put((byte) 0x61).putShort((short) length);
            while (packet.hasRemaining()) {
                packet.put((byte) line.read());
            }
            if (packet.get(2 + length) == PARITY && parityOf(packet.array()) == 0) {
                if (packet.get(3) == 0) {
                    controlPackets.add(HexFormat.of().formatHex(packet.array()));
                }
                answer(packet.position(3).limit(2 + length));
                mostUnanswered.accumulateAndGet(replies.size(), Math::max);
                for (int field : new int[] {3, 4}) {
                    replies.forEach(one -> mostAlike.accumulateAndGet(
                            (int) replies.stream()
                                    .filter(other -> other[field] == one[field])
                                    .count(),
                            Math::max));
                }
            }
        }
    }

    private void answer(ByteBuffer packet) {
        int type = packet.get();
        boolean named = packet.get(4) >= CHANNEL_0 && packet.get(4) <= CHANNEL_0 + 2;
        int channel = named ? packet.get() - CHANNEL_0 : 0;
        ByteBuffer reply = ByteBuffer.allocate(400).position(3).put((byte) (type == 0 ? 0 : 3 - type));
        // The single-channel chip leaves the channel out of its data packets.
        if (named && (type == 0 || product.startsWith("AMBE3003"))) {
            reply.put((byte) (CHANNEL_0 + channel)).put(new byte[type == 0 ? 1 : 0]);
        }
        if (type == 0) {

            while (packet.hasRemaining()) {
                control(packet, channel, reply);
            }
        } else if (type == 1) {
            byte[] frame = new byte[((packet.getShort() & 0xFF) + 7) / 8];
            packet.get(frame);
            reply.putShort((short) 160);
            for (short sample : decoded(frame, rates[channel])) {
                reply.putShort(sample);
            }
        } else {
            short[] samples = new short[packet.getShort() & 0xFF];
            packet.asShortBuffer().get(samples);
            reply.put((byte) 1).put((byte) bitsAt(rates[channel])).put(encoded(samples, rates[channel]));
        }
        reply.put((byte) PARITY).put(0, (byte) 0x61).putShort(1, (short) (reply.position() - 3));
        replies.add(Arrays.copyOf(reply.put(parityOf(reply.array())).array(), reply.position()));
    }

    private void control(ByteBuffer packet, int channel, ByteBuffer reply) {
        byte field = packet.get();
        switch (field) {
            case 0x33 -> {
                resets.incrementAndGet();
                Arrays.fill(rates, 0);
                replies.clear();
                reply.put((byte) 0x39);
            }
            case 0x30 -> reply.put(field).put((product + "\0").getBytes(US_ASCII));
            case 0x31 -> reply.put(field).put(Arrays.copyOf("V120.EMULATED".getBytes(US_ASCII), 48));
            case 0x09 -> {
                rates[channel] = packet.get();
                reply.put(field).put((byte) (rates[channel] == REFUSED_INDEX ? 1 : 0));
            }
            case 0x0A -> {
                rates[channel] = packet.position(packet.position() + 10).getShort();
                reply.put(field).put((byte) 0);
            }
            default -> {
                packet.get();
                reply.put(field).put((byte) 0);
            }
        }
    }

    private static int bitsAt(int rate) {
        return rate == 34 ? 49 : rate == 59 || rate == 0x190 ? 144 : 72;
    }

    private static byte parityOf(byte[] packet) {
        byte parity = 0;
        for (int i = 1; i < packet.length; i++) {
            parity ^= packet[i];
        }
        return parity;
    }
}
