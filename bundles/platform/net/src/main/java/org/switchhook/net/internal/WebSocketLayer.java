package org.switchhook.net.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.switchhook.api.net.Connection;
import org.switchhook.api.net.WebSocketReceiver;

/** The server's side of one WebSocket (RFC 6455, section 5). It keeps no receiver, since it outlives them. */
final class WebSocketLayer {
    private static final int MOST_MESSAGE_BYTES = 512 << 10;
    private static final int MOST_CONTROL_BYTES = 125;

    private static final int FINAL = 0x80;
    private static final int RESERVED = 0x70;
    private static final int MASKED = 0x80;
    private static final int MASK_BYTES = 4;
    private static final int SHORT_LENGTH_FOLLOWS = 126;
    private static final int LONG_LENGTH_FOLLOWS = 127;

    private static final int CONTINUATION = 0;
    private static final int TEXT = 1;
    private static final int BINARY = 2;
    private static final int CLOSE = 8;
    private static final int PING = 9;
    private static final int PONG = 10;

    // Section 7.4.1.
    private static final int NORMAL_CLOSURE = 1000;
    private static final int PROTOCOL_ERROR = 1002;
    private static final int INVALID_DATA = 1007;
    private static final int TOO_BIG = 1009;

    private final Connection connection;
    private final Consumer<ByteBuffer> wire;
    private final Consumer<byte[]> messages;
    private final ByteQueue fragments = new ByteQueue();

    /** The opcode of the message whose fragments are coming, or {@link #CONTINUATION} between messages. */
    private int assembling = CONTINUATION;

    private boolean open;

    WebSocketLayer(Connection connection, Consumer<ByteBuffer> wire, Consumer<byte[]> messages) {
        this.connection = connection;
        this.wire = wire;
        this.messages = messages;
    }

    /**
     * Takes all that is whole from the bytes that have come.
     *
     * @throws IOException if the connection is to end, once what has been put on the wire is sent
     */
    void receive(ByteQueue in, WebSocketReceiver receiver) throws IOException {
        if (!open) {
            Optional<WebSocketHandshake> handshake = WebSocketHandshake.read(in, connection, receiver::accept);
            if (handshake.isEmpty()) {
                return;
            }
            wire.accept(ByteBuffer.wrap(handshake.get().response()));
            open = handshake.get().accepted();
            if (!open) {
                throw new IOException(
                        "its handshake was refused with " + handshake.get().status());
            }
        }
        int limit = Math.min(MOST_MESSAGE_BYTES, receiver.maxMessageBytes());
        for (boolean whole = true; whole && in.size() >= 2; ) {
            whole = takeFrame(in, limit);
        }
    }

    int held() {
        return fragments.size();
    }

    void send(byte[] message) {
        write(isUtf8(message) ? TEXT : BINARY, message);
    }

    /** Says goodbye, unless that has been done. */
    void close() {
        close(NORMAL_CLOSURE);
    }

    private boolean takeFrame(ByteQueue in, int limit) throws IOException {
        ByteBuffer frame = in.view();
        int first = frame.get() & 0xFF;
        int second = frame.get() & 0xFF;
        int opcode = first & 0x0F;
        boolean last = (first & FINAL) != 0;
        long length = second & ~MASKED;
        int lengthBytes = length == LONG_LENGTH_FOLLOWS ? Long.BYTES : length == SHORT_LENGTH_FOLLOWS ? Short.BYTES : 0;
        boolean expected = opcode >= CLOSE
                ? opcode <= PONG && last && length <= MOST_CONTROL_BYTES
                : opcode <= BINARY && (opcode == CONTINUATION) != (assembling == CONTINUATION);
        if (!expected || (first & RESERVED) != 0 || (second & MASKED) == 0) {
            throw closing(PROTOCOL_ERROR, "the peer sent a bad frame");
        }
        if (frame.remaining() < lengthBytes) {
            return false;
        }
        if (lengthBytes > 0) {
            length = lengthBytes == Long.BYTES ? frame.getLong() : Short.toUnsignedInt(frame.getShort());
        }
        if (opcode < CLOSE && (length < 0 || length > limit - fragments.size())) {
            throw closing(TOO_BIG, "the peer sent a message of more than " + limit + " bytes");
        }
        if (frame.remaining() < MASK_BYTES + length) {
            return false;
        }
        byte[] mask = new byte[MASK_BYTES];
        byte[] payload = new byte[(int) length];
        in.dropUpTo(frame.get(mask).get(payload));
        for (int i = 0; i < payload.length; i++) {
            payload[i] ^= mask[i % MASK_BYTES];
        }
        switch (opcode) {
            case CLOSE -> throw closing(answerTo(payload), "the peer closed the connection");
            case PING -> write(PONG, payload);
            case PONG -> {}
            default -> assemble(opcode, payload, last);
        }
        return true;
    }

    private void assemble(int opcode, byte[] payload, boolean last) throws IOException {
        assembling = opcode == CONTINUATION ? assembling : opcode;
        fragments.add(ByteBuffer.wrap(payload));
        if (last) {
            byte[] message = new byte[fragments.size()];
            fragments.dropUpTo(fragments.view().get(message));
            if (assembling == TEXT && !isUtf8(message)) {
                throw closing(INVALID_DATA, "the peer sent text that is not UTF-8");
            }
            assembling = CONTINUATION;
            messages.accept(message);
        }
    }

    /** The peer's own status, if it may send that (sections 5.5.1 and 7.4). */
    private static int answerTo(byte[] close) {
        if (close.length < Short.BYTES) {
            return close.length == 0 ? NORMAL_CLOSURE : PROTOCOL_ERROR;
        }
        int status = Short.toUnsignedInt(ByteBuffer.wrap(close).getShort());
        if (!Integer.toString(status).matches("100[0-37-9]|101[0-4]|[34]\\d{3}")) {
            return PROTOCOL_ERROR;
        }
        return isUtf8(Arrays.copyOfRange(close, Short.BYTES, close.length)) ? status : INVALID_DATA;
    }

    private IOException closing(int status, String why) {
        close(status);
        return new IOException(why);
    }

    private void close(int status) {
        write(CLOSE, ByteBuffer.allocate(Short.BYTES).putShort((short) status).array());
        open = false;
    }

    private void write(int opcode, byte[] payload) {
        if (!open) {
            return;
        }
        ByteBuffer frame = ByteBuffer.allocate(2 + Long.BYTES + payload.length).put((byte) (FINAL | opcode));
        if (payload.length < SHORT_LENGTH_FOLLOWS) {
            frame.put((byte) payload.length);
        } else if (payload.length <= 0xFFFF) {
            frame.put((byte) SHORT_LENGTH_FOLLOWS).putShort((short) payload.length);
        } else {
            frame.put((byte) LONG_LENGTH_FOLLOWS).putLong(payload.length);
        }
        wire.accept(frame.put(payload).flip());
    }

    private static boolean isUtf8(byte[] bytes) {
        try {
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }
}
