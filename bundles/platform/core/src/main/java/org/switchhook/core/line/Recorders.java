package org.switchhook.core.line;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.switchhook.api.call.Recorder;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.server.FileName;
import org.switchhook.core.files.FileRules;
import org.switchhook.core.media.LineAudio;
import org.switchhook.core.media.RecordingTap;

/** The recordings that one line has in the background. */
final class Recorders {
    private static final int MOST = 4;
    private static final int NARROWBAND = 8000;
    private static final int WIDEBAND = 16_000;

    private final LineTools tools;
    private final LineAudio media;
    private final List<RecordingTap> own = new ArrayList<>(0);

    Recorders(LineTools tools, LineAudio media) {
        this.tools = tools;
        this.media = media;
    }

    Recorder recordLine(FileRules rules, FileName name, Recorder.Channels channels) {
        own.removeIf(RecordingTap::hasStopped);
        Path path = rules.pathOf(name);
        if (own.size() == MOST || own.stream().anyMatch(other -> other.file().equals(path))) {
            throw new IllegalStateException(
                    "a call may have " + MOST + " recordings at once, each in a file of its own");
        }
        RecordingTap recording = new BackgroundRecording(tools, rules, name, Optional.of(channels), rate());
        own.add(recording);
        Cancellable tap = media.tap(recording);
        recording.closed().thenRunAsync(tap::cancel, tools.loop());
        tools.recordingBegan().accept(name, path);
        return recording;
    }

    Recorder recordMix(FileRules rules, FileName name) {
        Recorder recording =
                media.recordMix(() -> new BackgroundRecording(tools, rules, name, Optional.empty(), rate()));
        tools.recordingBegan().accept(name, recording.file());
        return recording;
    }

    List<Recorder> all() {
        return Stream.concat(own.stream(), media.mixRecorder().stream())
                .filter(recording -> !recording.hasStopped())
                .map(Recorder.class::cast)
                .toList();
    }

    void stopOwn() {
        own.forEach(Recorder::stop);
        own.clear();
    }

    private int rate() {
        return media.format()
                        .filter(format -> format.stream().rate() > NARROWBAND)
                        .isPresent()
                ? WIDEBAND
                : NARROWBAND;
    }
}
