package org.switchhook.net.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.switchhook.api.net.Connection;
import org.switchhook.api.net.WebSocketRequest;

/** The server's answer to the opening handshake of a WebSocket (RFC 6455, section 4.2). */
record WebSocketHandshake(boolean accepted, String status, String headers) {
    private static final int MOST_BYTES = 8192;
    private static final String GUID = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
    private static final Pattern REQUEST_LINE = Pattern.compile("GET ([!-~]++) HTTP/1\\.1");
    private static final Pattern HEADER = Pattern.compile("([\\w!#$%&'*+.^`|~-]++):([\\t -~\\x80-\\xff]*+)");
    private static final WebSocketHandshake BAD = new WebSocketHandshake(false, "400 Bad Request", "");

    /** Takes the request from the bytes, once it is whole. */
    static Optional<WebSocketHandshake> read(
            ByteQueue in, Connection connection, Function<WebSocketRequest, Optional<String>> judge) {
        ByteBuffer waiting = in.view();
        String text = ISO_8859_1
                .decode(waiting.slice(waiting.position(), Math.min(in.size(), MOST_BYTES)))
                .toString();
        int end = text.indexOf("\r\n\r\n");
        if (end < 0) {
            return Optional.of(new WebSocketHandshake(false, "431 Request Header Fields Too Large", ""))
                    .filter(refusal -> text.length() == MOST_BYTES);
        }
        in.dropUpTo(waiting.position(waiting.position() + end + 4));
        return Optional.of(parse(List.of(text.substring(0, end).split("\r\n", -1)), connection)
                .map(request -> answer(request, judge))
                .orElse(BAD));
    }

    byte[] response() {
        String closing = accepted ? "" : "Connection: close\r\nContent-Length: 0\r\n";
        return ("HTTP/1.1 " + status + "\r\n" + headers + closing + "\r\n").getBytes(ISO_8859_1);
    }

    private static Optional<WebSocketRequest> parse(List<String> lines, Connection connection) {
        Map<String, String> headers = new HashMap<>();
        for (String line : lines.subList(1, lines.size())) {
            Matcher header = HEADER.matcher(line);
            if (!header.matches()) {
                return Optional.empty();
            }
            headers.merge(
                    header.group(1).toLowerCase(Locale.ROOT), header.group(2).strip(), (a, b) -> a + ", " + b);
        }
        return Optional.of(REQUEST_LINE.matcher(lines.get(0)))
                .filter(Matcher::matches)
                .map(line -> new WebSocketRequest(connection, line.group(1), Map.copyOf(headers)));
    }

    private static WebSocketHandshake answer(
            WebSocketRequest request, Function<WebSocketRequest, Optional<String>> judge) {
        String key = request.header("Sec-WebSocket-Key");
        if (request.items("Upgrade").stream().noneMatch("websocket"::equalsIgnoreCase)
                || !request.header("Sec-WebSocket-Version").equals("13")) {
            return new WebSocketHandshake(
                    false, "426 Upgrade Required", "Upgrade: websocket\r\nSec-WebSocket-Version: 13\r\n");
        }
        if (request.items("Connection").stream().noneMatch("upgrade"::equalsIgnoreCase)
                || request.header("Host").isEmpty()
                || !key.matches("[A-Za-z0-9+/]{22}==")) {
            return BAD;
        }
        return judge.apply(request)
                .filter(chosen -> chosen.isEmpty()
                        || request.items("Sec-WebSocket-Protocol").contains(chosen))
                .map(chosen -> new WebSocketHandshake(
                        true,
                        "101 Switching Protocols",
                        "Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: " + proofOf(key) + "\r\n"
                                + (chosen.isEmpty() ? "" : "Sec-WebSocket-Protocol: " + chosen + "\r\n")))
                .orElse(new WebSocketHandshake(false, "403 Forbidden", ""));
    }

    private static String proofOf(String key) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-1").digest((key + GUID).getBytes(ISO_8859_1)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-1", e);
        }
    }
}
