package org.switchhook.core.line;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.Collect;
import org.switchhook.api.call.DigitBuffer;
import org.switchhook.api.call.Line;
import org.switchhook.api.call.LineState;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.call.Recording;
import org.switchhook.api.call.SampleSource;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.server.FileName;
import org.switchhook.core.files.FileRules;
import org.switchhook.core.files.FileTypes;
import org.switchhook.core.media.CallMedia;

/** The states of a line, for every driver: offered, answering, answered and released, with one operation at a time. */
public final class LineMachine implements Line {
    /** Longer than any protocol's own time to give up on an answer. */
    private static final Duration ANSWER_LIMIT = Duration.ofSeconds(60);

    /** Lets the end of a prompt leave the far end's jitter buffer before a hang-up empties it. */
    private static final Duration PLAYOUT = Duration.ofMillis(120);

    /** What the call needs to hear of its line. */
    public interface Listener {
        void stateChanged(LineState state);

        void played(FileName prompt, Path file);

        void answerTimedOut();
    }

    private enum Phase {
        OFFERED,
        ANSWERING,
        ANSWERED,
        RELEASED
    }

    private final LineTools tools;
    private final CallMedia media;
    private final Listener listener;
    private final DigitBuffer digits = new Digits();

    private @Nullable Leg leg;
    private @Nullable Operation operation;
    private @Nullable Consumer<Outcome> callback;
    private @Nullable Cancellable answerTimer;
    private volatile LineState state = LineState.RING;
    private Phase phase = Phase.OFFERED;
    private Cause cause = Cause.NORMAL;
    private String voice;
    private boolean operationStarted;
    private boolean ringing;
    private boolean answered;
    private int rings;

    public LineMachine(LineTools tools, CallMedia media, Listener listener, String voice) {
        this.tools = tools;
        this.media = media;
        this.listener = listener;
        this.voice = voice;
    }

    @Override
    public LineState state() {
        return state;
    }

    @Override
    public boolean answered() {
        return answered;
    }

    @Override
    public int rings() {
        return rings;
    }

    @Override
    public Optional<MediaFormat> format() {
        return media.format();
    }

    @Override
    public DigitBuffer digits() {
        return digits;
    }

    @Override
    public String voice() {
        return voice;
    }

    @Override
    public void setVoice(String voice) {
        this.voice = voice;
    }

    @Override
    public void answer(int afterRings, Duration maxWait, Consumer<Outcome> done) {
        boolean countsRings = leg != null && leg.reportsRings();
        begin(new AnswerOperation(this, tools.loop(), countsRings ? afterRings : 0, maxWait), done);
    }

    @Override
    public void sleep(Duration time, Consumer<Outcome> done) {
        begin(new SleepOperation(tools.loop(), time), done);
    }

    @Override
    public void play(List<FileName> prompts, Consumer<Outcome> done) {
        begin(new PlayOperation(tools, media, this::fileRules, prompts, listener::played), done);
    }

    @Override
    public void generate(IntFunction<SampleSource> source, Consumer<Outcome> done) {
        begin(new GenerateOperation(media, source), done);
    }

    @Override
    public void collect(Collect request, Consumer<Outcome> done) {
        begin(new CollectOperation(tools.loop(), digits, request), done);
    }

    @Override
    public void record(Recording request, Consumer<Outcome> done) {
        begin(new RecordOperation(tools, media, fileRules(), request), done);
    }

    @Override
    public void stop() {
        abortOperation(Outcome.Status.STOPPED);
    }

    @Override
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

    public Map<String, String> describeLeg() {
        return leg == null ? Map.of() : leg.describe();
    }

    public void ringIfOffered() {
        if (phase == Phase.OFFERED && !ringing && leg != null) {
            ringing = true;
            leg.ring();
        }
    }

    public void legRang() {
        rings++;
        running().ifPresent(Operation::rang);
    }

    public void legAnswered() {
        if (phase == Phase.OFFERED || phase == Phase.ANSWERING) {
            phase = Phase.ANSWERED;
            answered = true;
            if (answerTimer != null) {
                answerTimer.cancel();
            }
            if (operation instanceof AnswerOperation answering) {
                answering.answered();
            }
            startOperationIfReady();
        }
    }

    public void mediaChanged(MediaPath path) {
        if (phase != Phase.RELEASED) {
            if (media.use(path)) {
                running().ifPresent(Operation::formatChanged);
            }
            startOperationIfReady();
        }
    }

    /** Offers a key to the operation in progress, and tells whether it was taken. */
    public boolean offerKey(char key) {
        return running().map(current -> current.key(key)).orElse(false);
    }

    public boolean hasOutcome() {
        return operation != null && operation.outcome() != null;
    }

    /** Reports the outcome of the operation, if it has finished. */
    public void deliverOutcome() {
        Outcome outcome = operation == null ? null : operation.outcome();
        if (outcome != null) {
            Consumer<Outcome> done = callback;
            operation = null;
            callback = null;
            showState();
            if (done != null) {
                done.accept(outcome);
            }
        }
    }

    /** Lets the operation in progress finish unheard, because its script is gone. */
    public void forgetCallback() {
        callback = null;
        stop();
    }

    /** Stops the operation in progress, and runs a task in place of its callback. */
    public void interruptWith(Runnable next) {
        if (operation == null) {
            next.run();
        } else {
            callback = outcome -> next.run();
            stop();
        }
    }

    public boolean isIdleAndReleased() {
        return phase == Phase.RELEASED && leg == null && operation == null;
    }

    /** Leaves the media clock, whatever state a failure has left the line in. */
    public void shutDown() {
        media.leaveClock();
    }

    void pickUp() {
        if (phase == Phase.OFFERED && leg != null) {
            phase = Phase.ANSWERING;
            answerTimer = tools.loop().after(ANSWER_LIMIT, listener::answerTimedOut);
            leg.answer();
        }
    }

    private FileRules fileRules() {
        Optional<String> encoding = format().map(format -> format.stream().encoding());
        FileTypes types = tools.audio().types();
        return new FileRules(
                tools.environment(), () -> encoding.map(types::preferring).orElse(types), voice);
    }

    private void begin(Operation next, Consumer<Outcome> done) {
        if (operation != null) {
            throw new IllegalStateException("the line is still in " + operation.state());
        }
        operation = next;
        callback = done;
        operationStarted = false;
        if (phase == Phase.RELEASED && !(next instanceof SleepOperation)) {
            next.finish(Outcome.of(Outcome.Status.HUNG_UP));
            return;
        }
        if (next.needsAudio()) {
            pickUp();
        }
        startOperationIfReady();
    }

    private void startOperationIfReady() {
        Operation next = operation;
        boolean audible = phase == Phase.ANSWERED && media.format().isPresent();
        boolean ready = next != null && !operationStarted && next.outcome() == null && (audible || !next.needsAudio());
        operationStarted |= ready;
        showState();
        if (next != null && ready) {
            next.start();
        }
    }

    private Optional<Operation> running() {
        return Optional.ofNullable(operation).filter(current -> operationStarted && current.outcome() == null);
    }

    private void abortOperation(Outcome.Status status) {
        if (operation != null && operation.outcome() == null) {
            if (operationStarted) {
                operation.abort(status);
            } else {
                operation.finish(Outcome.of(status));
            }
        }
    }

    private boolean markReleased(Cause reason) {
        if (phase == Phase.RELEASED) {
            return false;
        }
        phase = Phase.RELEASED;
        cause = reason;
        showState();
        abortOperation(Outcome.Status.HUNG_UP);
        return true;
    }

    private void releaseLeg() {
        Leg releasing = leg;
        if (releasing != null) {
            leg = null;
            media.leaveClock();
            releasing.release(cause);
            media.closeDecoder();
        }
    }

    private void showState() {
        LineState now;
        if (phase == Phase.RELEASED) {
            now = LineState.HANGUP;
        } else if (phase != Phase.ANSWERED) {
            now = phase == Phase.OFFERED ? LineState.RING : LineState.ANSWER;
        } else {
            now = operation != null && operationStarted ? operation.state() : LineState.RUN;
        }
        if (now != state) {
            state = now;
            listener.stateChanged(now);
        }
    }
}
