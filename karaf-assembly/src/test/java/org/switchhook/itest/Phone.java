package org.switchhook.itest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A small SIP phone for one G.711 call on loopback. It sends silence, speech or keys, and keeps what it hears. */
final class Phone implements AutoCloseable {
    private static final InetAddress HOST = InetAddress.getLoopbackAddress();
    private static final int FRAME = 160;
    private static final int RTP_HEADER = 12;
    private static final int EVENTS = 101;

    private final int serverPort;
    private final DatagramSocket sip = new DatagramSocket(0, HOST);
    private final DatagramSocket rtp = new DatagramSocket(0, HOST);
    final String callId = UUID.randomUUID().toString();
    private final BlockingQueue<String> finalResponses = new LinkedBlockingQueue<>();
    private final Queue<byte[]> speech = new ConcurrentLinkedQueue<>();
    private final Queue<Character> keys = new ConcurrentLinkedQueue<>();
    private final ByteArrayOutputStream heard = new ByteArrayOutputStream();
    private final AtomicInteger lost = new AtomicInteger();
    private volatile boolean hungUp;
    private volatile int mediaPort;
    private int offered;
    private String target;
    private String to;

    Phone(RunningServer server) throws IOException {
        this.serverPort = server.sipPort;
        background(this::readSip);
    }

    /** Places a call that must be answered. */
    static Phone call(RunningServer server, String script) throws Exception {
        Phone phone = new Phone(server);
        assertThat(phone.invite(script))
                .as("the answer to a call to %s", script)
                .isEqualTo(200);
        return phone;
    }

    /** Offers a static payload type in place of mu-law. It can then listen and press keys, but not speak. */
    Phone offering(int payloadType) {
        offered = payloadType;
        return this;
    }

    int invite(String script) throws Exception {
        target = "sip:" + script + "@127.0.0.1:" + serverPort;
        to = "<" + target + ">";
        send(
                "INVITE",
                1,
                "i",
                String.join(
                        "\r\n",
                        "v=0",
                        "o=- 1 1 IN IP4 127.0.0.1",
                        "s=-",
                        "c=IN IP4 127.0.0.1",
                        // No RTCP, as the port after this phone's is somebody else's.
                        "b=RS:0",
                        "b=RR:0",
                        "t=0 0",
                        "m=audio " + rtp.getLocalPort() + " RTP/AVP " + offered + " " + EVENTS,
                        "a=rtpmap:" + EVENTS + " telephone-event/8000",
                        ""));
        String response = awaitResponse("INVITE");
        int status = Integer.parseInt(response.substring(8, 11));
        to = find("(?m)^To: (.*)", response);
        if (status == 200) {
            target = find("(?m)^Contact:.*<(.*)>", response);
            mediaPort = Integer.parseInt(find("m=audio (\\d+)", response));

            background(this::readRtp);
            background(this::sendRtp);
        }
        send("ACK", 1, status == 200 ? "a" : "i", "");
        return status;
    }

    void press(String pressed) {
        pressed.chars().forEach(key -> keys.add((char) key));
    }

    /** Says mu-law audio, a whole number of frames, and returns when it has been sent. */
    void say(byte[] audio) {
        IntStream.range(0, audio.length / FRAME)
                .forEach(i -> speech.add(Arrays.copyOfRange(audio, i * FRAME, (i + 1) * FRAME)));
        Await.until("the speech is sent", speech::isEmpty);
    }

    /** The mu-law audio so far, a character for each byte. */
    String heard() {
        return heard.toString(StandardCharsets.ISO_8859_1);
    }

    void awaitPrompt(String name) throws IOException {
        String audio = Distribution.prompt(name);
        Await.until("the caller hears " + name, () -> heard().contains(audio));
    }

    int packetsLost() {
        return lost.get();
    }

    boolean wasHungUp() {
        return hungUp;
    }

    void assertStillHearing() {
        int before = heard.size();
        Await.until("audio goes on", () -> hungUp || heard.size() > before);
        assertThat(hungUp).as("the call was hung up").isFalse();
    }

    @Override
    public void close() throws IOException, InterruptedException {
        try (sip;
                rtp) {
            if (mediaPort != 0 && !hungUp && !sip.isClosed()) {
                send("BYE", 2, "b", "");
                assertThat(awaitResponse("BYE")).startsWith("SIP/2.0 200");
            }
        }
    }

    /** Goes away without a word, as when the server has died. */
    void unplug() {
        sip.close();
        rtp.close();
    }

    private String awaitResponse(String method) throws InterruptedException {
        while (true) {
            String response = finalResponses.poll(20, TimeUnit.SECONDS);
            assertThat(response).as("a response to %s", method).isNotNull();
            if (find("(?m)^CSeq: \\d+ (\\w+)", response).equals(method)) {
                return response;
            }
        }
    }

    private void send(String method, int sequence, String branch, String body) throws IOException {
        String own = "127.0.0.1:" + sip.getLocalPort();
        transmit(
                sip,
                serverPort,
                String.join(
                                "\r\n",
                                method + " " + target + " SIP/2.0",
                                "Via: SIP/2.0/UDP " + own + ";branch=z9hG4bK" + branch + callId,
                                "Max-Forwards: 70",
                                "From: <sip:5550100@127.0.0.1>;tag=1",
                                "To: " + to,
                                "Call-ID: " + callId,
                                "CSeq: " + sequence + " " + method,
                                "Contact: <sip:5550100@" + own + ">",
                                (body.isEmpty() ? "" : "Content-Type: application/sdp\r\n") + "Content-Length: "
                                        + body.length(),
                                "",
                                body)
                        .getBytes(UTF_8));
    }

    private void readSip() throws IOException {
        while (true) {
            String message = new String(receive(sip, port -> true), UTF_8);
            if (message.startsWith("BYE")) {
                String echoed = message.lines()
                        .filter(line -> line.matches("(Via|From|To|Call-ID|CSeq):.*"))
                        .collect(Collectors.joining("\r\n"));
                transmit(
                        sip,
                        serverPort,
                        ("SIP/2.0 200 OK\r\n" + echoed + "\r\nContent-Length: 0\r\n\r\n").getBytes(UTF_8));
                hungUp = true;
            } else if (message.startsWith("SIP/2.0") && !message.startsWith("SIP/2.0 1")) {
                finalResponses.add(message);
            }
        }
    }

    private void readRtp() throws IOException {
        for (int expected = -1; ; ) {
            // A call whose phone had this port before may still be sending to it.
            byte[] packet = receive(rtp, port -> port == mediaPort);
            int sequence = ByteBuffer.wrap(packet).getChar(2);
            lost.addAndGet(expected < 0 ? 0 : (char) (sequence - expected));
            expected = sequence + 1;
            heard.write(packet, RTP_HEADER, packet.length - RTP_HEADER);
        }
    }

    private void sendRtp() throws IOException {
        byte[] silence = new byte[FRAME];
        Arrays.fill(silence, (byte) 0xFF);
        long start = System.nanoTime();
        int sequence = 0;
        for (int frame = 0; !hungUp; frame++) {
            LockSupport.parkNanos(start + TimeUnit.MILLISECONDS.toNanos(20L * frame) - System.nanoTime());
            Character key = frame % 5 == 0 ? keys.poll() : null;
            if (key != null) {
                byte code = (byte) "0123456789*#".indexOf(key);
                sendPacket(0x80 | EVENTS, sequence++, frame, new byte[] {code, 10, 0, 80});
                sendPacket(EVENTS, sequence++, frame, new byte[] {code, (byte) 0x8A, 0, (byte) FRAME});
            } else {
                sendPacket(0, sequence++, frame, Objects.requireNonNullElse(speech.poll(), silence));
            }
        }
    }

    private void sendPacket(int markerAndType, int sequence, int frame, byte[] payload) throws IOException {
        ByteBuffer packet = ByteBuffer.allocate(RTP_HEADER + payload.length);
        packet.put((byte) 0x80)
                .put((byte) markerAndType)
                .putShort((short) sequence)
                .putInt(frame * FRAME)
                .putInt(1)
                .put(payload);
        transmit(rtp, mediaPort, packet.array());
    }

    private static void transmit(DatagramSocket socket, int port, byte[] bytes) throws IOException {
        socket.send(new DatagramPacket(bytes, bytes.length, HOST, port));
    }

    private static byte[] receive(DatagramSocket socket, IntPredicate from) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[4096], 4096);
        do {
            packet.setLength(4096);
            socket.receive(packet);
        } while (!from.test(packet.getPort()));
        return Arrays.copyOf(packet.getData(), packet.getLength());
    }

    private static String find(String regex, String text) {
        Matcher found = Pattern.compile(regex).matcher(text);
        assertThat(found.find()).as("%s in%n%s", regex, text).isTrue();
        return found.group(1);
    }

    private interface SocketLoop {
        void run() throws IOException;
    }

    /** Each loop ends with the exception that closing its socket causes. */
    private static void background(SocketLoop loop) {
        Thread thread = new Thread(new FutureTask<>(() -> {
            loop.run();
            return true;
        }));
        thread.setDaemon(true);
        thread.start();
    }
}
