package org.switchhook.core.line;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.switchhook.api.codec.StreamFormat;
import org.switchhook.api.server.Home;
import org.switchhook.audio.AudioEdits;
import org.switchhook.audio.AudioFile;
import org.switchhook.audio.AudioLibrary;
import org.switchhook.audio.AudioSpec;
import org.switchhook.audio.AudioWriter;
import org.switchhook.audio.Timestamps;
import org.switchhook.audio.Transfer;
import org.switchhook.audio.WriteMode;
import org.switchhook.config.FileStamp;
import org.switchhook.core.files.PartialRecording;

/**
 * Decides what becomes of one recording: only a finished one with sound replaces other audio, and only one without
 * sound is discarded. It blocks.
 */
final class RecordingPlace {
    /** Two calls that change one file must not both find it as they copied it. Other files seldom share a lock. */
    private static final List<Object> LOCKS =
            Stream.generate(Object::new).limit(1024).toList();

    private final Home home;
    private final AudioLibrary library;
    private final AudioSpec spec;
    private final PartialRecording draft;
    private final Optional<Duration> over;

    /** The file that is being changed, as it was when it was copied. */
    private final Optional<FileStamp> original;

    private boolean sound;
    private boolean overwrites;

    /** @param over where in the file {@code first} the recording begins, unless it is a new one */
    RecordingPlace(Home home, AudioLibrary library, AudioSpec spec, Path first, Path target, Optional<Duration> over)
            throws IOException {
        this.home = home;
        this.library = library;
        this.spec = spec;
        this.over = over.filter(place -> !place.isZero() || Files.exists(first));
        this.original = this.over.isPresent() ? Optional.of(FileStamp.of(first)) : Optional.empty();
        Path model = original.isEmpty() && isAudio(target) ? target : first;
        this.draft = PartialRecording.begin(home, first, target, PartialRecording.extensionOf(model));
    }

    AudioWriter open(StreamFormat line) throws IOException {
        if (over.isEmpty()) {
            AudioWriter fresh = line.channels() == 1
                    ? library.record(draft.file(), spec, line)
                    : library.create(draft.file(), spec, line, WriteMode.REPLACE);
            draft.show();
            return fresh;
        }
        AudioWriter copy = AudioEdits.append(library, Files.copy(draft.first(), draft.file()), spec, line.rate(), 1);
        overwrites = over.get().compareTo(copy.duration()) < 0;
        try {
            if (overwrites) {
                copy.seek(Timestamps.framesIn(over.get(), copy.stream().rate()));
            }
        } catch (IOException e) {
            copy.discard();
            throw e;
        }
        return copy;
    }

    /** Notes that sound has reached the disk. */
    void holdsSound() throws IOException {
        if (!sound) {
            sound = true;
            draft.noteSound();
        }
    }

    /**
     * Gives a recording that is complete its name, and tells which unless it is discarded.
     *
     * @param delivers whether it gets its final name
     * @param abandoned whether the caller has left so soon that silence is no message
     */
    Optional<Path> finish(boolean delivers, boolean abandoned) throws IOException {
        synchronized (LOCKS.get(Math.floorMod(draft.first().hashCode(), LOCKS.size()))) {
            return finishAs(delivers ? draft.target() : draft.first(), abandoned);
        }
    }

    private Optional<Path> finishAs(Path name, boolean abandoned) throws IOException {
        boolean useless = !sound && (abandoned || (original.isPresent() ? overwrites : draft.wouldReplace(name)));
        if (original.isPresent() && !original.equals(FileStamp.ifPresent(draft.first()))) {
            // Another call has changed the file meanwhile, and its sound must stay as well.
            return rescue();
        }
        if (useless) {
            draft.discard();
            if (original.isEmpty() || name.equals(draft.first())) {
                return Optional.empty();
            }
            if (!converted(draft.first(), name)) {
                PartialRecording.move(draft.first(), name);
            }
        } else if (converted(draft.file(), name)) {
            draft.discard();
        } else {
            draft.deliver(name);
        }
        if (original.isPresent() && !name.equals(draft.first())) {
            Files.deleteIfExists(draft.first());
        }
        return Optional.of(name);
    }

    /** Keeps the sound of a recording that cannot be finished, where it replaces nothing and outlasts the call. */
    Optional<Path> rescue() throws IOException {
        if (!sound) {
            draft.discard();
            return Optional.empty();
        }
        return Optional.of(
                draft.keepAtOrBeside(draft.first().startsWith(home.cache()) ? draft.target() : draft.first()));
    }

    /** Writes a file anew if its new name stands for another format. */
    private boolean converted(Path from, Path to) throws IOException {
        if (!isAudio(to) || PartialRecording.extensionOf(from).equals(PartialRecording.extensionOf(to))) {
            return false;
        }
        try (AudioFile source = library.open(from, spec);
                AudioWriter writer = library.create(
                        to, AudioSpec.ANY.withMetadata(source.info().metadata()), source.info(), WriteMode.ATOMIC)) {
            new Transfer(source, writer, position -> {}).whole();
            writer.commit();
        }
        return true;
    }

    private boolean isAudio(Path name) {
        return library.format(PartialRecording.extensionOf(name)).isPresent();
    }
}
