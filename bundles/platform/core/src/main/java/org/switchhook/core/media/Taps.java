package org.switchhook.core.media;

import java.util.stream.Stream;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.call.Tap;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.loop.Cancellable;

/** Those who listen to a line in the background. As a path, it shows them what is sent. */
final class Taps extends PathFilter {
    /** Longer than the jitter of packets; from then on the far end is taken to be pausing. */
    private static final int PAUSE_MILLIS = 200;

    /** Replaced on each change, so that a tap can leave while it is being called. */
    private Tap[] all = {};

    private Tap[] bothWays = {};

    private short[] silence = {};
    private int millisUnheard;

    Cancellable add(Tap tap) {
        all = with(all, tap);
        if (tap.hearsBothWays()) {
            bothWays = with(bothWays, tap);
        }
        return () -> {
            all = without(all, tap);
            bothWays = without(bothWays, tap);
        };
    }

    /** Whether there is exactly one. */
    boolean isSingle() {
        return all.length == 1;
    }

    /** A packet has come that no tap needs, so the far end is not pausing. */
    void passedOver() {
        millisUnheard = 0;
    }

    boolean any() {
        return all.length > 0;
    }

    void heard(short[] samples, int count, int rate) {
        millisUnheard = 0;
        tell(samples, count, rate);
    }

    /** The path on which to send this frame. */
    MediaPath watching(MediaPath current) {
        return bothWays.length == 0 ? current : before(current);
    }

    void frameSent(MediaFormat format) {
        if (!any()) {
            return;
        }
        if (millisUnheard < PAUSE_MILLIS + format.frameMillis()) {
            millisUnheard += format.frameMillis();
        } else {
            if (silence.length != format.frameSamples()) {
                silence = new short[format.frameSamples()];
            }
            tell(silence, silence.length, format.stream().rate());
        }
        for (Tap tap : all) {
            tap.frameSent();
        }
    }

    @Override
    public void send(byte[] frame, int offset, int length) {
        next().send(frame, offset, length);
        int count = sent().decodeSent(frame, offset, length);
        for (Tap tap : bothWays) {
            tap.said(sent().samples, count, format().stream().rate());
        }
    }

    private void tell(short[] samples, int count, int rate) {
        for (Tap tap : all) {
            tap.heard(samples, count, rate);
        }
    }

    private static Tap[] with(Tap[] taps, Tap tap) {
        return Stream.concat(Stream.of(taps), Stream.of(tap)).toArray(Tap[]::new);
    }

    private static Tap[] without(Tap[] taps, Tap tap) {
        return Stream.of(taps).filter(other -> !other.equals(tap)).toArray(Tap[]::new);
    }
}
