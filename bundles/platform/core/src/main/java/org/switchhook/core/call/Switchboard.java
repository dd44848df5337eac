package org.switchhook.core.call;

import java.time.Duration;
import java.util.List;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Calls;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.core.CoreLanes;
import org.switchhook.core.Engine;
import org.switchhook.core.Environment;
import org.switchhook.core.Settings;
import org.switchhook.core.files.TemporaryFiles;
import org.switchhook.core.media.Mixes;
import org.switchhook.core.media.PromptCache;
import org.switchhook.core.memory.HeapWatch;

/** What the calls of one engine share: their loops, their table, the prompts, the counters and the queue of records. */
public final class Switchboard {
    private static final int MILLIS_BETWEEN_LOOKS = 10;

    private final Engine engine;
    private final List<CallLoop> callLoops;
    private final CallTable calls = new CallTable();
    private final HeapWatch heap = new HeapWatch();
    private final Authors authors = new Authors();
    private final Mixes mixes = new Mixes();
    private final ExpectedCalls expected;
    private final Calls liveCalls;
    private final PromptCache prompts;
    private final CallAdmission admission;
    private final CallCounters counters = new CallCounters();
    private final RecordQueue records = new RecordQueue();

    public Switchboard(Environment environment, Settings settings) {
        this.engine = new Engine(environment, settings, calls::idOf);
        this.callLoops = environment.loops().stream().map(CallLoop::new).toList();
        this.admission = new CallAdmission(() -> isShortOfMemory()
                || (engine.settings().shedsLoad()
                        && callLoops.stream()
                                .anyMatch(callLoop -> callLoop.clock().overloaded())));
        this.prompts = new PromptCache(environment.lanes(), engine.memory());
        this.expected = new ExpectedCalls(environment.lanes());
        this.liveCalls = new LiveCalls(calls, authors, mixes, expected);
        engine.observers().add(counters);
    }

    public Engine engine() {
        return engine;
    }

    public CallSetup setup() {
        return new CallSetup(this);
    }

    public CallTable calls() {
        return calls;
    }

    public List<CallLoop> callLoops() {
        return callLoops;
    }

    public CallAdmission admission() {
        return admission;
    }

    public CallCounters counters() {
        return counters;
    }

    public RecordQueue records() {
        return records;
    }

    public HeapWatch heap() {
        return heap;
    }

    /** Whether new calls are refused for want of memory. */
    public boolean isShortOfMemory() {
        return engine.memory().isNearlyFull() || heap.isNearlyFull();
    }

    /** The calls as plug-ins reach them. */
    public Calls liveCalls() {
        return liveCalls;
    }

    public Authors authors() {
        return authors;
    }

    ExpectedCalls expected() {
        return expected;
    }

    Mixes mixes() {
        return mixes;
    }

    PromptCache prompts() {
        return prompts;
    }

    /** A child shares those of its parent. */
    TemporaryFiles temporaryFilesFor(CallDetails call) {
        return calls.find(call.offer().attribute(CallOffer.PARENT))
                .map(CallSession::temporaryFiles)
                .orElseGet(() -> new TemporaryFiles(
                        engine.environment().scratch().resolve(call.id()),
                        engine.lanes().executor(CoreLanes.SCRATCH),
                        prompts::forget));
    }

    /** Lets the work that calls have left behind finish, such as closing their files, for a limited time. */
    public void awaitFileWork(Duration limit) throws InterruptedException {
        long deadline = engine.lanes().nanoTime() + limit.toNanos();
        while (engine.lanes().statuses().stream().anyMatch(lane -> lane.running() > 0)
                && engine.lanes().nanoTime() < deadline) {
            Thread.sleep(MILLIS_BETWEEN_LOOKS);
        }
    }

    /** Refuses new calls until the result is cancelled. */
    public Cancellable refuseCalls() {
        return admission.close();
    }
}
