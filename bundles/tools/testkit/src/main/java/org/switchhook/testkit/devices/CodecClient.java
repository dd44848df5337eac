package org.switchhook.testkit.devices;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;

/** A client of the codecserver protocol that shares no code with the server. Bytes are Latin-1 text here. */
public final class CodecClient implements AutoCloseable {
    private static final String URL = "type.googleapis.com/CodecServer.proto.";

    private final SocketChannel socket;
    private final InputStream in;

    /** A message's type, and its fields by number, with numbers in decimal. */
    public record Received(String type, Map<Integer, String> fields) {}

    public CodecClient(SocketAddress address) throws IOException {
        socket = SocketChannel.open(address);
        in = new BufferedInputStream(Channels.newInputStream(socket));
        Received hello = receive();
        Assertions.assertEquals(
                "Handshake codecserver 1",
                hello.type() + " " + hello.fields().get(1) + " "
                        + hello.fields().get(3));
    }

    public static String field(int number, String value) {
        return varint(number << 3 | 2) + varint(value.length()) + value;
    }

    /** Each of these three gives {@code OK}, with any framing as in {@code OK 72/9/160/320}, or the error's text. */
    public String check(String codec) throws IOException {
        return ask("Check", field(1, codec));
    }

    /** Each argument is {@code key=value}. */
    public String request(String codec, String... arguments) throws IOException {
        return ask("Request", field(1, codec) + field(3, settings(arguments)));
    }

    public String renegotiate(String... arguments) throws IOException {
        return ask("Renegotiation", field(1, settings(arguments)));
    }

    public void sendFrame(byte[] frame) throws IOException {
        send("ChannelData", field(1, new String(frame, ISO_8859_1)));
    }

    public short[] receiveSpeech() throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(data("SpeechData")).order(ByteOrder.LITTLE_ENDIAN);
        short[] samples = new short[bytes.remaining() / 2];
        bytes.asShortBuffer().get(samples);
        return samples;
    }

    public short[] decode(byte[] frame) throws IOException {
        sendFrame(frame);
        return receiveSpeech();
    }

    public byte[] encode(short[] samples) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asShortBuffer().put(samples);
        send("SpeechData", field(1, new String(bytes.array(), ISO_8859_1)));
        return data("ChannelData");
    }

    public void send(String type, String body) throws IOException {
        String any = field(1, URL + type) + field(2, body);
        sendBytes(varint(any.length()) + any);
    }

    public void sendBytes(String bytes) throws IOException {
        for (ByteBuffer buffer = ByteBuffer.wrap(bytes.getBytes(ISO_8859_1)); buffer.hasRemaining(); ) {
            socket.write(buffer);
        }
    }

    public void stopSending() throws IOException {
        socket.shutdownOutput();
    }

    /** Waits for the server's next move, and tells whether that was to close the connection. */
    public boolean isClosedByServer() {
        try {
            return in.read() < 0;
        } catch (IOException reset) {
            return true;
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private String ask(String type, String body) throws IOException {
        send(type, body);
        Received response = receive();
        Assertions.assertEquals("Response", response.type());
        if (response.fields().containsKey(1)) {
            return response.fields().getOrDefault(2, "");
        }
        Map<Integer, String> framing = fieldsOf(response.fields().getOrDefault(3, ""));
        return framing.isEmpty()
                ? "OK"
                : IntStream.rangeClosed(1, 4)
                        .mapToObj(number -> framing.getOrDefault(number, "0"))
                        .collect(Collectors.joining("/", "OK ", ""));
    }

    private byte[] data(String type) throws IOException {
        Received message = receive();
        Assertions.assertEquals(type, message.type());
        return message.fields().getOrDefault(1, "").getBytes(ISO_8859_1);
    }

    /** Frames without samples only wake a client. */
    private Received receive() throws IOException {
        Received message = receiveAny();
        return message.type().equals("SpeechData") && message.fields().isEmpty() ? receive() : message;
    }

    /** The next message, whatever it is. */
    public Received receiveAny() throws IOException {
        Map<Integer, String> any = fieldsOf(new String(in.readNBytes(readVarint(in)), ISO_8859_1));
        return new Received(any.getOrDefault(1, "").replace(URL, ""), fieldsOf(any.getOrDefault(2, "")));
    }

    private static String settings(String... arguments) {
        return Stream.of(arguments)
                        .map(argument -> argument.split("=", 2))
                        .map(pair -> field(1, field(1, pair[0]) + field(2, pair[1])))
                        .collect(Collectors.joining())
                + field(2, "\0\1");
    }

    private static Map<Integer, String> fieldsOf(String bytes) throws IOException {
        Map<Integer, String> fields = new TreeMap<>();
        for (InputStream rest = new ByteArrayInputStream(bytes.getBytes(ISO_8859_1)); rest.available() > 0; ) {
            int tag = readVarint(rest);
            int value = readVarint(rest);
            fields.put(
                    tag >> 3,
                    (tag & 7) == 2 ? new String(rest.readNBytes(value), ISO_8859_1) : Integer.toString(value));
        }
        return fields;
    }

    private static String varint(int value) {
        return value < 128 ? Character.toString(value) : Character.toString((value & 127) | 128) + varint(value >> 7);
    }

    private static int readVarint(InputStream from) throws IOException {
        int next = from.read();
        if (next < 0) {
            throw new EOFException("the server closed the connection");
        }
        return next < 128 ? next : (next & 127) | (readVarint(from) << 7);
    }
}
