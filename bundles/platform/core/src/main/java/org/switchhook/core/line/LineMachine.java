package org.switchhook.core.line;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.LineState;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.core.media.LineAudio;

/** The states of a line, for every driver: offered, answering, answered and released, with one operation at a time. */
public final class LineMachine {
    /** Longer than any protocol's own time to give up on an answer. */
    private static final Duration ANSWER_LIMIT = Duration.ofSeconds(60);

    /** Lets the end of a prompt leave the far end's jitter buffer before a hang-up empties it. */
    private static final Duration PLAYOUT = Duration.ofMillis(120);

    /** What the call needs to hear of its line. */
    public interface Listener {
        void stateChanged(LineState state);

        void answerTimedOut();
    }

    private enum Phase {
        OFFERED,
        DIALING,
        ANSWERING,
        ANSWERED,
        RELEASED
    }

    private final LineTools tools;
    private final LineAudio media;
    private final Listener listener;
    private final OperationSlot slot = new OperationSlot();
    private final Bridging bridging;
    private final Recorders recorders;
    private final Runnable showState = this::showState;

    private @Nullable Leg leg;

    private @Nullable Cancellable answerTimer;
    private volatile LineState state = LineState.RING;
    private Phase phase = Phase.OFFERED;
    private Cause cause = Cause.NORMAL;
    private boolean early;

    private boolean ringing;
    private boolean answered;
    private int rings;
    private UnaryOperator<String> lastHeaders = name -> "";

    public LineMachine(LineTools tools, LineAudio media, Listener listener) {
        this.tools = tools;
        this.media = media;
        this.listener = listener;
        this.bridging = new Bridging(this, slot, media);
        this.recorders = new Recorders(tools, media);
    }

    public LineState state() {
        return state;
    }

    public boolean answered() {
        return answered;
    }

    int rings() {
        return rings;
    }

    void stop() {
        slot.abort(Outcome.Status.STOPPED);
    }

    public void release(Cause reason) {
        if (markReleased(reason)) {
            if (media.spokeWithin(PLAYOUT)) {
                tools.loop().after(PLAYOUT, this::releaseLeg);
            } else {
                releaseLeg();
            }
        }
    }

    public void releaseAtOnce(Cause reason) {
        try {
            markReleased(reason);
        } finally {
            releaseLeg();
        }
    }

    /** Why the line was released. */
    public Cause cause() {
        return cause;
    }

    public void attach(Leg driverSide) {
        leg = driverSide;
    }

    /** The call is an outgoing one. */
    public void dialOut() {
        phase = Phase.DIALING;
        showState();
    }

    /** What the driver and the bridge have to say. */
    public Map<String, String> describe() {
        Map<String, String> facts = new LinkedHashMap<>();
        bridging.end()
                .ifPresent(end -> facts.put(
                        "bridge",
                        end.peerId() + (end.outward().passesEncoded() ? ", passed through" : ", transcoded")));
        leg().ifPresent(driverSide -> facts.putAll(driverSide.describe()));
        return facts;
    }

    public Bridging bridging() {
        return bridging;
    }

    Recorders recorders() {
        return recorders;
    }

    public void holding(Optional<MediaPath> party) {
        media.holding(party.filter(path -> phase != Phase.RELEASED));
    }

    boolean isDialingOut() {
        return phase == Phase.DIALING;
    }

    String header(String name) {
        return (leg == null ? lastHeaders : leg.headers()).apply(name);
    }

    public void offerFlash() {
        slot.running().ifPresent(Operation::flashed);
    }

    public void ringIfOffered() {
        if (phase == Phase.OFFERED && !ringing && leg != null) {
            ringing = true;
            leg.ring();
        }
    }

    public void legRang() {
        rings++;
        slot.running().ifPresent(Operation::rang);
    }

    public void legAnswered() {
        if (phase != Phase.ANSWERED && phase != Phase.RELEASED) {
            if (phase == Phase.DIALING) {
                media.relayTo(null);
            }
            phase = Phase.ANSWERED;
            answered = true;
            if (answerTimer != null) {
                answerTimer.cancel();
            }
            if (slot.current() instanceof AnswerOperation answering) {
                answering.answered();
            }
            startOperationIfReady();
        }
    }

    public void mediaChanged(MediaPath path) {
        if (phase != Phase.RELEASED) {
            if (media.use(path)) {
                slot.running().ifPresent(Operation::formatChanged);
            }
            startOperationIfReady();
        }
    }

    /** Offers a key to the operation in progress, and tells whether it was taken. */
    public boolean offerKey(char key) {
        return slot.running().map(current -> current.key(key)).orElse(false);
    }

    public boolean hasOutcome() {
        return slot.hasOutcome();
    }

    /** Reports the outcome of the operation, if it has finished. */
    public void deliverOutcome() {
        slot.deliver(showState);
    }

    /** Lets the operation in progress finish unheard, because its script is gone. */
    public void forgetCallback() {
        slot.replaceCallback(null);
        stop();
    }

    /** Stops the operation in progress, and runs a task in place of its callback. */
    public void interruptWith(Runnable next) {
        if (slot.current() == null) {
            next.run();
        } else {
            slot.replaceCallback(outcome -> next.run());
            stop();
        }
    }

    public boolean isIdleAndReleased() {
        return phase == Phase.RELEASED && leg == null && slot.current() == null;
    }

    /** Leaves the media clock, whatever state a failure has left the line in. */
    public void shutDown() {
        media.leaveClock();
        endBackground();
    }

    private void endBackground() {
        media.leaveMix();
        media.stopMusic();
        media.holding(Optional.empty());
        recorders.stopOwn();
    }

    void pickUp() {
        if (phase == Phase.OFFERED && leg != null) {
            phase = Phase.ANSWERING;
            answerTimer = tools.loop().after(ANSWER_LIMIT, listener::answerTimedOut);
            leg.answer();
        }
    }

    void openEarlyAudio() {
        if (phase == Phase.OFFERED && !early && leg != null) {
            early = leg.openEarlyAudio();
            ringing |= early;
            ringIfOffered();
        }
    }

    public Optional<Leg> leg() {
        return Optional.ofNullable(leg);
    }

    void begin(Operation next, Consumer<Outcome> done) {
        slot.put(next, done);
        if (phase == Phase.RELEASED && !(next instanceof SleepOperation)) {
            next.finish(Outcome.of(Outcome.Status.HUNG_UP));
            return;
        }
        next.prepare();
        if (next.outcome() == null && next.needsAudio() && !playsEarly(next)) {
            pickUp();
        }
        startOperationIfReady();
    }

    private boolean playsEarly(@Nullable Operation next) {
        return early && next != null && !next.needsAnswer();
    }

    private void startOperationIfReady() {
        Optional<Operation> ready = slot.release(next -> !next.needsAudio()
                || ((phase == Phase.ANSWERED || playsEarly(next))
                        && media.format().isPresent()));
        showState();
        ready.ifPresent(Operation::start);
    }

    private boolean markReleased(Cause reason) {
        if (phase == Phase.RELEASED) {
            return false;
        }
        phase = Phase.RELEASED;
        cause = reason;
        showState();
        slot.abort(Outcome.Status.HUNG_UP);
        endBackground();
        return true;
    }

    private void releaseLeg() {
        Leg releasing = leg;
        if (releasing != null) {
            leg = null;
            media.leaveClock();
            lastHeaders = releasing.headers();
            releasing.release(cause);
            media.closeCoders();
        }
    }

    void showState() {
        Operation operation = slot.hasStarted() ? slot.current() : null;
        LineState now;
        if (phase == Phase.RELEASED) {
            now = LineState.HANGUP;
        } else if (phase == Phase.DIALING) {
            now = LineState.DIAL;
        } else if (phase == Phase.ANSWERING || (phase == Phase.OFFERED && !playsEarly(operation))) {
            now = phase == Phase.OFFERED ? LineState.RING : LineState.ANSWER;
        } else {
            now = operation != null ? operation.state() : LineState.RUN;
        }
        if (now != state) {
            state = now;
            listener.stateChanged(now);
        }
    }
}
