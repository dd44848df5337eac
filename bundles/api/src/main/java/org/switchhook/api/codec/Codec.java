package org.switchhook.api.codec;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/** One encoding, published as a service. A codec is shared by all threads; its encoders and decoders are not. */
@ConsumerType
public interface Codec {
    /** The encoding's name in lower case, such as {@code pcmu}. */
    String name();

    /** Other names that users may give, in lower case. */
    default Set<String> aliases() {
        return Set.of();
    }

    /** Why the codec cannot encode or decode on this machine, and the cure; empty when it can. */
    default Optional<String> unavailable() {
        return Optional.empty();
    }

    /** The forms in which the encoding travels over RTP, best first. */
    default List<RtpFormat> rtpFormats() {
        return List.of();
    }

    /**
     * Settles what a call uses when the peer names one of {@link #rtpFormats()}.
     *
     * @param peerParameters the peer's {@code a=fmtp} text, possibly empty
     * @return the form to use and to describe to the peer; empty if the peer's parameters cannot be met
     */
    default Optional<RtpFormat> negotiate(RtpFormat ours, String peerParameters) {
        return Optional.of(ours);
    }

    /** The smallest unit of a stream in this format. */
    Framing framing(StreamFormat format);

    /**
     * Starts encoding one stream.
     *
     * @throws CodecException if this codec cannot produce the format
     */
    Encoder newEncoder(StreamFormat format);

    /**
     * Starts decoding one stream.
     *
     * @throws CodecException if this codec cannot read the format
     */
    Decoder newDecoder(StreamFormat format);
}
