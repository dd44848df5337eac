package org.switchhook.driver.sip.internal.sdp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.codec.RtpFormat;

/** A format that a call could use, and the codec that provides it. */
public record Candidate(Codec codec, RtpFormat format) {
    private static final String ALL_OTHERS = "*";

    /** The formats of the codecs that an order names, best first. Where it does not decide, their ranks do. */
    public static List<Candidate> inOrder(List<Codec> codecs, List<String> order) {
        List<Candidate> all = new ArrayList<>();
        for (Codec codec : codecs) {
            codec.rtpFormats().forEach(format -> all.add(new Candidate(codec, format)));
        }
        all.removeIf(candidate -> candidate.placeIn(order) < 0);
        all.sort(Comparator.<Candidate>comparingInt(candidate -> candidate.placeIn(order))
                .thenComparingInt(candidate -> -candidate.format.rank()));
        return all;
    }

    boolean available() {
        return codec.unavailable().isEmpty();
    }

    private int placeIn(List<String> order) {
        for (int place = 0; place < order.size(); place++) {
            if (!order.get(place).equals(ALL_OTHERS) && isCalled(order.get(place))) {
                return place;
            }
        }
        return order.indexOf(ALL_OTHERS);
    }

    private boolean isCalled(String word) {
        int slash = word.indexOf('/');
        String name = slash < 0 ? word : word.substring(0, slash);
        boolean rateFits = slash < 0
                || word.endsWith("/" + format.clockRate())
                || word.endsWith("/" + format.stream().rate());
        return rateFits
                && (name.equalsIgnoreCase(format.name())
                        || name.equals(codec.name())
                        || codec.aliases().contains(name));
    }
}
