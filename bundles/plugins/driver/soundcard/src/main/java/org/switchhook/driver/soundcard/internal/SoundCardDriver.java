package org.switchhook.driver.soundcard.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.driver.Exchange;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.loop.Lanes;
import org.switchhook.audio.SampleReader;
import org.switchhook.audio.card.Microphone;
import org.switchhook.audio.card.Speaker;

/** The driver of the sound card. A card is open only during a call, so a new version has it as soon as that ends. */
@Component
public final class SoundCardDriver implements Driver {
    private static final String INSTALL = "install the feature switchhook-codec-pcm";

    private final Set<CompletableFuture<?>> open = ConcurrentHashMap.newKeySet();
    private final Lanes lanes;
    private volatile @Nullable Exchange exchange;

    @Activate
    public SoundCardDriver(@Reference Lanes lanes) {
        this.lanes = lanes;
    }

    @Override
    public String name() {
        return "soundcard";
    }

    @Override
    public boolean dialsNumbers() {
        return false;
    }

    @Override
    public void start(Exchange core) {
        exchange = core;
    }

    /** The last words of a call are still being played after it has ended. */
    @Override
    public CompletionStage<?> retire() {
        return CompletableFuture.allOf(open.toArray(CompletableFuture<?>[]::new));
    }

    /**
     * Opens a card and calls a script with it. It may block.
     *
     * @return the call's id
     */
    public String call(String script, String caller, String outputCard, String inputCard)
            throws IOException, CallRefusedException {
        CallOffer offer = new CallOffer(
                script,
                caller,
                "",
                Map.of(
                        CallOffer.INTERFACE,
                        "none",
                        CallOffer.DRIVER_CALL_ID,
                        UUID.randomUUID().toString()));
        AtomicReference<String> id = new AtomicReference<>("");
        Speaker speaker = new Speaker(outputCard, Headset.RATE, 1);
        SampleReader microphone = null;
        try {
            SampleReader opened = Microphone.open(inputCard, Headset.RATE, 1);
            microphone = opened;
            requireNonNull(exchange).offer(offer, call -> {
                id.set(call.callId());
                return connect(call, speaker, opened);
            });
            return requireNonNull(id.get());
        } catch (IOException | CallRefusedException | RuntimeException e) {
            speaker.close();
            if (microphone != null) {
                microphone.close();
            }
            throw e;
        }
    }

    private Leg connect(LegEvents call, Speaker speaker, SampleReader microphone) throws CallRefusedException {
        Codec linear = call.plugins().all(Codec.class).stream()
                .filter(codec -> codec.name().equals(Headset.ENCODING))
                .findFirst()
                .orElseThrow(() -> new CallRefusedException(
                        Cause.INCOMPATIBLE, "the sound card needs the codec " + Headset.ENCODING + ": " + INSTALL));
        Headset headset = new Headset(
                said -> {
                    try (speaker) {
                        speaker.play(said);
                    }
                },
                microphone,
                linear);
        open.removeIf(CompletableFuture::isDone);
        open.add(headset.freed());
        headset.start(lanes, () -> call.hungUp(Cause.FAILURE));
        return new HeadsetLeg(call, headset);
    }
}
