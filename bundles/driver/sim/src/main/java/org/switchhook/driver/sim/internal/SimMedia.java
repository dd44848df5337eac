package org.switchhook.driver.sim.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.codec.Decoder;
import org.switchhook.api.codec.Encoder;
import org.switchhook.api.codec.RtpFormat;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.driver.MediaSink;
import org.switchhook.api.server.Plugins;
import org.switchhook.api.simulation.SimulatedCaller;

/** Passes audio through a real codec, so that a simulated caller hears what a telephone would. */
final class SimMedia implements MediaPath {
    private final MediaFormat format;
    private final SimulatedCaller caller;
    private final Encoder encoder;
    private final Decoder decoder;
    private final short[] samples;
    private final byte[] packet;

    SimMedia(MediaFormat format, SimulatedCaller caller) {
        this.format = format;
        this.caller = caller;
        this.encoder = format.codec().newEncoder(format.stream());
        this.decoder = format.codec().newDecoder(format.stream());
        this.samples = new short[format.frameSamples()];
        this.packet = new byte[format.codec().framing(format.stream()).bytesFor(samples.length)];
    }

    /** The best narrowband format that the installed codecs offer for calls. */
    static Optional<MediaFormat> telephoneFormat(Plugins plugins) {
        record Choice(Codec codec, RtpFormat rtp) {}
        return plugins.all(Codec.class).stream()
                .flatMap(codec -> codec.rtpFormats().stream().map(rtp -> new Choice(codec, rtp)))
                .filter(choice -> choice.rtp().stream().rate() == SimulatedCaller.RATE
                        && choice.rtp().stream().channels() == 1)
                .sorted(Comparator.<Choice>comparingInt(choice -> -choice.rtp().rank())
                        .thenComparingInt(choice -> choice.rtp().payloadType()))
                .filter(choice -> choice.codec().unavailable().isEmpty())
                .findFirst()
                .map(choice -> new MediaFormat(
                        choice.codec(),
                        choice.rtp().stream(),
                        choice.rtp().packetMillis().get(0)));
    }

    @Override
    public MediaFormat format() {
        return format;
    }

    @Override
    public boolean keysInAudio() {
        return false;
    }

    @Override
    public void receive(MediaSink sink) {
        Arrays.fill(samples, (short) 0);
        caller.speak(samples, samples.length);
        sink.audio(packet, 0, encoder.encode(samples, 0, samples.length, packet, 0));
    }

    @Override
    public void send(byte[] frame, int offset, int length) {
        caller.hear(samples, decoder.decode(frame, offset, length, samples, 0));
    }

    void close() {
        encoder.close();
        decoder.close();
    }
}
