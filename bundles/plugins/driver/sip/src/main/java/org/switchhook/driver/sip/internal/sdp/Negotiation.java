package org.switchhook.driver.sip.internal.sdp;

import static java.util.Objects.requireNonNull;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.codec.RtpFormat;
import org.switchhook.driver.sip.internal.config.SrtpMode;
import org.switchhook.rtp.RtpTerms;

/** The offers and answers of one call (RFC 3264). One that fails leaves the session as it was. */
public final class Negotiation {
    /** Our answer to an offer, and what it settles. */
    public record Answer(String sdp, RtpTerms terms) {}

    /**
     * What the configuration says of one peer.
     *
     * @param announced our media port as the peer must be told it
     * @param events whether keys may be telephone events
     */
    public record Policy(List<Candidate> candidates, InetSocketAddress announced, SrtpMode srtp, boolean events) {}

    private static final int USUAL_PACKET_MILLIS = 20;

    private final List<Candidate> candidates;
    private final boolean events;
    private final MediaAddresses addresses;
    private final SdesKeys encryption;
    private final SdpWriter writer;
    private final PayloadTypes types = new PayloadTypes();
    private List<MediaLine> lines = List.of();
    private int audioIndex;
    private @Nullable Choice current;
    private @Nullable RtpTerms inForce;
    private List<Payload> offered = List.of();
    private int offeredPacketMillis;
    private boolean multiplexes = true;
    private boolean holding;
    private boolean heldByPeer;
    private boolean codecInDoubt;

    /** Starts a session with a peer whose signalling comes from the given address. */
    public Negotiation(Policy policy, InetAddress signalledFrom) {
        candidates = new ArrayList<>(policy.candidates());
        events = policy.events();
        addresses = new MediaAddresses(policy.announced().getAddress(), signalledFrom);
        encryption = new SdesKeys(policy.srtp());
        writer = new SdpWriter(policy.announced(), ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE));
    }

    /** Whether we hold the peer, from the next offer or answer on. */
    public void setHolding(boolean hold) {
        holding = hold;
    }

    public Answer answer(String offer) throws NotAcceptableException {
        List<MediaLine> theirs = SdpParser.parse(offer);
        if (inForce != null && removesAll(theirs)) {
            lines = audioIndex < theirs.size() ? theirs : lines;
            return new Answer(writer.write(theirs, SdpWriter.NO_AUDIO, "", List.of(), List.of()), inForce.removed());
        }
        NotAcceptableException refusal = noAudio();
        for (int index = 0; index < theirs.size(); index++) {
            MediaLine line = theirs.get(index);
            try {
                if (line.isLiveAudio()) {
                    RtpTerms terms = settle(line, candidates, false);
                    types.remember(line.payloads());
                    lines = theirs;
                    audioIndex = index;
                    Choice choice = requireNonNull(current);
                    Direction ours = line.direction().reversed();
                    return new Answer(
                            write(choice.payloads(), choice.packetMillis(), holding ? ours.deaf() : ours), terms);
                }
            } catch (NotAcceptableException e) {
                refusal = e;
            }
        }
        throw refusal;
    }

    /** Offers all that we have. */
    public String offer() throws NotAcceptableException {
        return offer("", 0);
    }

    /** Offers the formats of one name, or all if that is empty, and a packet time unless that is zero. */
    public String offer(String encoding, int packetMillis) throws NotAcceptableException {
        return offer(
                candidates.stream()
                        .filter(candidate -> encoding.isEmpty() || candidate.isCalled(encoding))
                        .toList(),
                packetMillis);
    }

    /** Offers what is in use, as for a hold or a refresh. */
    public String offerCurrent() throws NotAcceptableException {
        return current == null ? offer() : offer(List.of(current.candidate()), 0);
    }

    /** Takes the answer to our offer. Of several codecs in it we use the first (section 7). */
    public RtpTerms accept(String answer) throws NotAcceptableException {
        List<MediaLine> theirs = SdpParser.parse(answer);
        if (inForce != null && removesAll(theirs)) {
            return inForce.removed();
        }
        MediaLine line =
                theirs.stream().filter(MediaLine::isLiveAudio).findFirst().orElseThrow(Negotiation::noAudio);
        List<Candidate> inTheirOrder = line.payloads().stream()
                .flatMap(payload -> candidates.stream().filter(candidate -> candidate.isNamedBy(payload)))
                .sorted(Comparator.comparing(candidate -> offered.stream().noneMatch(candidate::isNamedBy)))
                .toList();
        RtpTerms terms = settle(line, inTheirOrder, true);
        List<Payload> common = offered.stream()
                .filter(payload -> inTheirOrder.stream().anyMatch(candidate -> candidate.isNamedBy(payload)))
                .toList();
        codecInDoubt = common.size() > 1 && !requireNonNull(current).candidate().isNamedBy(common.get(0));
        return terms;
    }

    /**
     * Whether the last answer ranked our codecs otherwise than we did. The peer may then send our favourite (section 6.1),
     * which has to be transcoded until an offer of one codec settles it.
     */
    public boolean isCodecInDoubt() {
        return codecInDoubt;
    }

    /** Takes an answer to our first offer, which another branch of the call may have answered otherwise. */
    public RtpTerms acceptFromBranch(String answer) throws NotAcceptableException {
        encryption.reopen();
        inForce = null;
        return accept(answer);
    }

    private String offer(List<Candidate> wanted, int packetMillis) throws NotAcceptableException {
        codecInDoubt = false;
        Map<Integer, Payload> audio = new LinkedHashMap<>();
        Map<Integer, Payload> keys = new LinkedHashMap<>();
        for (Candidate candidate : wanted) {
            RtpFormat format =
                    current != null && current.candidate().equals(candidate) ? current.settled() : candidate.format();
            if (candidate.available()) {
                if (events) {
                    types.assign(Payload.events(RtpFormat.DYNAMIC, eventRateFor(candidate, format)))
                            .ifPresent(payload -> keys.putIfAbsent(payload.type(), payload));
                }
                types.assign(candidate.describe(format.payloadType(), format))
                        .ifPresent(payload -> audio.putIfAbsent(payload.type(), payload));
            }
        }
        if (audio.isEmpty()) {
            throw noCodec();
        }
        audio.putAll(keys);
        offered = List.copyOf(audio.values());
        offeredPacketMillis =
                packetMillis > 0 ? packetMillis : current == null ? USUAL_PACKET_MILLIS : current.packetMillis();
        Direction ours = !holding ? Direction.SENDRECV : heldByPeer ? Direction.INACTIVE : Direction.SENDONLY;
        return write(offered, offeredPacketMillis, ours);
    }

    /** A peer that has its events on another clock than the audio must not lose them to a hold. */
    private int eventRateFor(Candidate candidate, RtpFormat format) {
        return Optional.ofNullable(current)
                .filter(choice -> choice.candidate().equals(candidate))
                .flatMap(Choice::events)
                .map(Payload::clockRate)
                .orElse(format.clockRate());
    }

    private String write(List<Payload> payloads, int packetMillis, Direction direction) {
        List<String> attributes = new ArrayList<>(encryption.attributes());
        if (multiplexes) {
            attributes.add("rtcp-mux");
        }
        attributes.add("ptime:" + packetMillis);
        attributes.add(direction.attribute());
        return writer.write(lines, audioIndex, encryption.protocol(), payloads, attributes);
    }

    private RtpTerms settle(MediaLine line, List<Candidate> order, boolean isAnswer) throws NotAcceptableException {
        Optional<SdesKeys.Keys> keys = encryption.choose(line, isAnswer);
        Choice choice = Choice.from(line, order, events, isAnswer ? offeredPacketMillis : 0)
                .orElseThrow(Negotiation::noCodec);
        List<Payload> ours = isAnswer ? offered : List.of();
        RtpTerms plain = RtpTerms.of(
                        choice.mediaFormat(),
                        choice.settled().clockRate(),
                        choice.audio().type(),
                        addresses.audioOf(line))
                .signalledFrom(addresses.signalledFrom())
                .receiving(
                        typesOf(choice.audio(), ours),
                        choice.events().isPresent() ? eventTypesOf(line, ours) : Set.of())
                .alsoReceiving(isAnswer ? otherAudioOf(line, choice) : Map.of())
                .flowing(line.direction().receives && !addresses.isNowhere(line), !holding && line.direction().sends);
        RtpTerms terms = choice.events()
                .map(payload -> plain.sendingEvents(payload.type()))
                .orElse(plain);

        current = choice;
        codecInDoubt = false;
        encryption.settle(line, keys);
        multiplexes = line.reports().multiplexed();
        heldByPeer = !line.direction().receives;
        // A later offer, such as a hold, should not change the codec if it need not.
        candidates.remove(choice.candidate());
        candidates.add(0, choice.candidate());
        inForce = addresses.withReports(encryption.secure(terms, keys), line);
        return inForce;
    }

    /** Section 8.2. An offer that keeps some other stream, as for a fax, is not one. */
    private static boolean removesAll(List<MediaLine> theirs) {
        return !theirs.isEmpty() && theirs.stream().allMatch(line -> line.port() == 0);
    }

    /** Whoever answers may send any format that its answer shares with the offer (section 6.1). */
    private Map<Integer, RtpTerms.OtherAudio> otherAudioOf(MediaLine answer, Choice chosen) {
        Map<Integer, RtpTerms.OtherAudio> others = new HashMap<>();
        for (Payload payload : answer.payloads()) {
            if (payload.type() != chosen.audio().type() && !payload.isEvents()) {
                candidates.stream()
                        .flatMap(candidate -> Choice.of(answer, candidate, payload, false, 0).stream())
                        .findFirst()
                        .ifPresent(other -> typesOf(other.audio(), offered)
                                .forEach(type -> others.put(
                                        type,
                                        new RtpTerms.OtherAudio(
                                                other.mediaFormat(),
                                                other.settled().clockRate()))));
            }
        }
        return others;
    }

    /** Keys may come at any of the rates that the line has, whatever that of the audio. */
    private static Set<Integer> eventTypesOf(MediaLine line, List<Payload> ours) {
        Set<Integer> types = new HashSet<>();
        for (Payload payload : line.payloads()) {
            if (payload.isEvents()) {
                types.addAll(typesOf(payload, ours));
            }
        }
        return types;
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
