package org.switchhook.driver.sip.internal.sdp;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.codec.RtpFormat;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.rtp.RtpTerms;

/** The offers and answers of one call (RFC 3264). One that fails leaves the session as it was. */
public final class Negotiation {
    /** Our answer to an offer, and what it settles. */
    public record Answer(String sdp, RtpTerms terms) {}

    private static final int USUAL_PACKET_MILLIS = 20;

    private final List<Candidate> candidates;
    private final InetAddress local;
    private final InetAddress signalledFrom;
    private final SdpWriter writer;
    private final PayloadTypes types = new PayloadTypes();
    private List<MediaLine> lines = List.of();
    private int audioIndex;
    private @Nullable Choice current;
    private List<Payload> offered = List.of();

    /** Starts a session for a media port of ours, with a peer whose signalling comes from the given address. */
    public Negotiation(List<Candidate> candidates, InetSocketAddress local, InetAddress signalledFrom, long sessionId) {
        this.candidates = new ArrayList<>(candidates);
        this.local = local.getAddress();
        this.signalledFrom = signalledFrom;
        writer = new SdpWriter(local, sessionId);
    }

    public Answer answer(String offer) throws NotAcceptableException {
        List<MediaLine> theirs = SdpParser.parse(offer);
        NotAcceptableException refusal = noAudio();
        for (int index = 0; index < theirs.size(); index++) {
            MediaLine line = theirs.get(index);
            try {
                if (line.isLiveAudio()) {
                    Choice choice = choose(line, candidates);
                    RtpTerms terms = terms(line, choice, List.of());
                    settle(choice);
                    types.remember(line.payloads());
                    lines = theirs;
                    audioIndex = index;
                    Direction ours = line.direction().reversed();
                    return new Answer(
                            writer.write(lines, index, choice.payloads(), choice.packetMillis(), ours), terms);
                }
            } catch (NotAcceptableException e) {
                refusal = e;
            }
        }
        throw refusal;
    }

    /** Offers all that we have, for a peer that has made no offer. */
    public String offer() throws NotAcceptableException {
        Map<Integer, Payload> audio = new LinkedHashMap<>();
        Map<Integer, Payload> events = new LinkedHashMap<>();
        for (Candidate candidate : candidates) {
            RtpFormat format =
                    current != null && current.candidate().equals(candidate) ? current.settled() : candidate.format();
            if (candidate.available()) {
                types.assign(Payload.events(RtpFormat.DYNAMIC, format.clockRate()))
                        .ifPresent(payload -> events.putIfAbsent(payload.type(), payload));
                types.assign(candidate.describe(format.payloadType(), format))
                        .ifPresent(payload -> audio.putIfAbsent(payload.type(), payload));
            }
        }
        if (audio.isEmpty()) {
            throw noCodec();
        }
        audio.putAll(events);
        offered = List.copyOf(audio.values());
        int packetMillis = current == null ? USUAL_PACKET_MILLIS : current.packetMillis();
        return writer.write(lines, audioIndex, offered, packetMillis, Direction.SENDRECV);
    }

    /** Takes the answer to our offer. Of several codecs in it the first is used, as the peer will (section 7). */
    public RtpTerms accept(String answer) throws NotAcceptableException {
        List<MediaLine> theirs = SdpParser.parse(answer);
        MediaLine line =
                theirs.stream().filter(MediaLine::isLiveAudio).findFirst().orElseThrow(Negotiation::noAudio);
        List<Candidate> inTheirOrder = line.payloads().stream()
                .flatMap(payload -> candidates.stream().filter(candidate -> candidate.isNamedBy(payload)))
                .toList();
        Choice choice = choose(line, inTheirOrder);
        RtpTerms terms = terms(line, choice, offered);
        settle(choice);
        return terms;
    }

    private void settle(Choice choice) {
        current = choice;
        // A later offer, such as a hold, should not change the codec if it need not.
        candidates.remove(choice.candidate());
        candidates.add(0, choice.candidate());
    }

    private static Choice choose(MediaLine line, List<Candidate> order) throws NotAcceptableException {
        if (!line.isPlainRtp()) {
            throw new NotAcceptableException(302, "Incompatible transport protocol: only RTP/AVP is supported");
        }
        return Choice.from(line, order).orElseThrow(Negotiation::noCodec);
    }

    private RtpTerms terms(MediaLine line, Choice choice, List<Payload> ours) throws NotAcceptableException {
        if (line.host().isEmpty()) {
            throw new NotAcceptableException(399, "No connection address");
        }
        // A name is not looked up: the first packet will show where the peer is.
        InetAddress host = Addresses.literal(line.host()).orElse(signalledFrom);
        boolean nowhere = host.isAnyLocalAddress();
        if (!nowhere && (host.getClass() != local.getClass() || host.isMulticastAddress())) {
            throw new NotAcceptableException(301, "Incompatible network address formats");
        }
        // A remote peer that names the loopback address must not have audio sent to this machine's own services.
        boolean misleading = nowhere || (host.isLoopbackAddress() && !signalledFrom.isLoopbackAddress());
        InetSocketAddress peer = new InetSocketAddress(misleading ? signalledFrom : host, line.port());
        RtpTerms terms = RtpTerms.of(
                        choice.mediaFormat(),
                        choice.settled().clockRate(),
                        choice.audio().type(),
                        peer)
                .receiving(
                        typesOf(choice.audio(), ours),
                        choice.events().map(events -> typesOf(events, ours)).orElse(Set.of()))
                .flowing(line.direction().receives && !nowhere, line.direction().sends);
        return choice.events().map(events -> terms.sendingEvents(events.type())).orElse(terms);
    }

    /** The peer should send under the type of our offer (section 5.1), but some use that of their own answer. */
    private static Set<Integer> typesOf(Payload theirs, List<Payload> ours) {
        Set<Integer> accepted = new HashSet<>();
        ours.stream().filter(theirs::sameEncoding).forEach(payload -> accepted.add(payload.type()));
        accepted.add(theirs.type());
        return accepted;
    }

    private static NotAcceptableException noAudio() {
        return new NotAcceptableException(304, "Media type not available: only audio is supported");
    }

    private static NotAcceptableException noCodec() {
        return new NotAcceptableException(305, "Incompatible media format: no codec in common");
    }
}
