package org.switchhook.api.net;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The opening handshake of a WebSocket, of 8 KiB at most.
 *
 * @param target the path and query, as they were sent
 * @param headers by their names in lower case; repeated ones are joined by commas
 */
public record WebSocketRequest(Connection connection, String target, Map<String, String> headers) {
    /** A header's value, or empty text. */
    public String header(String name) {
        return headers.getOrDefault(name.toLowerCase(Locale.ROOT), "");
    }

    /** The items of a header that is a list, such as {@code Sec-WebSocket-Protocol}. */
    public List<String> items(String name) {
        return Stream.of(header(name).split(","))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }
}
