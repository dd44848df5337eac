package org.switchhook.driver.sip.internal.sdp;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.codec.RtpFormat;

/** What negotiation asks of a codec. These methods ask it on the caller's thread. */
public interface CodecQuestions {
    CodecQuestions DIRECT = new CodecQuestions() {};

    /** What never changes of a codec. */
    record Description(String name, Set<String> aliases, List<RtpFormat> formats) {}

    default Description describe(Codec codec) {
        return new Description(codec.name(), Set.copyOf(codec.aliases()), List.copyOf(codec.rtpFormats()));
    }

    default boolean isAvailable(Codec codec) {
        return codec.unavailable().isEmpty();
    }

    default Optional<RtpFormat> negotiate(Codec codec, RtpFormat ours, String peerParameters) {
        return codec.negotiate(ours, peerParameters);
    }
}
