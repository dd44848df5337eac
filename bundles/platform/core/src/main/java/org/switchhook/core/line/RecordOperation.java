package org.switchhook.core.line;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.LineState;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.call.RecordMode;
import org.switchhook.api.call.Recording;
import org.switchhook.api.codec.StreamFormat;
import org.switchhook.api.server.FileName;
import org.switchhook.api.server.InvalidFileNameException;
import org.switchhook.audio.AudioSpec;
import org.switchhook.audio.Levels;
import org.switchhook.core.files.FileRules;
import org.switchhook.core.media.AudioSink;
import org.switchhook.core.media.LineAudio;

/** Records the caller until a limit of time or silence, and finishes once the file is closed. */
final class RecordOperation extends Operation implements AudioSink {
    /** The mean magnitude of a sine at about -40 dBm0: above a line's noise and below quiet speech. */
    private static final int SPEECH_THRESHOLD = 150;

    /** The same at about -48 dBm0, so that a faint voice counts as sound although it would not hold off a time-out. */
    static final int SOUND_THRESHOLD = 60;

    /** Less than this is a click. */
    private static final int LEAST_SOUND_MILLIS = 100;

    /** A caller who hangs up this early, and has made no sound, has left no message. */
    private static final int ABANDONED_WITHIN_MILLIS = 3000;

    /** How much of a pause is kept when silence is dropped, so that words keep their quiet endings. */
    private static final int KEPT_PAUSE_MILLIS = 200;

    private final LineTools tools;
    private final LineAudio media;
    private final FileRules rules;
    private final Recording request;
    private final RecordMode mode;
    private @Nullable RecordingFile file;
    private boolean closing;
    private boolean speechHeard;
    private long millisRecording;
    private long millisSilent;
    private long millisOfSound;
    private int lineRate;

    RecordOperation(LineTools tools, LineAudio media, FileRules rules, Recording request, RecordMode mode) {
        this.mode = mode;
        this.tools = tools;
        this.media = media;
        this.rules = rules;
        this.request = request;
    }

    @Override
    LineState state() {
        return LineState.RECORD;
    }

    @Override
    void start() {
        try {
            Path first = rules.pathOf(request.file());
            FileName finalName = mode.delivery().map(RecordMode.Delivery::name).orElse(request.file());
            rules.pathOf(finalName);
            AudioSpec spec =
                    AudioSpec.ANY.withEncoding(request.file().encoding()).withNote(request.note());
            StreamFormat line = media.format().orElseThrow().stream();
            lineRate = line.rate();
            file = new RecordingFile(
                    tools,
                    () -> new RecordingPlace(
                            tools.environment().home(),
                            tools.audio().library(),
                            spec,
                            rules.forWriting(request.file()),
                            rules.forWriting(finalName),
                            mode.over()),
                    line,
                    tools.loop(),
                    () -> abort(Outcome.Status.NO_FILES));
            media.listen(this);
            tools.recordingBegan().accept(request.file(), first);
        } catch (InvalidFileNameException e) {
            tools.warn().accept(String.valueOf(e.getMessage()));
            finish(refusal(e));
        }
    }

    @Override
    void formatChanged() {
        if (file != null && !closing) {
            lineRate = media.format().orElseThrow().stream().rate();
            file.changeRate(lineRate);
        }
    }

    @Override
    public void hear(short[] samples, int count) {

        if (!Levels.isSilent(samples, 0, count, SPEECH_THRESHOLD)) {
            speechHeard = true;
            millisSilent = 0;
        }
        if (!mode.dropsSilence() || (speechHeard && millisSilent <= KEPT_PAUSE_MILLIS)) {
            if (millisOfSound < LEAST_SOUND_MILLIS && !Levels.isSilent(samples, 0, count, SOUND_THRESHOLD)) {
                millisOfSound += count * 1000L / lineRate;
            }
            if (millisOfSound >= LEAST_SOUND_MILLIS) {
                requireNonNull(file).hasSound();
            }
            requireNonNull(file).write(samples, count);
        }
    }

    @Override
    public void framePassed(int millis) {
        millisRecording += millis;
        millisSilent += millis;
        if (reached(request.limit(), millisRecording)) {
            abort(Outcome.Status.COMPLETE);
        } else if (reached(speechHeard ? request.finalSilence() : request.initialSilence(), millisSilent)) {
            abort(Outcome.Status.TIMEOUT);
        }
    }

    @Override
    void abort(Outcome.Status status) {
        if (file == null) {
            super.abort(status);
        } else if (!closing) {
            closing = true;
            media.listen(null);
            file.close(
                    mode.delivery()
                            .filter(delivery -> delivery.wanted().getAsBoolean())
                            .isPresent(),
                    status == Outcome.Status.HUNG_UP && millisRecording < ABANDONED_WITHIN_MILLIS,
                    result -> closed(status, result));
        }
    }

    private void closed(Outcome.Status status, RecordingFile.Result result) {
        tools.recordingEnded().accept(rules.pathOf(request.file()), result.file());
        if (result.failure().isEmpty()) {
            String kept = millisOfSound < LEAST_SOUND_MILLIS ? Recording.SILENT : "";
            finish(new Outcome(status, result.file().isEmpty() ? Recording.DISCARDED : kept, result.position()));
            return;
        }
        tools.warn().accept(result.complaint(request.file().name()));
        finish(
                result.refusal() != null
                        ? refusal(result.refusal())
                        : new Outcome(Outcome.Status.NO_FILES, result.failure(), result.position()));
    }

    private static boolean reached(Duration limit, long millis) {
        return !limit.isZero() && millis >= limit.toMillis();
    }
}
