package org.switchhook.driver.sip.internal.sdp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the media lines of a session description (RFC 8866). Lines that do not bear on them are passed over unread, so
 * that a phone with an odd {@code o=} or {@code s=} still gets its call.
 */
final class SdpParser {
    private static final int MOST_MEDIA_LINES = 32;
    private static final int MISCELLANEOUS_WARNING = 399;
    private static final Pattern MEDIA =
            Pattern.compile("([\\w-]++)\\s++(\\d{1,5})(?:/\\d++)?\\s++([\\w/.-]++)\\s++([!-~][ -~\t]*+)");
    private static final Pattern CONNECTION = Pattern.compile("(?i)IN\\s++IP[46]\\s++([^\\s/]++).*+");
    private static final Pattern RTPMAP =
            Pattern.compile("([^\\s/]++)(?:\\s*+/\\s*+(\\d{1,6})(?:\\s*+/\\s*+(\\d{1,2})?)?)?");
    private static final Pattern RTCP = Pattern.compile("(?i)(\\d{1,5})(?:\\s++IN\\s++IP[46]\\s++(\\S++))?");
    private static final Pattern MILLIS = Pattern.compile("(\\d{1,4})(\\.\\d*+)?");
    private static final Pattern TYPE = Pattern.compile("\\d{1,3}");
    private static final Pattern SPACE = Pattern.compile("\\s++");

    private SdpParser() {}

    static List<MediaLine> parse(String text) throws NotAcceptableException {
        Section session = new Section("");
        Section current = session;
        List<Section> sections = new ArrayList<>();
        for (String line : text.lines().map(String::strip).toList()) {
            if (line.startsWith("m=")) {
                if (sections.size() == MOST_MEDIA_LINES) {
                    throw malformed("More than " + MOST_MEDIA_LINES + " media lines");
                }
                current = new Section(line.substring(2).strip());
                current.values.putAll(session.values);
                sections.add(current);
            } else if (line.startsWith("c=")) {
                current.values.put("c=", line.substring(2).strip());
            } else if (line.equalsIgnoreCase("b=RS:0") || line.equalsIgnoreCase("b=RR:0")) {
                current.values.put(line.toLowerCase(Locale.ROOT), "");
            } else if (line.startsWith("a=")) {
                current.addAttribute(line.substring(2));
            }
        }
        List<MediaLine> lines = new ArrayList<>();
        for (Section section : sections) {
            lines.add(section.toMediaLine());
        }
        return lines;
    }

    private static NotAcceptableException malformed(String why) {
        return new NotAcceptableException(MISCELLANEOUS_WARNING, why);
    }

    private static final class Section {
        private final String mediaField;

        /** Attributes by name, which for those of one format ends with its type. */
        private final Map<String, String> values = new HashMap<>();

        private final List<String> cryptos = new ArrayList<>();

        Section(String mediaField) {
            this.mediaField = mediaField;
        }

        void addAttribute(String attribute) {
            int colon = attribute.indexOf(':');
            String name = (colon < 0 ? attribute : attribute.substring(0, colon))
                    .strip()
                    .toLowerCase(Locale.ROOT);
            String value = colon < 0 ? "" : attribute.substring(colon + 1).strip();
            switch (name) {
                case "rtpmap", "fmtp" -> {
                    String[] words = SPACE.split(value, 2);
                    values.put(name + words[0], words.length == 2 ? words[1] : "");
                }
                case "ptime", "maxptime", "rtcp", "rtcp-mux" -> values.put(name, value);
                case "crypto" -> cryptos.add(value);
                case "sendrecv", "sendonly", "recvonly", "inactive" -> values.put("direction", name);
                default -> {}
            }
        }

        MediaLine toMediaLine() throws NotAcceptableException {
            Matcher media = MEDIA.matcher(mediaField);
            if (!media.matches() || Integer.parseInt(media.group(2)) > 0xFFFF) {
                throw malformed("Malformed media line");
            }
            List<String> formats = List.of(SPACE.split(media.group(4)));
            Matcher connection = CONNECTION.matcher(values.getOrDefault("c=", ""));
            return new MediaLine(
                    media.group(1),
                    Integer.parseInt(media.group(2)),
                    media.group(3),
                    formats.get(0),
                    connection.matches() ? connection.group(1) : "",
                    payloads(formats),
                    Direction.valueOf(
                            values.getOrDefault("direction", "sendrecv").toUpperCase(Locale.ROOT)),
                    millis("ptime"),
                    millis("maxptime"),
                    reports(),
                    List.copyOf(cryptos));
        }

        private MediaLine.Reports reports() {
            Matcher rtcp = RTCP.matcher(values.getOrDefault("rtcp", ""));
            boolean named = rtcp.matches() && Integer.parseInt(rtcp.group(1)) <= 0xFFFF;
            return new MediaLine.Reports(
                    !values.containsKey("b=rs:0") || !values.containsKey("b=rr:0"),
                    values.containsKey("rtcp-mux"),
                    named ? Integer.parseInt(rtcp.group(1)) : 0,
                    named ? Objects.toString(rtcp.group(2), "") : "");
        }

        private List<Payload> payloads(List<String> formats) {
            Map<Integer, Payload> payloads = new LinkedHashMap<>();
            for (String format : formats) {
                int type = TYPE.matcher(format).matches() ? Integer.parseInt(format) : Integer.MAX_VALUE;
                if (type <= Payload.LAST) {
                    payloads.computeIfAbsent(type, this::payload);
                }
            }
            return List.copyOf(payloads.values());
        }

        private Payload payload(int type) {
            String parameters = values.getOrDefault("fmtp" + type, "");
            Matcher map = RTPMAP.matcher(values.getOrDefault("rtpmap" + type, ""));
            if (!map.matches()) {
                return new Payload(type, "", 0, 1, parameters);
            }
            int channels = map.group(3) == null ? 1 : Integer.parseInt(map.group(3));
            return Spellings.payload(
                    type, map.group(1), Integer.parseInt(Objects.toString(map.group(2), "0")), channels, parameters);
        }

        private int millis(String name) {
            Matcher millis = MILLIS.matcher(values.getOrDefault(name, ""));
            return millis.matches() ? Integer.parseInt(millis.group(1)) : 0;
        }
    }
}
