package org.switchhook.driver.sip.internal.sdp;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchhook.text.Strings;

/** Reads an {@code a=rtpmap} as its writer meant it. */
final class Spellings {
    private static final int NARROW_CLOCK = 8000;
    private static final int OPUS_CLOCK = 48_000;

    /**
     * By the name in lower case, without marks. G.729's annexes share its bit stream (RFC 3551, section 4.5.6). Plain
     * "G711" leaves the law to the payload type.
     */
    private static final Map<String, String> NAMES = Stream.of(
                    List.of("G729", "g729", "g729a", "g729b", "g729ab"),
                    List.of("PCMU", "g711u", "g711ulaw", "g711mu", "g711mulaw", "ulaw", "mulaw"),
                    List.of("PCMA", "g711a", "g711alaw", "alaw"),
                    List.of("", "g711"),
                    List.of("G722", "g722", "g72264"),
                    List.of("G726-32", "g72632", "g721"),
                    List.of("GSM", "gsmfr", "gsm610"),
                    List.of("telephone-event", "telephoneevent", "telephoneevents", "telephonyevent"))
            .flatMap(names -> names.stream().skip(1).map(said -> Map.entry(said, names.get(0))))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    private Spellings() {}

    static String name(String said) {
        return NAMES.getOrDefault(
                Strings.lower(said).replace(".", "").replace("-", "").replace("_", ""), said);
    }

    /** @param clockRate zero if it is left out */
    static Payload payload(int type, String said, int clockRate, int channels, String parameters) {
        String name = name(said);
        if (name.equalsIgnoreCase("opus")) {
            // RFC 7587, section 7: it is 48000/2 whatever the audio is.
            return new Payload(type, name, OPUS_CLOCK, 2, parameters);
        }
        // RFC 3551, section 4.5.2: G.722 samples at 16 kHz, which some state in place of its clock.
        return new Payload(
                type, name, clockRate == 0 || name.equals("G722") ? NARROW_CLOCK : clockRate, channels, parameters);
    }
}
