package org.switchhook.driver.sip.internal.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A SIP message split into lines but not parsed: enough to route it, and to refuse it however broken it is. */
public final class RawMessage {
    /** The headers that are looked up before parsing, with their compact forms (RFC 3261, section 7.3.3). */
    public enum Header {
        VIA("Via", "v"),
        FROM("From", "f"),
        TO("To", "t"),
        CALL_ID("Call-ID", "i"),
        CSEQ("CSeq", "CSeq"),
        CONTENT_LENGTH("Content-Length", "l");

        final String title;
        private final String compact;

        Header(String title, String compact) {
            this.title = title;
            this.compact = compact;
        }
    }

    private static final Pattern FOLD = Pattern.compile("\r?\n[ \t]+");

    /** One character for each byte, so that copied headers keep their bytes whatever their encoding. */
    private final String text;

    private final int start;

    public RawMessage(byte[] bytes) {
        text = new String(bytes, ISO_8859_1);
        int at = 0;
        while (at < text.length() && text.charAt(at) <= ' ') {
            at++;
        }
        start = at;
    }

    /** Whether there is nothing but blank lines, which phones send to keep a NAT open. */
    public boolean isKeepAlive() {
        return start == text.length();
    }

    public boolean isRequest(String method) {
        return text.startsWith(method, start) && text.startsWith(" ", start + method.length());
    }

    /** Whether a reply is allowed: never to a response or an ACK. */
    public boolean wantsReply() {
        return !text.regionMatches(true, start, "SIP/", 0, 4) && !isRequest("ACK");
    }

    /** The value of a header's first line, or empty text. */
    public String first(Header header) {
        List<String> values = values(header, 1);
        return values.isEmpty() ? "" : values.get(0);
    }

    List<String> values(Header header, int most) {
        List<String> values = new ArrayList<>(1);
        for (int line = endOfLine(start); values.size() < most && !endsHeaders(line); ) {
            int end = endOfLine(line);
            int firstEnd = end;
            while (end < text.length() && isBlank(end)) {
                end = endOfLine(end);
            }
            int value = Math.max(afterName(line, header.title), afterName(line, header.compact));
            if (value >= 0) {
                String found = text.substring(value, end);
                values.add((end == firstEnd ? found : FOLD.matcher(found).replaceAll(" ")).trim());
            }
            line = end;
        }
        return values;
    }

    private int afterName(int line, String name) {
        if (!text.regionMatches(true, line, name, 0, name.length())) {
            return -1;
        }
        int at = line + name.length();
        while (at < text.length() && isBlank(at)) {
            at++;
        }
        return text.startsWith(":", at) ? at + 1 : -1;
    }

    private boolean isBlank(int at) {
        return text.charAt(at) == ' ' || text.charAt(at) == '\t';
    }

    private boolean endsHeaders(int line) {
        return line == text.length() || text.charAt(line) == '\r' || text.charAt(line) == '\n';
    }

    private int endOfLine(int from) {
        int feed = text.indexOf('\n', from);
        return feed < 0 ? text.length() : feed + 1;
    }
}
