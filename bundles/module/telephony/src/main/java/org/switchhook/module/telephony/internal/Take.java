package org.switchhook.module.telephony.internal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.Line;
import org.switchhook.api.call.LineState;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.call.Recording;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Durations;
import org.switchhook.api.module.KeyListener;
import org.switchhook.api.module.Wait;
import org.switchhook.api.server.FileName;
import org.switchhook.api.server.FileResolver;
import org.switchhook.api.server.InvalidFileNameException;

/** One recording, from its start until its file has its final name. */
final class Take {
    /** A caller who hangs up this early in a long recording has left no message. */
    private static final Duration ABANDONED_WITHIN = Duration.ofSeconds(3);

    private static final Duration LONG_RECORDING = Duration.ofSeconds(30);

    private final Context context;
    private final Line line;
    private final Recording request;
    private final FileName finalName;
    private @Nullable KeyListener listener;
    private String exitKey = "";
    private String menuKey = "";

    Take(Context context, Recording request, FileName finalName) {
        this.context = context;
        this.line = context.call().line();
        this.request = request;
        this.finalName = finalName;
    }

    void hear(String exitKeys, String menuKeys) {
        listener = key -> {
            line.digits().append(key);
            String name = KeyListener.nameOf(key);
            if (!exitKey.isEmpty() || !menuKey.isEmpty()) {
                return true;
            }
            if (exitKeys.indexOf(key) >= 0) {
                exitKey = name;
                line.stop();
            } else if (menuKeys.indexOf(key) >= 0) {
                menuKey = name;
                line.stop();
            } else {
                context.raise("^" + name);
            }
            return true;
        };
    }

    void start() {
        Path written;
        Path kept;
        try {
            FileResolver files = context.call().server().files();
            written = files.forWriting(request.file());
            kept = files.forWriting(finalName);
        } catch (InvalidFileNameException e) {
            Operations.ending(context.block(), outcome -> {})
                    .accept(Outcome.of(e.inOption() ? Outcome.Status.INVALID_AUDIO : Outcome.Status.INVALID_PATH));
            return;
        }
        line.digits().set("");
        Wait wait = Operations.begin(context);
        if (listener != null) {
            wait.onKey(listener);
        }
        boolean lineWasUp = line.state() != LineState.HANGUP;
        Consumer<Outcome> end = Operations.ending(wait, this::ended);
        line.record(request, outcome -> {
            context.publish("session.position", Durations.position(outcome.position()));
            Optional<Callable<Boolean>> tidying = lineWasUp ? tidying(outcome, written, kept) : Optional.empty();
            if (tidying.isEmpty()) {
                end.accept(outcome);
                return;
            }
            context.call().offload(tidying.get(), done -> end.accept(outcome), failure -> {
                context.call().warn("the recording stays at " + written + ": " + failure);
                end.accept(Outcome.of(Outcome.Status.NO_FILES));
            });
        });
    }

    /** What has to happen to the file before the script goes on, wherever it goes on. */
    private Optional<Callable<Boolean>> tidying(Outcome outcome, Path written, Path kept) {
        boolean made = switch (outcome.status()) {
            case NO_FILES, INVALID_PATH, INVALID_AUDIO -> false;
            default -> true;
        };
        boolean hungUp = line.state() == LineState.HANGUP && exitKey.isEmpty();
        if (made
                && hungUp
                && outcome.position().compareTo(ABANDONED_WITHIN) < 0
                && request.limit().compareTo(LONG_RECORDING) >= 0) {
            return Optional.of(() -> Files.deleteIfExists(written));
        }
        if (!made || !menuKey.isEmpty() || written.equals(kept)) {
            return Optional.empty();
        }
        return Optional.of(() -> {
            Files.createDirectories(requireNonNull(kept.getParent()));
            return Files.exists(written)
                    && Files.exists(Files.move(written, kept, StandardCopyOption.REPLACE_EXISTING));
        });
    }

    private void ended(Outcome outcome) {
        if (!exitKey.isEmpty()) {
            context.raise("@exitkey:" + exitKey);
        } else if (!menuKey.isEmpty()) {
            context.raise("@recordkey:" + menuKey);
        } else if (outcome.status() == Outcome.Status.TIMEOUT) {
            context.raise("^timeout", "!timer-expired");
        }
    }
}
