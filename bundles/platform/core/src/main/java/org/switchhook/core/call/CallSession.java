package org.switchhook.core.call;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.LineEvent;
import org.switchhook.api.call.LineState;
import org.switchhook.api.dialect.ScriptRun;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.operations.CallReport;
import org.switchhook.api.operations.CallStatus;
import org.switchhook.api.server.FileName;
import org.switchhook.api.server.MemoryAccount;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.core.Engine;
import org.switchhook.core.files.TemporaryFiles;
import org.switchhook.core.line.LineMachine;
import org.switchhook.core.line.LineTools;
import org.switchhook.core.line.TelephoneLine;
import org.switchhook.core.media.LineAudio;
import org.switchhook.core.media.MusicPlayer;
import org.switchhook.core.plugin.Holds;
import org.switchhook.core.routing.Routing;
import org.switchhook.core.script.ScriptSet;

/** One call: it joins a driver's leg, the line and a script, and holds their plug-ins until all three are done. */
public final class CallSession {
    /** How long a script may go on after its line is released, and how long an apology may take. */
    private static final Duration TIME_TO_FINISH = Duration.ofSeconds(30);

    private static final FileName APOLOGY = FileName.of("apology");

    private final Switchboard switchboard;
    private final CallDetails details;
    private final ScriptSet.Entry entry;
    private final int ringsBeforeScript;
    private final Lease lease;
    private final CallLoop callLoop;
    private final CallTurns turns;
    private final CallLog log;
    private final RunningScript script;
    private final LineMachine line;
    private final TelephoneLine scriptLine;
    private final RelatedCalls relatedCalls;
    private final TemporaryFiles temporaryFiles;
    private final Holds work;
    private final ScriptCall scriptCall;

    private final CallAccount account;
    private final MemoryAccount memory;
    private @Nullable OperatorRequests requests;

    private @Nullable OutgoingCall dialing;

    private boolean releasedByScript = true;
    private int failures;

    CallSession(Switchboard switchboard, CallDetails details, Routing.Choice route, Lease lease, CallLoop callLoop) {
        Engine engine = switchboard.engine();
        this.switchboard = switchboard;
        this.details = details;
        this.entry = route.entry();
        this.ringsBeforeScript = route.rings();
        this.lease = lease;
        this.callLoop = callLoop;
        this.turns = new CallTurns(callLoop, new TurnOwner());
        SecretKeys secrets = new SecretKeys();
        this.account = new CallAccount(switchboard, details, turns, entry.name(), secrets);
        this.log = new CallLog(
                details,
                engine.observers(),
                account,
                secrets,
                turns::nanoTime,
                engine.environment().logLinesPerSecond());

        this.memory = engine.memory().open("call " + details.id() + " of " + entry.name(), () -> cutOff(Cause.FAILURE));
        this.temporaryFiles = switchboard.temporaryFilesFor(details);
        this.work = new Holds(() -> {
            whateverFails(temporaryFiles::release, lease::release);
        });

        LineTools tools = new LineTools(
                engine.environment(),
                turns,
                lease.lineup().audio(),
                switchboard.prompts(),
                temporaryFiles,
                work,
                log::warn,
                failure -> Blame.assign(failure, lease, List::of),
                account::recording,
                account::fileMoved);
        LineAudio media = new LineAudio(
                callLoop.clock(),
                turns::run,
                tools.audio(),
                switchboard.mixes(),
                new MusicPlayer.Library(this::asCall, engine.lanes(), turns, tools.prompts(), tools.audio(), work)
                        ::player,
                this::keyHeard,
                () -> asCall().notice(LineEvent.TONE, "fax"));
        this.relatedCalls = new RelatedCalls(switchboard, details);
        this.line = new LineMachine(tools, media, new LineEvents());
        this.script = new RunningScript(turns, line, account);
        this.scriptLine = new TelephoneLine(
                line,
                tools,
                media,
                relatedCalls,
                account::played,
                route.voice().isEmpty() ? engine.settings().voice() : route.voice());
        this.scriptCall = new ScriptCall(this, switchboard, turns, log, scriptLine, work);
    }

    LegEvents legEvents() {
        return new LegReports(this, turns, line);
    }

    /** @param outgoing what was asked for, if the server places the call */
    void begin(Leg leg, Optional<CallRequest> outgoing) {
        temporaryFiles.retain();
        callLoop.countCall(1);
        turns.open(() -> {
            line.attach(leg);
            requests = new OperatorRequests(leg, scriptLine);
            account.started();
            log.askWhetherToTrace();
            if (outgoing.isPresent()) {
                dialing = new OutgoingCall(this, outgoing.get());
                dialing.begin(turns);
            } else if (!leg.reportsRings() || ringsBeforeScript <= 1) {
                startScript(Map.of());
            }
        });
    }

    void startScript(Map<String, String> constants) {
        script.start(() -> entry.start().apply(scriptCall), constants);
    }

    void rang() {
        line.legRang();
        if (script.started().isEmpty() && dialing == null && scriptLine.rings() >= ringsBeforeScript) {
            startScript(Map.of());
        } else {
            script.tell(ScriptRun::rang);
        }
    }

    RunningScript script() {
        return script;
    }

    LineMachine machine() {
        return line;
    }

    CallAccount account() {
        return account;
    }

    /** Must run on the loop. */
    public OperatorRequests requests() {
        return requireNonNull(requests, "the call has not begun");
    }

    /** The script, once it has started and until it is over. Must run on the loop. */
    public Optional<ScriptRun> runningScript() {
        return script.running();
    }

    /** Brings the server's count of packets up to date. Any thread. */
    public void countPackets() {
        turns.execute(account::countPackets);
    }

    /** Asks the observers again whether to trace. Any thread. */
    public void observersChanged() {
        turns.execute(log::askWhetherToTrace);
    }

    MemoryAccount memory() {
        return memory;
    }

    TemporaryFiles temporaryFiles() {
        return temporaryFiles;
    }

    RelatedCalls relatedCalls() {
        return relatedCalls;
    }

    Optional<OutgoingCall> dialing() {
        return Optional.ofNullable(dialing);
    }

    public Lease lease() {
        return lease;
    }

    /** Any thread. */
    public CallStatus status() {
        return new CallStatus(
                details,
                entry.name(),
                line.state(),
                switchboard.engine().settings().node(),
                account.age().toSeconds());
    }

    /** Must run on the loop. */
    public CallReport report() {
        Map<String, String> facts = new LinkedHashMap<>();
        script.tell(run -> facts.put("position", run.position()));
        facts.putAll(CallReports.factsOf(scriptLine));
        facts.putAll(line.describe());
        return new CallReport(status(), facts, CallReports.pluginsOf(lease, entry.author(), scriptLine));
    }

    /** Computes something on the loop. The question's own failure does not fail the call. Any thread. */
    public <T> CompletableFuture<T> ask(Supplier<T> question) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        callLoop.loop().execute(() -> {
            turns.run(() -> {
                try {
                    answer.complete(question.get());
                } catch (RuntimeException e) {
                    answer.completeExceptionally(e);
                }
                script.wake();
            });
            if (!answer.isDone()) {
                answer.completeExceptionally(new NoSuchElementException("there is no call " + details.id()));
            }
        });
        return answer;
    }

    /** Releases the line for a reason that is not the script's. Any thread. */
    public void hangUp(Cause cause) {
        turns.execute(() -> {
            if (line.state() != LineState.HANGUP) {
                releasedByScript = false;
                line.releaseAtOnce(cause);
                if (dialing == null || !dialing.failed(cause)) {
                    if (script.started().isEmpty()) {
                        script.abandon();
                    }
                    script.tell(run -> run.hungUp(cause));
                }
            }
        });
    }

    /** Ends the call without waiting for its script. Any thread. */
    public void cutOff(Cause cause) {
        turns.execute(() -> dropScript(cause));
    }

    /** Any thread. */
    public void press(char key) {
        turns.execute(() -> keyHeard(key));
    }

    private void keyHeard(char pressed) {
        char key = Character.toLowerCase(pressed);
        if (line.state() != LineState.HANGUP && KeyPlan.KEYS.indexOf(key) >= 0) {
            account.keyPressed(key, runningScript());
            if (!line.offerKey(key)) {
                script.tell(run -> run.keyPressed(key));
            }
        }
    }

    void dropScript(Cause cause) {
        releasedByScript &= line.state() == LineState.HANGUP;
        script.abandon();
        line.forgetCallback();
        line.releaseAtOnce(cause);
    }

    private void end() {
        scriptCall.runEndTasks();
        close();
    }

    private void close() {
        whateverFails(
                turns::close,
                line::shutDown,
                memory::close,
                () -> lease.ended(turns.nanosSpent()),
                () -> switchboard.calls().free(details),
                () -> callLoop.countCall(-1),
                () -> dialing().ifPresent(outgoing -> outgoing.ended(line.cause())),
                () -> account.ended(line.cause(), releasedByScript),
                work::release);
    }

    /** No later turn could mend a failure here, and a step that was left out would keep the call's plug-ins for good. */
    private void whateverFails(Runnable... steps) {
        for (Runnable step : steps) {
            try {
                step.run();
            } catch (RuntimeException | Error e) {
                account.failed(e);
            }
        }
    }

    public CallDetails details() {
        return details;
    }

    /** The call as its script and that script's modules see it. */
    public Call asCall() {
        return scriptCall;
    }

    private final class TurnOwner implements CallTurns.Owner {
        /** Bounds the attempts at an orderly end, should every one of them throw. */
        private static final int MAX_FAILURES = 100;

        @Override
        public void settle() {
            if (script.settle() && script.isOver() && line.isIdleAndReleased()) {
                end();
            }
        }

        private void blame(Throwable failure) {
            Blame.assign(failure, lease, () -> CallReports.inUse(lease, entry.author(), scriptLine));
        }

        @Override
        public void threw(Throwable failure) {
            blame(failure);
            if (++failures > MAX_FAILURES) {
                account.failed(failure);
                whateverFails(() -> line.releaseAtOnce(Cause.FAILURE));
                close();
                return;
            }
            account.failed(failure);
            if (failures == 1 && line.answered() && line.state() != LineState.HANGUP) {
                script.abandon();
                releasedByScript = false;
                turns.after(TIME_TO_FINISH, () -> dropScript(Cause.FAILURE));
                line.interruptWith(() -> scriptLine.play(List.of(APOLOGY), outcome -> line.release(Cause.FAILURE)));
            } else {
                dropScript(Cause.FAILURE);
            }
        }

        @Override
        public void hung(Throwable where) {
            blame(where);
            account.failed(where);
            whateverFails(() -> dropScript(Cause.FAILURE));
            end();
        }
    }

    private final class LineEvents implements LineMachine.Listener {
        @Override
        public void stateChanged(LineState state) {
            account.stateChanged(state);
            if (state == LineState.HANGUP) {
                requests().lineReleased();
                account.released();
            }
            if (state == LineState.HANGUP && !script.isOver()) {
                turns.after(TIME_TO_FINISH, () -> {
                    log.warn("the script was still running " + TIME_TO_FINISH.toSeconds()
                            + " s after the call ended, and is stopped");
                    dropScript(Cause.NORMAL);
                });
            }
        }

        @Override
        public void answerTimedOut() {
            hangUp(Cause.TIMEOUT);
        }
    }
}
