package org.switchhook.rtp;

import java.net.InetSocketAddress;
import java.util.OptionalInt;
import java.util.Set;
import org.switchhook.api.call.MediaFormat;

/**
 * What two ends have agreed for one stream of audio. Make it with {@link #of} and change it with the other methods.
 */
public final class RtpTerms {
    private final MediaFormat format;
    private final int clockRate;
    private final int sendType;
    private final InetSocketAddress peer;
    private Set<Integer> audioTypes;
    private Set<Integer> eventTypes = Set.of();
    private OptionalInt eventSendType = OptionalInt.empty();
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
     * Audio both ways under one payload type, with no telephone events.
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

    /** The same terms with audio flowing only in the directions named, as when a call is held. */
    public RtpTerms flowing(boolean out, boolean in) {
        RtpTerms changed = new RtpTerms(format, clockRate, sendType, peer);
        changed.audioTypes = audioTypes;
        changed.eventTypes = eventTypes;
        changed.eventSendType = eventSendType;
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
