package org.switchhook.driver.sip.internal.sdp;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.codec.RtpFormat;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.Lanes;

/**
 * Asks codecs in a lane and remembers their answers, so that their code never runs on the signalling's thread. One that
 * hangs is waited for once, and is left out of negotiation until it returns.
 */
public final class WatchedCodecs implements CodecQuestions {
    private static final Logger LOG = LoggerFactory.getLogger(WatchedCodecs.class);

    /** A stuck codec keeps one thread. */
    private static final Lane LANE = new Lane("codecs", 64, 0, Duration.ofSeconds(1));

    private static final long AVAILABILITY_LASTS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int MOST_SETTLED = 100;
    private static final int LONGEST_REMEMBERED = 256;
    private static final Description NOTHING = new Description("", Set.of(), List.of());

    private final Lanes lanes;
    private final Map<Codec, Answers> known = new WeakHashMap<>();

    /** It must not refer to its codec, which could then never be unloaded. */
    private static final class Answers {
        final Map<List<Object>, Optional<RtpFormat>> settled = new HashMap<>();

        @Nullable
        Description description;

        boolean available;
        long availabilityUntil;
        volatile boolean busy;

        Answers(long now) {
            availabilityUntil = now;
        }
    }

    public WatchedCodecs(Lanes lanes) {
        this.lanes = lanes;
    }

    @Override
    public synchronized Description describe(Codec codec) {
        Answers answers = answersOf(codec);
        if (answers.description == null) {
            answers.description = ask(codec, () -> DIRECT.describe(codec)).orElse(null);
        }
        return answers.description == null ? NOTHING : answers.description;
    }

    @Override
    public synchronized boolean isAvailable(Codec codec) {
        Answers answers = answersOf(codec);
        if (lanes.nanoTime() - answers.availabilityUntil >= 0) {
            answers.available = ask(codec, () -> DIRECT.isAvailable(codec)).orElse(false);
            answers.availabilityUntil = lanes.nanoTime() + AVAILABILITY_LASTS;
        }
        return answers.available && !answers.busy;
    }

    @Override
    public synchronized Optional<RtpFormat> negotiate(Codec codec, RtpFormat ours, String peerParameters) {
        Map<List<Object>, Optional<RtpFormat>> settled = answersOf(codec).settled;
        List<Object> question = List.of(ours, peerParameters);
        Optional<Optional<RtpFormat>> answer = Optional.ofNullable(settled.get(question))
                .or(() -> ask(codec, () -> DIRECT.negotiate(codec, ours, peerParameters)));
        if (settled.size() == MOST_SETTLED) {
            settled.clear();
        }
        if (peerParameters.length() <= LONGEST_REMEMBERED) {
            answer.ifPresent(given -> settled.put(question, given));
        }
        return answer.flatMap(given -> given);
    }

    private Answers answersOf(Codec codec) {
        return known.computeIfAbsent(codec, unknown -> new Answers(lanes.nanoTime()));
    }

    /** Nothing if it is stuck. What it throws is thrown here, and fails the call. */
    private <T> Optional<T> ask(Codec codec, Supplier<T> question) {
        Answers answers = answersOf(codec);
        if (answers.busy) {
            return Optional.empty();
        }
        try {
            return Optional.of(lanes.await(LANE, () -> {
                answers.busy = true;
                try {
                    return question.get();
                } finally {
                    answers.busy = false;
                }
            }));
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof TimeoutException)) {
                throw new IllegalStateException(codec.getClass().getName() + " failed: " + e.getCause(), e.getCause());
            }
            LOG.error(
                    "The codec {} is stuck, and is left out of calls until it returns",
                    codec.getClass().getName());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return Optional.empty();
    }
}
