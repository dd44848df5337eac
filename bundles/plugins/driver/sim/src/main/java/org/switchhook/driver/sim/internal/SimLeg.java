package org.switchhook.driver.sim.internal;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.simulation.Destination;
import org.switchhook.api.simulation.SimulatedCaller;

/** One simulated call. It behaves as an extension of a switch: a flash holds the other party, so that a third can be dialled. */
final class SimLeg implements Leg {
    private static final Duration TIME_TO_ANSWER = Duration.ofSeconds(2);
    private static final Duration TIME_TO_REFUSE = Duration.ofMillis(500);

    private record Party(String number, SimulatedCaller person, KeyPresser keys) {}

    private final LegEvents call;
    private final Destinations destinations;
    private final Phones.Lamp lamp;
    private @Nullable Party talking;
    private @Nullable Party held;
    private @Nullable SimMedia media;
    private @Nullable SimMedia heldMedia;
    private Cancellable request = () -> {};

    SimLeg(LegEvents call, Destinations destinations, Phones.Lamp lamp) {
        this.lamp = lamp;
        this.call = call;
        this.destinations = destinations;
    }

    /** Makes this an incoming call. */
    void callIn(String number, SimulatedCaller person) {
        lamp.calling(number);
        meet(number, person);
    }

    /** Puts somebody on the line, in place of whoever is there. */
    private void meet(String number, SimulatedCaller person) {
        talkTo(new Party(number, person, new KeyPresser(call, person.keys())));
    }

    /** Makes this an outgoing call. */
    void callOut(String number) {
        lamp.ringing(number);
        var unused = dial(number).thenAccept(result -> {
            if (result == Cause.NORMAL) {
                lamp.answered();
                destinations.at(number).detected().ifPresent(event -> call.noticed(event, ""));
                answer();
            } else {
                call.hungUp(result);
            }
        });
    }

    /** There is no network to tell. */
    @Override
    public void ring() {}

    @Override
    public boolean openEarlyAudio() {
        if (media == null) {
            SimMedia.telephoneFormat(call.plugins(), "", 0).ifPresent(this::use);
        }
        return media != null;
    }

    @Override
    public void answer() {
        if (openEarlyAudio()) {
            call.answered();
        } else {
            call.hungUp(Cause.INCOMPATIBLE);
        }
    }

    @Override
    public CompletionStage<Cause> flash(Duration onHook, Duration offHook) {
        return after(onHook.plus(offHook), this::swapParties);
    }

    @Override
    public CompletionStage<Cause> dial(String number) {
        return reach(number, destination -> meet(number, destination.party()));
    }

    @Override
    public CompletionStage<Cause> transfer(String destination, String prefix) {
        return reach(destination, reached -> talkTo(null));
    }

    @Override
    public CompletionStage<Cause> hold() {
        return after(Duration.ZERO, () -> held == null && talking != null ? swapParties() : Cause.NOT_FOUND);
    }

    @Override
    public CompletionStage<Cause> recall() {
        return releaseHeld(this::talkTo);
    }

    @Override
    public CompletionStage<Cause> dropHeld() {
        return releaseHeld(party -> {});
    }

    @Override
    public Optional<String> heldParty() {
        return Optional.ofNullable(held).map(Party::number);
    }

    @Override
    public CompletionStage<Cause> reconnect(String encoding, int frameMillis) {
        return after(Duration.ZERO, () -> {
            String wanted =
                    encoding.isEmpty() ? requireNonNull(media).format().codec().name() : encoding;
            Optional<MediaFormat> format = SimMedia.telephoneFormat(call.plugins(), wanted, frameMillis);
            format.ifPresent(this::use);
            return format.isPresent() ? Cause.NORMAL : Cause.INCOMPATIBLE;
        });
    }

    @Override
    public void abandonRequest() {
        request.cancel();
    }

    @Override
    public void answeredElsewhere() {
        lamp.answeredElsewhere();
    }

    @Override
    public void release(Cause cause) {
        lamp.release();
        request.cancel();
        talkTo(null);
        keepOnHold(null);
        if (media != null) {
            media.close();
        }
    }

    private void use(MediaFormat format) {
        if (media != null) {
            media.close();
        }
        media = new SimMedia(format, () -> talking == null ? null : talking.person());
        call.mediaChanged(media);
    }

    private void talkTo(@Nullable Party next) {
        if (talking != null) {
            talking.keys().stop();
        }
        talking = next;
        if (next != null) {
            next.keys().start();
        }
    }

    private void keepOnHold(@Nullable Party party) {
        held = party;
        if (heldMedia != null) {
            heldMedia.close();
        }
        heldMedia = party == null || media == null ? null : new SimMedia(media.format(), party::person);
        call.holding(Optional.ofNullable(heldMedia));
    }

    private Cause swapParties() {
        Party waiting = held;
        keepOnHold(talking);
        talkTo(waiting);
        return Cause.NORMAL;
    }

    private CompletionStage<Cause> releaseHeld(Consumer<Party> then) {
        Party party = held;
        keepOnHold(null);
        if (party != null) {
            then.accept(party);
        }
        return CompletableFuture.completedFuture(party == null ? Cause.NOT_FOUND : Cause.NORMAL);
    }

    private CompletionStage<Cause> reach(String number, Consumer<Destination> answered) {
        Destination destination = destinations.at(number);
        return switch (destination.result()) {
            case NO_ANSWER -> new CompletableFuture<>();
            case NORMAL ->
                after(TIME_TO_ANSWER, () -> {
                    answered.accept(destination);
                    return Cause.NORMAL;
                });
            default -> after(TIME_TO_REFUSE, destination::result);
        };
    }

    private CompletionStage<Cause> after(Duration delay, Supplier<Cause> step) {
        CompletableFuture<Cause> result = new CompletableFuture<>();
        request = call.loop().after(delay, () -> result.complete(step.get()));
        return result;
    }
}
