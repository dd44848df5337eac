package org.switchhook.driver.sip.internal.sdp;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.RtpFormat;

/**
 * What we take from one of the peer's media lines.
 *
 * @param settled the candidate's format once the peer's parameters are allowed for
 * @param audio the audio under the peer's payload type
 * @param events telephone events under the peer's payload type, if it has them
 */
record Choice(Candidate candidate, RtpFormat settled, Payload audio, Optional<Payload> events, int packetMillis) {
    /**
     * The first of the candidates that the line has.
     *
     * @param usualMillis the packet time if the line asks for none, or zero for the codec's own
     */
    static Optional<Choice> from(MediaLine line, List<Candidate> candidates, boolean withEvents, int usualMillis) {
        for (Candidate candidate : candidates) {
            for (Payload payload : line.payloads()) {
                Optional<Choice> choice = of(line, candidate, payload, withEvents, usualMillis);
                if (choice.isPresent()) {
                    return choice;
                }
            }
        }
        return Optional.empty();
    }

    /** One of the line's payloads, if the candidate can read it. */
    static Optional<Choice> of(
            MediaLine line, Candidate candidate, Payload payload, boolean withEvents, int usualMillis) {
        if (!candidate.isNamedBy(payload) || !candidate.available()) {
            return Optional.empty();
        }
        return candidate
                .negotiate(payload.parameters())
                .map(format -> new Choice(
                        candidate,
                        format,
                        candidate.describe(payload.type(), format),
                        eventsOf(line, format).filter(events -> withEvents),
                        packetMillis(line, format, usualMillis)));
    }

    MediaFormat mediaFormat() {
        return new MediaFormat(candidate.codec(), settled.stream(), packetMillis);
    }

    List<Payload> payloads() {
        return events.map(payload -> List.of(audio, payload)).orElse(List.of(audio));
    }

    /** Events share the audio's clock (RFC 4733, section 2.1), but many phones have them at 8 kHz only. */
    private static Optional<Payload> eventsOf(MediaLine line, RtpFormat format) {
        return line.payloads().stream()
                .filter(Payload::isEvents)
                .min(Comparator.comparing(payload -> payload.clockRate() != format.clockRate()))
                .map(payload -> Payload.events(payload.type(), payload.clockRate()));
    }

    /** The time that the peer asks for, or the nearest that the codec has and the peer's limit allows. */
    private static int packetMillis(MediaLine line, RtpFormat format, int usualMillis) {
        List<Integer> allowed = format.packetMillis();
        int wanted = line.packetMillis() > 0 ? line.packetMillis() : usualMillis > 0 ? usualMillis : allowed.get(0);
        return allowed.stream()
                .filter(millis -> line.maxPacketMillis() == 0 || millis <= line.maxPacketMillis())
                .min(Comparator.comparingInt(millis -> Math.abs(millis - wanted)))
                .orElseGet(() -> Collections.min(allowed));
    }
}
