package org.switchhook.driver.sip.internal.call;

import static java.nio.charset.StandardCharsets.UTF_8;

import gov.nist.javax.sip.message.Content;
import gov.nist.javax.sip.message.SIPRequest;
import java.text.ParseException;
import java.util.Iterator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sip.header.ContentTypeHeader;
import org.jspecify.annotations.Nullable;

/** Finds what we understand in the body of a request. */
final class Bodies {
    static final String SDP = "application/sdp";
    static final String DTMF_RELAY = "application/dtmf-relay";
    static final String DTMF = "application/dtmf";

    private static final Pattern SIGNAL = Pattern.compile("(?im)^[ \t]*+signal[ \t]*+=[ \t]*+(\\S++)");

    /** In the order of their event codes, by which some phones name them. */
    private static final String KEYS = "0123456789*#abcd";

    private Bodies() {}

    static boolean isEmpty(SIPRequest request) {
        return text(request).isBlank();
    }

    /** The session description, alone or as one part of several; empty text if there is none. */
    static String sdp(SIPRequest request) {
        String type = typeOf(request.getContentTypeHeader());
        if (type.startsWith("multipart/")) {
            return sdpPart(request);
        }
        return type.equals(SDP) ? text(request).strip() : "";
    }

    static boolean holdsKey(SIPRequest info) {
        String type = typeOf(info.getContentTypeHeader());
        return type.equals(DTMF_RELAY) || type.equals(DTMF);
    }

    /** The key of an INFO; empty for another signal, such as a hook flash. */
    static Optional<Character> key(SIPRequest info) {
        Matcher field = SIGNAL.matcher(text(info));
        String signal = (field.find() ? field.group(1) : text(info).strip()).toLowerCase(Locale.ROOT);
        int code =
                signal.matches("\\d\\d") ? Integer.parseInt(signal) : signal.length() == 1 ? KEYS.indexOf(signal) : -1;
        return code >= 0 && code < KEYS.length() ? Optional.of(KEYS.charAt(code)) : Optional.empty();
    }

    private static String sdpPart(SIPRequest request) {
        try {
            for (Iterator<Content> parts = request.getMultipartMimeContent().getContents(); parts.hasNext(); ) {
                Content part = parts.next();
                if (typeOf(part.getContentTypeHeader()).equals(SDP)) {
                    return part.getContent().toString().strip();
                }
            }
            return "";
        } catch (ParseException | RuntimeException unreadable) {
            return "";
        }
    }

    private static String text(SIPRequest request) {
        byte[] body = request.getRawContent();
        return body == null ? "" : new String(body, UTF_8);
    }

    private static String typeOf(@Nullable ContentTypeHeader header) {
        return header == null
                ? ""
                : (header.getContentType() + "/" + header.getContentSubType()).toLowerCase(Locale.ROOT);
    }
}
