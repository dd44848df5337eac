package org.switchhook.core.line;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.switchhook.api.call.CallHeaders;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.Collect;
import org.switchhook.api.call.Dial;
import org.switchhook.api.call.DigitBuffer;
import org.switchhook.api.call.Join;
import org.switchhook.api.call.Line;
import org.switchhook.api.call.LineState;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.call.MixMember;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.call.RecordMode;
import org.switchhook.api.call.Recorder;
import org.switchhook.api.call.Recording;
import org.switchhook.api.call.Tap;
import org.switchhook.api.codec.SampleSource;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.server.FileName;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.api.text.Texts;
import org.switchhook.core.files.FileRules;
import org.switchhook.core.files.FileTypes;
import org.switchhook.core.media.LineAudio;

/** The line as a script sees it: each request becomes an operation of the {@link LineMachine}. */
public final class TelephoneLine implements Line {
    /** Longer than any protocol's own time to give up on a request. */
    private static final Duration REQUEST_LIMIT = Duration.ofMinutes(3);

    private final LineMachine machine;
    private final LineTools tools;
    private final LineAudio media;
    private final Peers peers;
    private final Consumer<FileName> played;
    private final Digits digits = new Digits();
    private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private String voice;

    public TelephoneLine(
            LineMachine machine,
            LineTools tools,
            LineAudio media,
            Peers peers,
            Consumer<FileName> played,
            String voice) {
        this.machine = machine;
        this.tools = tools;
        this.media = media;
        this.peers = peers;
        this.played = played;
        this.voice = voice;
    }

    @Override
    public LineState state() {
        return machine.state();
    }

    @Override
    public boolean answered() {
        return machine.answered();
    }

    @Override
    public int rings() {
        return machine.rings();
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
    public Optional<String> peer() {
        return machine.bridging().end().map(Bridge.End::peerId);
    }

    @Override
    public Optional<String> heldParty() {
        return machine.leg().flatMap(Leg::heldParty);
    }

    @Override
    public String header(String name) {
        return machine.header(name);
    }

    @Override
    public boolean setHeader(String name, String value) {
        if (!CallHeaders.isValid(name, value)
                || (headers.size() >= CallHeaders.MOST && !headers.containsKey(name))
                || !machine.leg().map(leg -> leg.setHeader(name, value)).orElse(true)) {
            return false;
        }
        headers.compute(name, (same, old) -> value.isEmpty() ? null : value);
        return true;
    }

    @Override
    public Map<String, String> ownHeaders() {
        return Collections.unmodifiableMap(headers);
    }

    @Override
    public void accept(Consumer<Outcome> done) {
        machine.begin(new AcceptOperation(machine), done);
    }

    @Override
    public void answer(int afterRings, Duration maxWait, Consumer<Outcome> done) {
        boolean countsRings = machine.leg().filter(Leg::reportsRings).isPresent();
        machine.begin(new AnswerOperation(machine, tools.loop(), countsRings ? afterRings : 0, maxWait), done);
    }

    @Override
    public void sleep(Duration time, Consumer<Outcome> done) {
        machine.begin(new SleepOperation(tools.loop(), time), done);
    }

    @Override
    public void play(List<FileName> prompts, Consumer<Outcome> done) {
        machine.begin(new PlayOperation(tools, media, this::fileRules, prompts, Duration.ZERO, played), done);
    }

    @Override
    public void replay(FileName file, Duration from, Consumer<Outcome> done) {
        machine.begin(new PlayOperation(tools, media, this::fileRules, List.of(file), from, played), done);
    }

    @Override
    public void generate(IntFunction<SampleSource> source, Consumer<Outcome> done) {
        machine.begin(new GenerateOperation(media, source), done);
    }

    @Override
    public void stream(IntFunction<SampleSource> source, Consumer<Outcome> done) {
        machine.begin(new GenerateOperation(media, source, LineState.STREAM), done);
    }

    @Override
    public Cancellable tap(Tap tap) {
        return media.tap(tap);
    }

    @Override
    public Cancellable addSource(IntFunction<SampleSource> source) {
        return media.addSource(source);
    }

    @Override
    public Cancellable whisper(IntFunction<SampleSource> source) {
        return media.whisper(source);
    }

    @Override
    public Cancellable overhear(Tap tap) {
        return media.overhear(tap);
    }

    @Override
    public Cancellable playMusic(String musicClass) {
        return state() == LineState.HANGUP ? () -> {} : media.playMusic(musicClass);
    }

    @Override
    public void setMusic(String musicClass) {
        media.setMusic(musicClass);
    }

    @Override
    public Recorder recordInBackground(FileName file, Recorder.Channels channels) {
        if (state() == LineState.HANGUP) {
            throw new IllegalStateException("the call has ended");
        }
        return machine.recorders().recordLine(fileRules(), file, channels);
    }

    @Override
    public Recorder recordMix(FileName file) {
        return machine.recorders().recordMix(fileRules(), file);
    }

    @Override
    public List<Recorder> recorders() {
        return machine.recorders().all();
    }

    @Override
    public Optional<Runnable> detachBridge() {
        return machine.bridging().detach();
    }

    @Override
    public MixMember joinMix(String name) {
        MixMember member = media.joinMix(name, peers.ownId());
        if (state() == LineState.HANGUP) {
            media.leaveMix();
        }
        return member;
    }

    @Override
    public List<String> connect(Dial dial, IntFunction<SampleSource> tone, Consumer<Outcome> done) {
        ConnectOperation operation = new ConnectOperation(tools, media, peers, dial, tone);
        machine.begin(operation, done);
        return operation.ids();
    }

    @Override
    public void sendKeys(String keys, Duration gap, double dbm0, Consumer<Outcome> done) {
        if (!keys.chars().allMatch(key -> key == ',' || KeyPlan.KEYS.indexOf(key) >= 0)) {
            throw new IllegalArgumentException("'" + Texts.printable(keys) + "' is not all keys and commas");
        }
        machine.begin(new SendKeysOperation(media.keySender(), keys, gap, dbm0), done);
    }

    @Override
    public void collect(Collect request, Consumer<Outcome> done) {
        machine.begin(new CollectOperation(tools.loop(), digits, request), done);
    }

    @Override
    public void record(Recording request, RecordMode mode, Consumer<Outcome> done) {
        machine.begin(new RecordOperation(tools, media, fileRules(), request, mode), done);
    }

    @Override
    public void flash(Duration onHook, Duration offHook, Consumer<Outcome> done) {
        request(LineState.FLASH, REQUEST_LIMIT, leg -> leg.flash(onHook, offHook), done);
    }

    @Override
    public void dial(String number, Duration timeout, Consumer<Outcome> done) {
        request(LineState.DIAL, timeout.isZero() ? REQUEST_LIMIT : timeout, leg -> leg.dial(number), done);
    }

    @Override
    public void transfer(String destination, String prefix, Consumer<Outcome> done) {
        request(LineState.TRANSFER, REQUEST_LIMIT, leg -> leg.transfer(destination, prefix), done);
    }

    @Override
    public void hold(Consumer<Outcome> done) {
        request(LineState.HOLD, REQUEST_LIMIT, Leg::hold, done);
    }

    @Override
    public void recall(Consumer<Outcome> done) {
        request(LineState.HOLD, REQUEST_LIMIT, Leg::recall, done);
    }

    @Override
    public void dropHeld(Consumer<Outcome> done) {
        request(LineState.HOLD, REQUEST_LIMIT, Leg::dropHeld, done);
    }

    @Override
    public void reconnect(String encoding, int frameMillis, Consumer<Outcome> done) {
        request(LineState.RECONNECT, REQUEST_LIMIT, leg -> leg.reconnect(encoding, frameMillis), done);
    }

    @Override
    public void awaitJoin(Join terms, Duration patience, IntFunction<SampleSource> tone, Consumer<Outcome> done) {
        machine.begin(new AwaitJoinOperation(tools.loop(), media, peers, terms, patience, tone), done);
    }

    @Override
    public void join(Join terms, Consumer<Outcome> done) {
        machine.begin(new JoinOperation(tools.loop(), media, peers, terms, machine::showState), done);
    }

    @Override
    public void stop() {
        machine.stop();
    }

    @Override
    public void release(Cause cause) {
        machine.release(cause);
    }

    private void request(
            LineState state, Duration limit, Function<Leg, CompletionStage<Cause>> request, Consumer<Outcome> done) {
        machine.begin(new RequestOperation(machine, tools.loop(), state, limit, request), done);
    }

    private FileRules fileRules() {
        Optional<String> encoding = format().map(format -> format.stream().encoding());
        FileTypes types = tools.audio().types();
        return new FileRules(
                tools.environment(),
                tools.temporary(),
                () -> encoding.map(types::preferring).orElse(types),
                voice);
    }
}
