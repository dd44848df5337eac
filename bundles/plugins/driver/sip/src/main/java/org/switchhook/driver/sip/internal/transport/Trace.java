package org.switchhook.driver.sip.internal.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchhook.api.server.Snapshot;
import org.switchhook.api.text.Texts;
import org.switchhook.driver.sip.internal.SharedState;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.driver.sip.internal.config.Transport;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.message.RawMessage;

/** The messages of the live calls and of the last few that ended, whichever version has them. Safe for all threads. */
public final class Trace {
    private static final int MOST_ENDED = 200;
    private static final int FIRST_KEPT = 12;
    private static final int MOST_MESSAGES = 48;
    private static final int LONGEST_MESSAGE = 4096;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HH:mm:ss.SSS").withZone(ZoneId.systemDefault());

    /** What would let a reader guess a password or hear the audio, with the lines that continue it. */
    private static final Pattern CREDENTIALS =
            Pattern.compile("(?im)^((?:proxy-)?authorization\\s*+:)(?:.|\r?\n[ \t])*+");

    /** The keys of a PIN come one to an INFO, and the driver cannot tell them from a menu's. */
    private static final Pattern INFO_BODY = Pattern.compile("(?is)\\A(INFO .*?\r?\n\r?\n).+");

    private static final Pattern KEYS = Pattern.compile("(?im)(inline:|^k=)[^\\s|;]*+");

    /** It rests as one array, because a snapshot copies every record in a conversation at each message. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Packet(Instant time, String route, byte[] bytes) {
        static Packet of(byte[] resting) {
            ByteBuffer in = ByteBuffer.wrap(resting);
            Instant time = Instant.EPOCH.plusNanos(in.getLong());
            int end = in.getShort() + in.position();
            return new Packet(
                    time,
                    new String(resting, in.position(), end - in.position(), UTF_8),
                    Arrays.copyOfRange(resting, end, resting.length));
        }
    }

    /** The messages of one Call-ID, under the name of its call or trunk. */
    private record Conversation(String names, List<byte[]> packets) {
        static final Conversation NONE = new Conversation("", List.of());

        Conversation and(byte[] packet) {
            List<byte[]> more = new ArrayList<>(packets);
            if (more.size() >= MOST_MESSAGES) {
                more.remove(FIRST_KEPT);
            }
            more.add(packet);
            return new Conversation(names, more);
        }
    }

    private final Clock clock;
    private final Snapshot<Conversation> live;
    private final Snapshot<Conversation> ended;

    public Trace(SharedState lasting) {
        clock = lasting.clock();
        live = lasting.snapshot("trace.live", Conversation.class);
        ended = lasting.snapshot("trace.ended", Conversation.class);
    }

    /** Keeps the messages of a Call-ID under a name until it is {@linkplain #end ended}. */
    public synchronized void begin(String callId, String name) {
        Conversation earlier = live.get(callId).or(() -> ended.remove(callId)).orElse(Conversation.NONE);
        // A call of ours to ourselves is two calls with one Call-ID.
        boolean second = !earlier.names.isEmpty() && !earlier.names.equals(name) && !earlier.names.contains(" ");
        live.put(callId, new Conversation(second ? earlier.names + " " + name : name, earlier.packets));
    }

    public synchronized void end(String callId) {
        live.remove(callId).ifPresent(conversation -> addEnded(callId, conversation));
    }

    /** An INVITE or REGISTER is kept even if no call comes of it, which is when the operator wants to see it. */
    public synchronized void received(Message message, ReceivedMessage arrival) {
        byte[] packet = packet(
                "from", arrival.transport(), arrival.source(), arrival.raw().bytes());
        if (!add(message.callId(), packet) && message.isRequest() && (message.is("INVITE") || message.is("REGISTER"))) {
            addEnded(message.callId(), Conversation.NONE.and(packet));
        }
    }

    synchronized void sent(String callId, Hop hop, byte[] message) {
        add(callId, packet("to", hop.transport(), hop.address(), message));
    }

    /** The messages of a call's id, a trunk's name or a Call-ID, in order and without secrets. */
    public List<String> of(String name) {
        return all().filter(entry -> entry.getKey().equals(name)
                        || List.of(entry.getValue().names.split(" ", -1)).contains(name))
                .flatMap(entry -> entry.getValue().packets.stream())
                .map(Packet::of)
                .sorted(Comparator.comparing(Packet::time))
                .map(Trace::show)
                .toList();
    }

    /** For each Call-ID, oldest first: its time, its name, itself and its first line. */
    public List<List<String>> index() {
        return all().filter(entry -> !entry.getValue().packets.isEmpty())
                .sorted(Comparator.comparing(
                        entry -> Packet.of(entry.getValue().packets.get(0)).time))
                .map(entry -> {
                    Packet first = Packet.of(entry.getValue().packets.get(0));
                    return List.of(
                            TIME.format(first.time),
                            entry.getValue().names,
                            Texts.printable(entry.getKey()),
                            Texts.printable(new RawMessage(first.bytes).startLine()));
                })
                .toList();
    }

    private Stream<Map.Entry<String, Conversation>> all() {
        Map<String, Conversation> all = new LinkedHashMap<>(live.all());
        all.putAll(ended.all());
        return all.entrySet().stream();
    }

    private byte[] packet(String direction, Transport transport, InetSocketAddress peer, byte[] message) {
        byte[] route = (direction + " " + transport.name() + " " + Addresses.hostAndPort(peer)).getBytes(UTF_8);
        int kept = Math.min(message.length, LONGEST_MESSAGE);
        return ByteBuffer.allocate(Long.BYTES + Short.BYTES + route.length + kept)
                .putLong(Duration.between(Instant.EPOCH, clock.instant()).toNanos())
                .putShort((short) route.length)
                .put(route)
                .put(message, 0, kept)
                .array();
    }

    private boolean add(String callId, byte[] packet) {
        for (Snapshot<Conversation> conversations : List.of(live, ended)) {
            Optional<Conversation> known = conversations.get(callId);
            if (known.isPresent()) {
                conversations.put(callId, known.get().and(packet));
                return true;
            }
        }
        return false;
    }

    private void addEnded(String callId, Conversation conversation) {
        ended.put(callId, conversation);
        ended.dropOldest((id, oldest) -> ended.size() > MOST_ENDED);
    }

    private static String show(Packet packet) {
        String text = INFO_BODY.matcher(new String(packet.bytes, UTF_8)).replaceFirst("$1(hidden)");
        String safe = KEYS.matcher(CREDENTIALS.matcher(text).replaceAll("$1 (hidden)"))
                .replaceAll("$1(hidden)");
        return "--- %s %s%n%s"
                .formatted(
                        TIME.format(packet.time),
                        packet.route,
                        safe.strip().lines().map(Texts::printable).collect(Collectors.joining("\n")));
    }
}
