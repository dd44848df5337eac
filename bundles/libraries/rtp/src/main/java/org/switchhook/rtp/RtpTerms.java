package org.switchhook.rtp;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.switchhook.api.call.MediaFormat;

/**
 * What two ends have agreed for one stream of audio. Make it with {@link #of} and change it with the other methods.
 */
public final class RtpTerms {
    /** Audio in another format than the one that we send. */
    public record OtherAudio(MediaFormat format, int clockRate) {}

    private final MediaFormat format;
    private final int clockRate;
    private final int sendType;
    private final InetSocketAddress peer;
    private Set<Integer> audioTypes;
    private Map<Integer, OtherAudio> otherAudio = Map.of();
    private Set<Integer> eventTypes = Set.of();
    private OptionalInt eventSendType = OptionalInt.empty();
    private Optional<SrtpKey> ourKey = Optional.empty();
    private List<SrtpKey> theirKeys = List.of();
    private Optional<InetSocketAddress> reportsTo = Optional.empty();
    private Optional<InetAddress> signallingHost = Optional.empty();
    private boolean multiplexes;
    private boolean latches = true;
    private Duration timeout = Duration.ZERO;
    private boolean sends = true;
    private boolean receives = true;

    private RtpTerms(MediaFormat format, int clockRate, int sendType, InetSocketAddress peer) {
        this.format = format;
        this.clockRate = clockRate;
        this.sendType = sendType;
        this.peer = peer;
        this.audioTypes = Set.of(sendType);
    }

    /**
     * Audio both ways under one payload type, with no telephone events, encryption, reports or time-out.
     *
     * @param clockRate the rate of timestamps, which need not be that of the audio
     */
    public static RtpTerms of(MediaFormat format, int clockRate, int payloadType, InetSocketAddress peer) {
        return new RtpTerms(format, clockRate, payloadType, peer);
    }

    /** The same terms with these payload types for the audio and the telephone events that arrive. */
    public RtpTerms receiving(Set<Integer> audio, Set<Integer> events) {
        RtpTerms changed = flowing(sends, receives);
        changed.audioTypes = Set.copyOf(audio);
        changed.eventTypes = Set.copyOf(events);
        return changed;
    }

    /** The same terms with further formats that may arrive, by their payload types (RFC 3264, section 5.1). */
    public RtpTerms alsoReceiving(Map<Integer, OtherAudio> formats) {
        RtpTerms changed = flowing(sends, receives);
        changed.otherAudio = Map.copyOf(formats);
        return changed;
    }

    /** The same terms for a stream that has been removed, on which nothing is sent (RFC 3264, section 8.2). */
    public RtpTerms removed() {
        RtpTerms changed = flowing(false, false);
        changed.reportsTo = Optional.empty();
        changed.multiplexes = false;
        return changed;
    }

    /** The same terms with audio flowing only in the directions named, as when a call is held. */
    public RtpTerms flowing(boolean out, boolean in) {
        RtpTerms changed = new RtpTerms(format, clockRate, sendType, peer);
        changed.audioTypes = audioTypes;
        changed.otherAudio = otherAudio;
        changed.eventTypes = eventTypes;
        changed.eventSendType = eventSendType;
        changed.ourKey = ourKey;
        changed.theirKeys = theirKeys;
        changed.reportsTo = reportsTo;
        changed.multiplexes = multiplexes;
        changed.latches = latches;
        changed.signallingHost = signallingHost;
        changed.timeout = timeout;
        changed.sends = out;
        changed.receives = in;
        return changed;
    }

    /** The same terms with keys sent as telephone events under this payload type. */
    public RtpTerms sendingEvents(int payloadType) {
        RtpTerms changed = flowing(sends, receives);
        changed.eventSendType = OptionalInt.of(payloadType);
        return changed;
    }

    /** The same terms under SRTP: we send with one key, and the peer with any of its own. */
    public RtpTerms secured(SrtpKey ours, List<SrtpKey> theirs) {
        if (theirs.isEmpty()) {
            throw new IllegalArgumentException("SRTP needs a key for each direction");
        }
        RtpTerms changed = flowing(sends, receives);
        changed.ourKey = Optional.of(ours);
        changed.theirKeys = List.copyOf(theirs);
        return changed;
    }

    /** The same terms with RTCP between the port after ours and this address (RFC 3605). */
    public RtpTerms reportingTo(InetSocketAddress address) {
        RtpTerms changed = flowing(sends, receives);
        changed.reportsTo = Optional.of(address);
        changed.multiplexes = false;
        return changed;
    }

    /** The same terms with RTCP on the next port at both ends (RFC 3550, section 11), if there is one. */
    public RtpTerms reportingToNextPort() {
        return peer.getPort() == 0 || peer.getPort() == 0xFFFF
                ? this
                : reportingTo(new InetSocketAddress(peer.getAddress(), peer.getPort() + 1));
    }

    /** The same terms with RTCP on the ports of the audio (RFC 5761). */
    public RtpTerms multiplexed() {
        RtpTerms changed = reportingTo(peer);
        changed.multiplexes = true;
        return changed;
    }

    /** The same terms with {@link RtpListener#timedOut} after so long without a packet; zero is never. */
    public RtpTerms timingOutAfter(Duration silence) {
        RtpTerms changed = flowing(sends, receives);
        changed.timeout = silence;
        return changed;
    }

    /** The same terms for a peer that may send from any port of its host, but listens only where it says. */
    public RtpTerms withoutLatching() {
        RtpTerms changed = flowing(sends, receives);
        changed.latches = false;
        return changed;
    }

    /** The same terms with packets taken from this host too, as that of a peer behind NAT (RFC 7362, section 5). */
    public RtpTerms signalledFrom(InetAddress host) {
        RtpTerms changed = flowing(sends, receives);
        changed.signallingHost = Optional.of(host);
        return changed;
    }

    public Optional<InetAddress> signallingHost() {
        return signallingHost;
    }

    public boolean latches() {
        return latches;
    }

    public Optional<SrtpKey> ourKey() {
        return ourKey;
    }

    public List<SrtpKey> theirKeys() {
        return theirKeys;
    }

    /** Where the peer says that it takes RTCP; empty if none is sent. */
    public Optional<InetSocketAddress> reportsTo() {
        return reportsTo;
    }

    public boolean multiplexes() {
        return multiplexes;
    }

    public Duration timeout() {
        return timeout;
    }

    /** Whether audio is stopped in either direction. */
    public boolean isHeld() {
        return !sends || !receives;
    }

    /** The payload type of the telephone events that we send, if the peer takes them. */
    public OptionalInt eventSendType() {
        return eventSendType;
    }

    public MediaFormat format() {
        return format;
    }

    public int clockRate() {
        return clockRate;
    }

    /** The payload type of the audio that we send. */
    public int sendType() {
        return sendType;
    }

    /** Where the peer says that it is. */
    public InetSocketAddress peer() {
        return peer;
    }

    public Set<Integer> audioTypes() {
        return audioTypes;
    }

    public Map<Integer, OtherAudio> otherAudio() {
        return otherAudio;
    }

    public Set<Integer> eventTypes() {
        return eventTypes;
    }

    public boolean sends() {
        return sends;
    }

    public boolean receives() {
        return receives;
    }
}
