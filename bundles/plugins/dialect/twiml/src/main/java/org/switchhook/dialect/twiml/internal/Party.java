package org.switchhook.dialect.twiml.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.switchhook.api.call.CallHeaders;
import org.switchhook.api.call.Cause;

/**
 * A {@code Number} or {@code Sip} to be dialled.
 *
 * @param destination empty if it is no number; an application must not be able to choose a driver with it
 * @param constants what the call to it is to do once it is answered
 * @param events those of which the callback is told
 */
record Party(
        String destination,
        Map<String, String> headers,
        Map<String, String> constants,
        Optional<Target> callback,
        String events) {
    static Party of(Node node) {
        Map<String, String> constants =
                new HashMap<>(Map.of(DialedLeg.KEYS, Prompts.keysAttribute(node, "sendDigits")));
        node.document("url", "method").ifPresent(target -> constants.put(DialedLeg.DOCUMENT, target.written()));
        constants.put(
                DialedLeg.DETECTION,
                node.matching("machineDetection", "", "Enable|DetectMessageEnd", "Enable or DetectMessageEnd"));
        node.callback("amdStatusCallback").ifPresent(target -> constants.put(DialedLeg.DETECTED, target.written()));
        return new Party(
                node.is("Sip") ? sipUri(node) : number(node.text()),
                node.is("Sip") ? headers(node) : Map.of(),
                constants,
                node.callback("statusCallback"),
                node.attribute("statusCallbackEvent").orElse("completed").toLowerCase(Locale.ROOT));
    }

    static Party ofNumber(String text) {
        return new Party(number(text), Map.of(), Map.of(DialedLeg.KEYS, ""), Optional.empty(), "");
    }

    /** The URI in a {@code Sip}, without its headers. */
    static String sipUri(Node node) {
        String uri = node.text().replaceFirst("\\?.*", "");
        if (!uri.matches("(?i)sips?:[!-~]{1,250}")) {
            throw node.fault("<Sip> needs a URI, such as sip:alice@example.com");
        }
        return uri;
    }

    /** The same with those of its headers that may be sent. */
    static String sipUriWithHeaders(Node node) {
        return sipUri(node)
                + headers(node).entrySet().stream()
                        .map(header -> header.getKey().substring(CallHeaders.ATTRIBUTE_PREFIX.length()) + "="
                                + URLEncoder.encode(header.getValue(), UTF_8).replace("+", "%20"))
                        .reduce((earlier, later) -> earlier + "&" + later)
                        .map(query -> "?" + query)
                        .orElse("");
    }

    static String statusOf(Cause cause) {
        return cause == Cause.CANCELLED
                ? "canceled"
                : switch (cause.dialResult()) {
                    case "busy" -> "busy";
                    case "noanswer" -> "no-answer";
                    default -> "failed";
                };
    }

    private static String number(String text) {
        String number = text.replaceAll("[ ().-]", "");
        return number.matches("\\+?[0-9*#]{1,40}") ? number : "";
    }

    private static Map<String, String> headers(Node node) {
        Map<String, String> headers = new HashMap<>();
        String query = node.text().replaceFirst("^[^?]*\\??", "");
        for (String pair : Pattern.compile("&")
                .splitAsStream(query)
                .filter(text -> !text.isEmpty())
                .toList()) {
            String[] parts = pair.split("=", 2);
            String value =
                    parts.length < 2 ? "" : URLDecoder.decode(parts[1].replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
            if (parts[0].matches("(?i)x-.+|user-to-user")
                    && CallHeaders.isValid(parts[0], value)
                    && headers.size() < CallHeaders.MOST) {
                headers.put(CallHeaders.ATTRIBUTE_PREFIX + parts[0], value);
            } else {
                node.warn("the header " + parts[0]
                        + " is not sent; only X- headers and User-to-User are, each on one line");
            }
        }
        return headers;
    }
}
