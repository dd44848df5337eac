package org.switchhook.device.ambe3k.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.device.DeviceHealth;
import org.switchhook.api.device.SessionListener;
import org.switchhook.api.text.Texts;
import org.switchhook.serial.SerialLine;

/** The dialogue with one chip: start-up, the limit on unanswered packets, and the reset that follows any damage. */
final class Chip implements SerialLine.Receiver {
    private static final Logger LOG = LoggerFactory.getLogger(Chip.class);
    private static final int MAX_UNANSWERED = 3;

    /** The chip buffers two packets of speech and two of channel data, to which AMBEd keeps too. */
    private static final int MAX_OF_ONE_TYPE = 2;

    private static final Duration TIME_TO_ANSWER = Duration.ofMillis(700);
    private static final Duration TIME_TO_RECOVER = Duration.ofSeconds(10);
    private static final int QUIET_TICKS_IN_A_PACKET = 2;

    /** Enough zeros to finish any packet that the chip has half received. */
    private static final int FILLER_BYTES = 350;

    private enum Phase {
        RESET,
        PRODUCT,
        VERSION,
        RUNNING,
        FAILED
    }

    private final String port;
    private final Consumer<byte[]> line;
    private final LongSupplier nanoTime;
    private final PacketReader reader = new PacketReader(this::take);
    private final CompletableFuture<Boolean> started = new CompletableFuture<>();

    /** The channel that has waited longest for its turn is first. */
    private final Deque<Channel> channels = new ArrayDeque<>();

    private Phase phase = Phase.RESET;
    private long recoveringSince;
    private long askedAt;
    private int quietTicks;
    private boolean strayPacket;
    private long skippedAtLastLook;
    private long errors;
    private String product = "";
    private String version = "";
    private Optional<String> fault = Optional.empty();

    Chip(String port, Consumer<byte[]> line, LongSupplier nanoTime) {
        this.port = port;
        this.line = line;
        this.nanoTime = nanoTime;
        recoveringSince = nanoTime.getAsLong();
        askedAt = recoveringSince;
    }

    /** The result completes when the chip has named itself. */
    synchronized CompletableFuture<?> start() {
        reset();
        return started;
    }

    synchronized DeviceHealth health() {
        int busy = (int) channels.stream().filter(channel -> !channel.isFree()).count();
        return new DeviceHealth(
                product + " " + version.replaceFirst("\\..*", "") + " on " + port,
                channels.size(),
                busy,
                errors,
                fault);
    }

    synchronized Optional<AmbeSession> occupy(SessionListener listener) {
        return channels.stream()
                .filter(channel -> channel.isFree() && phase != Phase.FAILED)
                .min(Comparator.comparingInt(channel -> channel.number))
                .map(channel -> {
                    AmbeSession session = new AmbeSession(this, channel, listener);
                    channel.occupy(session);
                    return session;
                });
    }

    synchronized void submit(Channel channel, Request request) {
        channel.add(request);
        send();
    }

    synchronized CompletableFuture<?> drained(Channel channel) {
        return channel.drained();
    }

    synchronized void vacate(Channel channel, AmbeSession session) {
        channel.vacate(session, "the session is closed");
    }

    @Override
    public synchronized void received(byte[] bytes, int count) {
        reader.accept(bytes, count);
        quietTicks = count == 0 ? quietTicks + 1 : 0;
        if (quietTicks == QUIET_TICKS_IN_A_PACKET) {
            reader.giveUpWaiting();
        }
        long now = nanoTime.getAsLong();
        if (phase == Phase.RUNNING) {
            if (strayPacket || reader.skipped() > skippedAtLastLook) {
                recover("noise on the line");
            } else if (channels.stream().anyMatch(channel -> channel.isOverdue(now - TIME_TO_ANSWER.toNanos()))) {
                recover("a reply is missing");
            }
            send();
        } else if (now - recoveringSince > TIME_TO_RECOVER.toNanos()) {
            lost("the chip on " + port + " has been silent for " + TIME_TO_RECOVER.toSeconds()
                    + " s: unplug it and plug it in again");
        } else if (phase != Phase.FAILED && now - askedAt > TIME_TO_ANSWER.toNanos()) {
            reset();
        }
    }

    @Override
    public synchronized void lost(String reason) {
        if (phase != Phase.FAILED) {
            phase = Phase.FAILED;
            fault = Optional.of(reason);
            started.completeExceptionally(new IOException(reason));
            List.copyOf(channels).forEach(channel -> channel.fail(reason));
        }
    }

    private void take(Packet packet) {
        if (phase == Phase.RUNNING) {
            strayPacket |= !List.copyOf(channels).stream()
                    .anyMatch(channel -> channel.number == packet.channel() && channel.answer(packet));
        } else if (phase == Phase.RESET && packet.answers(Packet.READY)) {
            ask(Phase.PRODUCT, Packet.PRODID);
        } else if (phase == Phase.PRODUCT && packet.answers(Packet.PRODID)) {
            identify(Texts.printable(packet.text()));
        } else if (phase == Phase.VERSION && packet.answers(Packet.VERSTRING)) {
            version = Texts.printable(packet.text());
            phase = Phase.RUNNING;
            strayPacket = false;
            skippedAtLastLook = reader.skipped();
            started.complete(true);
        }
    }

    private void identify(String name) {
        int count = name.startsWith("AMBE3003") ? Packet.MAX_CHANNELS : name.startsWith("AMBE3000") ? 1 : 0;
        if (count == 0) {
            lost("the chip on " + port + " calls itself '" + name
                    + "': only the AMBE3000 and the AMBE3003 are supported");
            return;
        }
        product = name;
        IntStream.range(channels.size(), count).mapToObj(Channel::new).forEach(channels::add);
        ask(Phase.VERSION, Packet.VERSTRING);
    }

    private void recover(String cause) {
        if (Long.bitCount(++errors) == 1) {
            LOG.warn("The chip on {} is reset: {} (fault number {})", port, cause, errors);
        }
        recoveringSince = nanoTime.getAsLong();
        reset();
        List.copyOf(channels).forEach(Channel::rewind);
    }

    private void reset() {
        reader.forgetParity();
        line.accept(new byte[FILLER_BYTES]);
        ask(Phase.RESET, Packet.RESET);
    }

    private void ask(Phase next, int field) {
        phase = next;
        askedAt = nanoTime.getAsLong();
        line.accept(Packet.command(field));
    }

    private boolean hasRoomFor(int replyType) {
        return channels.stream()
                        .mapToLong(channel -> channel.unansweredOf(replyType))
                        .sum()
                < MAX_OF_ONE_TYPE;
    }

    private void send() {
        while (phase == Phase.RUNNING
                && channels.stream().mapToInt(Channel::unanswered).sum() < MAX_UNANSWERED) {
            Optional<Channel> served = List.copyOf(channels).stream()
                    .filter(channel -> channel.canSend(this::hasRoomFor))
                    .findFirst();
            if (served.isEmpty()) {
                return;
            }
            channels.remove(served.get());
            channels.add(served.get());
            served.get().sendNext(line, nanoTime.getAsLong());
        }
    }
}
