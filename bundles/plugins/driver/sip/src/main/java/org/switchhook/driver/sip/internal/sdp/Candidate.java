package org.switchhook.driver.sip.internal.sdp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.codec.RtpFormat;
import org.switchhook.driver.sip.internal.config.CodecName;

/**
 * A format that a call could use, and the codec that provides it.
 * It is no record because Java 17 keeps the class of the last record whose {@code equals} was linked, and so its loader.
 */
public final class Candidate {
    private static final String ALL_OTHERS = "*";

    private static final int NARROW_CLOCK = 8000;
    private static final int EXTRAS_IN_A_DATAGRAM = 2;

    private final CodecQuestions questions;
    private final Codec codec;
    private final CodecQuestions.Description description;
    private final RtpFormat format;

    /** What this peer calls the format. */
    private final String sdpName;

    /** That name as the parser gives it. */
    private final String heardAs;

    private Candidate(CodecQuestions questions, Codec codec, RtpFormat format, String sdpName) {
        this.heardAs = sdpName.equals(format.name()) ? sdpName : Spellings.name(sdpName);
        this.questions = questions;
        this.description = questions.describe(codec);
        this.codec = codec;
        this.format = format;
        this.sdpName = sdpName;
    }

    /** The formats of the codecs that an order names, best first. Where it does not decide, their ranks do. */
    public static List<Candidate> inOrder(
            CodecQuestions questions, List<Codec> codecs, List<String> order, List<CodecName> names) {
        List<Candidate> all = new ArrayList<>();
        for (Codec codec : codecs) {
            for (RtpFormat format : questions.describe(codec).formats()) {
                boolean renamed = false;
                for (CodecName name : names) {
                    if (name.meant().equalsIgnoreCase(format.name())) {
                        all.add(new Candidate(questions, codec, format, name.said()));
                    }
                    renamed |= name.said().equalsIgnoreCase(format.name());
                }
                if (!renamed) {
                    all.add(new Candidate(questions, codec, format, format.name()));
                }
            }
        }
        all.removeIf(candidate -> candidate.placeIn(order) < 0);
        all.sort(Comparator.<Candidate>comparingInt(candidate -> candidate.placeIn(order))
                .thenComparingInt(candidate -> -candidate.format.rank()));
        return all;
    }

    /** As many as keep an INVITE within one unfragmented datagram (RFC 3261, section 18.1.1), unless the order names more. */
    public static List<Candidate> forOneDatagram(List<Candidate> all, List<String> order) {
        List<Candidate> kept = new ArrayList<>(all);
        all.stream()
                .filter(candidate -> candidate.isExtraIn(order) && candidate.available())
                .skip(EXTRAS_IN_A_DATAGRAM)
                .forEach(kept::remove);
        return kept;
    }

    /** This format, or a settled form of it, as SDP describes it. */
    Payload describe(int type, RtpFormat form) {
        return new Payload(type, sdpName, form.clockRate(), form.channels(), form.parameters());
    }

    boolean isNamedBy(Payload payload) {
        return payload.name().isEmpty()
                ? payload.type() == format.payloadType()
                : payload.sameEncoding(new Payload(0, heardAs, format.clockRate(), format.channels(), ""));
    }

    Codec codec() {
        return codec;
    }

    RtpFormat format() {
        return format;
    }

    public boolean available() {
        return questions.isAvailable(codec);
    }

    /** The format once the peer's parameters are allowed for, if they can be. */
    Optional<RtpFormat> negotiate(String peerParameters) {
        return questions.negotiate(codec, format, peerParameters);
    }

    /** Whether it is there only by the {@code *} of an order, and is not one of those that every telephone network has. */
    private boolean isExtraIn(List<String> order) {
        return placeIn(order) == order.indexOf(ALL_OTHERS)
                && (format.payloadType() == RtpFormat.DYNAMIC || format.clockRate() != NARROW_CLOCK);
    }

    private int placeIn(List<String> order) {
        for (int place = 0; place < order.size(); place++) {
            if (!order.get(place).equals(ALL_OTHERS) && isCalled(order.get(place))) {
                return place;
            }
        }
        return order.indexOf(ALL_OTHERS);
    }

    boolean isCalled(String word) {
        int slash = word.indexOf('/');
        String name = slash < 0 ? word : word.substring(0, slash);
        boolean rateFits = slash < 0
                || word.endsWith("/" + format.clockRate())
                || word.endsWith("/" + format.stream().rate());
        return rateFits
                && (name.equalsIgnoreCase(sdpName)
                        || name.equals(description.name())
                        || description.aliases().contains(name));
    }
}
