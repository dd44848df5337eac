package org.switchhook.driver.sip.internal.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** A SIP message split into headers but not parsed: enough to route it, and to refuse it however broken it is. */
public final class RawMessage {
    /** RFC 3261, section 7.3.3, and the extensions that we use. */
    private static final Map<Character, String> COMPACT = Map.ofEntries(
            Map.entry('b', "Referred-By"),
            Map.entry('c', "Content-Type"),
            Map.entry('e', "Content-Encoding"),
            Map.entry('f', "From"),
            Map.entry('i', "Call-ID"),
            Map.entry('k', "Supported"),
            Map.entry('l', "Content-Length"),
            Map.entry('m', "Contact"),
            Map.entry('o', "Event"),
            Map.entry('r', "Refer-To"),
            Map.entry('s', "Subject"),
            Map.entry('t', "To"),
            Map.entry('v', "Via"),
            Map.entry('x', "Session-Expires"));

    private static final Pattern FOLD = Pattern.compile("\r?\n[ \t]++");

    private final byte[] bytes;
    private final int start;
    private final int bodyStart;
    private final List<Field> fields = new ArrayList<>(16);

    private record Field(String name, int from, int to, boolean folded) {}

    public RawMessage(byte[] bytes) {
        this.bytes = bytes;
        int at = 0;
        while (at < bytes.length && bytes[at] >= 0 && bytes[at] <= ' ') {
            at++;
        }
        start = at;
        int line = endOfLine(start);
        while (line < bytes.length && bytes[line] != '\r' && bytes[line] != '\n') {
            line = readField(line);
        }
        bodyStart = endOfLine(line);
    }

    /** The full form of a header's name. */
    public static String fullName(String name) {
        return name.length() == 1 ? COMPACT.getOrDefault(Character.toLowerCase(name.charAt(0)), name) : name;
    }

    public byte[] bytes() {
        return bytes;
    }

    /** Whether there is nothing but blank lines, which phones send to keep a NAT open. */
    public boolean isKeepAlive() {
        return start == bytes.length;
    }

    public String startLine() {
        return new String(bytes, start, endOfLine(start) - start, UTF_8).trim();
    }

    public boolean isResponse() {
        return startLine().regionMatches(true, 0, "SIP/", 0, 4);
    }

    public boolean isRequest(String method) {
        return startLine().startsWith(method + " ");
    }

    /** The value of a header's first line, or empty text. */
    public String first(String name) {
        for (Field field : fields) {
            if (field.name.equalsIgnoreCase(name)) {
                return valueOf(field);
            }
        }
        return "";
    }

    /** The value of each of a header's lines. */
    public List<String> lines(String name) {
        List<String> values = new ArrayList<>(1);
        for (Field field : fields) {
            if (field.name.equalsIgnoreCase(name)) {
                values.add(valueOf(field));
            }
        }
        return values;
    }

    /** The items of a header that is a list, however they are spread over lines (RFC 3261, section 7.3.1). */
    public List<String> items(String name) {
        List<String> items = new ArrayList<>(1);
        lines(name).forEach(line -> items.addAll(Grammar.split(line, ',')));
        return items;
    }

    /** The first value of each of the first few headers whose names begin with {@code X-}. */
    public Map<String, String> custom(int most) {
        Map<String, String> custom = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Field field : fields) {
            if (custom.size() < most && field.name.regionMatches(true, 0, "X-", 0, 2)) {
                custom.putIfAbsent(field.name, valueOf(field));
            }
        }
        return custom;
    }

    public boolean lists(String name, String item) {
        return items(name).stream().anyMatch(item::equalsIgnoreCase);
    }

    int bodyStart() {
        return bodyStart;
    }

    private int readField(int line) {
        int firstEnd = endOfLine(line);
        int end = firstEnd;
        while (end < bytes.length && (bytes[end] == ' ' || bytes[end] == '\t')) {
            end = endOfLine(end);
        }
        for (int colon = line; colon < firstEnd; colon++) {
            if (bytes[colon] == ':') {
                String name = new String(bytes, line, colon - line, ISO_8859_1).trim();
                fields.add(new Field(fullName(name), colon + 1, end, end != firstEnd));
                break;
            }
        }
        return end;
    }

    private String valueOf(Field field) {
        String value = new String(bytes, field.from, field.to - field.from, UTF_8);
        return (field.folded ? FOLD.matcher(value).replaceAll(" ") : value).trim();
    }

    private int endOfLine(int from) {
        for (int at = from; at < bytes.length; at++) {
            if (bytes[at] == '\n') {
                return at + 1;
            }
        }
        return bytes.length;
    }
}
