package org.switchhook.core.media;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletionStage;
import org.switchhook.api.call.MixMember;
import org.switchhook.api.text.Texts;

/** The mixes of a server, by name. A mix lasts while it has a member. Any thread. */
public final class Mixes {
    private static final int LONGEST_NAME = 256;

    private final Map<String, Mix> byName = new TreeMap<>();

    public synchronized List<String> names() {
        return List.copyOf(byName.keySet());
    }

    public synchronized List<MixMember> membersOf(String name) {
        Mix mix = byName.get(name);
        return mix == null ? List.of() : List.of(mix.seats());
    }

    public synchronized Optional<CompletionStage<Boolean>> play(String name, short[] samples, int rate) {
        if (rate < Mix.NARROWBAND || rate % (1000 / Mix.FRAME_MILLIS) != 0) {
            throw new IllegalArgumentException("a mix takes no sound at " + rate + " Hz");
        }
        return Optional.ofNullable(byName.get(name)).flatMap(mix -> mix.play(samples, rate));
    }

    /** Must run on the clock's loop, which also does the mixing if the mix is new. */
    synchronized MixSeat join(String name, String callId, MediaClock clock) {
        if (name.isEmpty() || name.length() > LONGEST_NAME || !Texts.isPrintable(name)) {
            throw new IllegalArgumentException("a mix's name is one line of up to " + LONGEST_NAME + " characters");
        }
        Mix mix = byName.computeIfAbsent(name, key -> new Mix(clock));
        MixSeat seat = new MixSeat(mix, callId, clock, left -> leave(name, mix, left));
        mix.add(seat);
        return seat;
    }

    private synchronized void leave(String name, Mix mix, MixSeat seat) {
        mix.remove(seat);
        if (mix.seats().length == 0) {
            byName.remove(name, mix);
        }
    }
}
