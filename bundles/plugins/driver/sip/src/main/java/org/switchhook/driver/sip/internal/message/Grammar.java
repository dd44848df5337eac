package org.switchhook.driver.sip.internal.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.switchhook.api.text.Texts;

/** The lists, parameters and quoted strings of RFC 3261, section 25.1. */
public final class Grammar {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final String UNRESERVED = "-_.!~*'()+";

    private Grammar() {}

    /** The parts that are not blank. A separator within quotes or angle brackets does not count. */
    public static List<String> split(String text, char separator) {
        List<String> parts = new ArrayList<>(2);
        boolean quoted = false;
        boolean bracketed = false;
        boolean escaped = false;
        int from = 0;
        for (int at = 0; at < text.length(); at++) {
            char mark = text.charAt(at);
            if (quoted) {
                quoted = escaped || mark != '"';
                escaped = !escaped && mark == '\\';
            } else if (bracketed) {
                bracketed = mark != '>';
            } else if (mark == separator) {
                parts.add(text.substring(from, at).trim());
                from = at + 1;
            } else {
                quoted = mark == '"';
                bracketed = mark == '<';
            }
        }
        parts.add(text.substring(from).trim());
        parts.removeIf(String::isEmpty);
        return parts;
    }

    /** What comes before a value's parameters. */
    public static String bare(String value) {
        int semicolon = value.indexOf(';');
        return semicolon < 0 ? value : value.substring(0, semicolon).trim();
    }

    /** Pairs such as {@code a=1;b="2";c}, by names in lower case and without quotes. */
    public static Map<String, String> parameters(String text, char separator) {
        Map<String, String> parameters = new HashMap<>();
        for (String pair : split(text, separator)) {
            int equals = pair.indexOf('=');
            parameters.putIfAbsent(
                    (equals < 0 ? pair : pair.substring(0, equals).trim()).toLowerCase(Locale.ROOT),
                    equals < 0 ? "" : unquoted(pair.substring(equals + 1).trim()));
        }
        return parameters;
    }

    /** One parameter of a header's value, or empty text. */
    public static String parameter(String value, String name) {
        return parameters(value, ';').getOrDefault(name, "");
    }

    /** The number that a value begins with, or -1. A huge one counts as the largest (RFC 3261, section 10.2). */
    public static long number(String value) {
        long number = -1;
        for (int at = 0; at < value.length() && value.charAt(at) >= '0' && value.charAt(at) <= '9'; at++) {
            number = Math.min(0xFFFF_FFFFL, Math.max(number, 0) * 10 + value.charAt(at) - '0');
        }
        return number;
    }

    public static String quoted(String text) {
        return '"' + Texts.printable(text).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    static String unquoted(String text) {
        return text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"")
                ? unslashed(text.substring(1, text.length() - 1))
                : text;
    }

    static String unslashed(String text) {
        return text.indexOf('\\') < 0 ? text : text.replaceAll("\\\\(.)", "$1");
    }

    /** The text as the user or a header of a URI. */
    public static String escaped(String text) {
        StringBuilder out = new StringBuilder();
        for (byte octet : text.getBytes(UTF_8)) {
            if (octet > 0 && (Character.isLetterOrDigit(octet) || UNRESERVED.indexOf(octet) >= 0)) {
                out.append((char) octet);
            } else {
                out.append('%').append(HexFormat.of().withUpperCase().toHexDigits(octet));
            }
        }
        return out.toString();
    }

    public static String unescaped(String text) {
        try {
            return text.indexOf('%') < 0 ? text : URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException strayPercent) {
            return text;
        }
    }

    /** Text that nobody can guess, for a tag, a branch or a Call-ID. */
    public static String randomToken() {
        return HexFormat.of().toHexDigits(RANDOM.nextLong());
    }
}
