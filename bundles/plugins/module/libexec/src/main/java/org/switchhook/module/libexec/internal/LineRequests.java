package org.switchhook.module.libexec.internal;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Collect;
import org.switchhook.api.call.DigitBuffer;
import org.switchhook.api.call.Line;
import org.switchhook.api.call.LineState;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.call.RecordMode;
import org.switchhook.api.call.Recording;
import org.switchhook.api.codec.SampleSource;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.module.KeyListener;
import org.switchhook.api.server.FileName;
import org.switchhook.audio.Levels;
import org.switchhook.audio.tone.Tone;
import org.switchhook.speech.Phrases;
import org.switchhook.text.Durations;
import org.switchhook.text.Numbers;

/** The requests that use the line, one at a time, and the keys pressed meanwhile. */
final class LineRequests implements KeyListener {
    private static final Duration AFTER_LAST_KEY = Duration.ofMillis(800);
    private static final int DEFAULT_LEVEL = 26_000;
    private static final int HIGHEST_FREQUENCY = 3_999;

    private final Call call;
    private final Line line;
    private final Job job;
    private Cancellable pending = () -> {};
    private Consumer<String> answer = reply -> {};
    private boolean busy;
    private boolean stopped;
    private boolean stopsAtKey;

    LineRequests(Call call, Job job) {
        this.call = call;
        this.line = call.line();
        this.job = job;
    }

    /** Whether a request has yet to be answered. */
    boolean busy() {
        return busy;
    }

    /** Cuts the request short; it is still answered. */
    void stop() {
        stopped = true;
        line.stop();
    }

    @Override
    public boolean pressed(char key) {
        line.digits().append(key);
        if (busy && stopsAtKey) {
            line.stop();
        }
        return true;
    }

    @Override
    public boolean expectsKeys() {
        return line.state() == LineState.RECORD;
    }

    void request(String command, List<String> arguments, Protocol.Peer peer) {
        Arguments given = new Arguments(arguments);
        busy = true;
        stopsAtKey = false;
        answer = peer::finish;
        switch (command.toUpperCase(Locale.ROOT)) {
            case "PROMPT" -> prompt("", arguments);
            case "REPLAY" ->
                Durations.parse(given.text(1).isEmpty() ? "0" : given.text(1))
                        .ifPresentOrElse(
                                from -> withFile(given, file -> line.replay(file, from, this::audioEnded)),
                                () -> atOnce(Reply.INVALID, peer));
            case "RECORD" ->
                withFile(
                        given,
                        file -> line.record(
                                new Recording(
                                        file, given.time(1, 30, 1000), given.time(2, 0, 0), given.time(2, 0, 0), ""),
                                new RecordMode(Durations.parse(given.text(3)), false),
                                this::audioEnded));
            case "READ" -> read(given.time(0, 6, 250), Numbers.clamp(given.number(1), 0, DigitBuffer.CAPACITY));
            case "WAIT" -> await(given.time(0, 6, 250));
            case "TONE" -> namedTone(given.text(0), given.time(1, 0, 100), level(given.number(2), 2));
            case "STONE" -> tone(given.number(0), given.number(0), given.time(1, 0, 10), level(given.number(2), 1));
            case "DTONE" -> tone(given.number(0), given.number(1), given.time(2, 0, 10), level(given.number(3), 2));
            case "XFER" -> transfer(given.text(0), peer);
            case "FLUSH" -> {
                line.digits().clear();
                atOnce(Reply.SUCCESS, peer);
            }
            default -> {
                if (command.contains("/")) {
                    prompt(command, arguments);
                } else {
                    atOnce(Reply.INVALID, peer);
                }
            }
        }
    }

    /** The words of a request. One that is missing is empty, or 0. */
    private record Arguments(List<String> words) {
        String text(int index) {
            return index < words.size() ? words.get(index) : "";
        }

        int number(int index) {
            return Numbers.clamp(Numbers.integer(text(index)), 0, Integer.MAX_VALUE);
        }

        /** Small numbers are seconds, and the rest milliseconds. */
        Duration time(int index, int defaultSeconds, int firstMillis) {
            if (index >= words.size()) {
                return Duration.ofSeconds(defaultSeconds);
            }
            return number(index) < firstMillis ? Duration.ofSeconds(number(index)) : Duration.ofMillis(number(index));
        }
    }

    private void prompt(String voice, List<String> items) {
        if (items.isEmpty()) {
            soon(Reply.INVALID);
        } else if (!line.digits().get().isEmpty()) {
            soon(Reply.KEY_PENDING);
        } else {
            List<FileName> names =
                    items.stream().map(item -> job.file(item, voice)).toList();
            Phrases.expand(call, line.voice(), names, this::play, failure -> finish(Reply.INVALID));
        }
    }

    private void play(List<FileName> prompts) {
        if (stopped || !line.digits().get().isEmpty()) {
            finish(Reply.KEY_PENDING);
        } else if (prompts.isEmpty()) {
            finish(Reply.COMPLETE);
        } else {
            stopsAtKey = true;
            line.play(prompts, this::audioEnded);
        }
    }

    private void withFile(Arguments given, Consumer<FileName> operation) {
        line.digits().clear();
        stopsAtKey = true;
        operation.accept(job.file(given.text(0), ""));
    }

    private void audioEnded(Outcome outcome) {
        Reply reply = Reply.transaction();
        if (!outcome.position().isZero()) {
            reply.with("POSITION", Durations.position(outcome.position()));
        }
        finish(reply.result(
                switch (outcome.status()) {
                    case COMPLETE -> Reply.COMPLETE;
                    case STOPPED -> Reply.KEY_PENDING;
                    case TIMEOUT -> Reply.TIMEOUT;
                    case INVALID_PATH, INVALID_AUDIO -> Reply.INVALID;
                    default -> Reply.FAILED;
                }));
    }

    private void read(Duration time, int count) {
        collect(Math.max(1, count), time, count == 0 ? "" : "#", outcome -> {
            if (outcome.status() == Outcome.Status.COMPLETE && count > 0 && count < DigitBuffer.CAPACITY && !stopped) {
                collect(count + 1, AFTER_LAST_KEY, "#", last -> {
                    if (line.digits().get().length() > count) {
                        line.digits().clear();
                        finish(Reply.INVALID);
                    } else {
                        finish(Reply.SUCCESS);
                    }
                });
            } else {
                boolean nothing = outcome.status() != Outcome.Status.TERMINATED
                        && line.digits().get().isEmpty();
                finish(nothing ? Reply.TIMEOUT : Reply.SUCCESS);
            }
        });
    }

    private void await(Duration time) {
        if (!line.digits().get().isEmpty()) {
            soon(Reply.KEY_PENDING);
        } else if (time.isZero()) {
            soon(Reply.SUCCESS);
        } else {
            collect(1, time, "", outcome -> finish(line.digits().get().isEmpty() ? Reply.TIMEOUT : Reply.KEY_PENDING));
        }
    }

    /** To the line, a time of zero would mean for ever. */
    private void collect(int count, Duration time, String terminators, Consumer<Outcome> done) {
        Duration each = time.isZero() ? Duration.ofMillis(1) : time;
        line.collect(new Collect(count, each, each, terminators, ""), done);
    }

    private void namedTone(String name, Duration time, double dbm0) {
        int slash = name.indexOf('/');
        call.offload(
                () -> call.server()
                        .tones()
                        .find(name.substring(0, Math.max(0, slash)), name.substring(slash + 1), dbm0),
                tone -> tone.filter(found -> !stopped)
                        .ifPresentOrElse(found -> generate(found, time), () -> finish(Reply.INVALID)),
                failure -> finish(Reply.FAILED));
    }

    private void tone(int first, int second, Duration time, double dbm0) {
        if (Math.min(first, second) == 0 || Math.max(first, second) > HIGHEST_FREQUENCY) {
            soon(Reply.INVALID);
        } else {
            Tone tone = Tone.of(first, first == second ? 0 : second, time.isZero() ? Duration.ofSeconds(1) : time);
            generate(rate -> tone.generator(rate, dbm0), Duration.ZERO);
        }
    }

    private void generate(IntFunction<SampleSource> tone, Duration time) {
        line.generate(tone, outcome -> finish(Reply.COMPLETE));
        if (!time.isZero()) {
            pending = call.after(time, line::stop);
        }
    }

    private static double level(int peak, int frequencies) {
        return Levels.toDbm0((double) Math.min(Short.MAX_VALUE, peak == 0 ? DEFAULT_LEVEL : peak) / frequencies);
    }

    private void transfer(String destination, Protocol.Peer peer) {
        if (destination.isEmpty()) {
            soon(Reply.INVALID);
            return;
        }
        line.transfer(destination, "!", outcome -> {
            if (outcome.status() == Outcome.Status.COMPLETE) {
                busy = false;
                peer.hangUp();
            } else {
                finish(outcome.status() == Outcome.Status.NOT_SUPPORTED ? Reply.INVALID : Reply.FAILED);
            }
        });
    }

    private void atOnce(int result, Protocol.Peer peer) {
        busy = false;
        peer.reply(Reply.transaction().result(result));
    }

    private void soon(int result) {
        call.post(() -> finish(result));
    }

    private void finish(int result) {
        Reply reply = Reply.transaction();
        finish((result == Reply.SUCCESS && !stopped ? reply.withDigits(line.digits()) : reply).result(result));
    }

    private void finish(String reply) {
        pending.cancel();
        busy = false;
        answer.accept(reply);
    }
}
