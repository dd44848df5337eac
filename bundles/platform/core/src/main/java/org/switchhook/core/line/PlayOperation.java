package org.switchhook.core.line;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.switchhook.api.call.LineState;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.server.FileName;
import org.switchhook.api.server.InvalidFileNameException;
import org.switchhook.core.files.FileRules;
import org.switchhook.core.media.AudioSource;
import org.switchhook.core.media.LineAudio;
import org.switchhook.core.media.Prompt;
import org.switchhook.core.media.PromptRequest;
import org.switchhook.text.Failures;

/** Plays files in order, with no gap between them. */
final class PlayOperation extends Operation implements AudioSource {
    /** Keeps a script that loops over a missing prompt from spinning. */
    private static final Duration PAUSE_AFTER_NOTHING = Duration.ofMillis(20);

    private final LineTools tools;
    private final LineAudio media;
    private final Supplier<FileRules> rules;
    private final Consumer<FileName> playing;
    private final Deque<Item> items = new ArrayDeque<>();
    private final List<FileName> names;
    private Cancellable loading = () -> {};
    private int frameMillis;
    private long millisIntoItem;
    private long millisPlayed;
    private boolean anyPlayable;
    private boolean announced;

    private record Item(FileName name, Prompt prompt) {}

    PlayOperation(
            LineTools tools,
            LineAudio media,
            Supplier<FileRules> rules,
            List<FileName> names,
            Duration from,
            Consumer<FileName> playing) {
        this.tools = tools;
        this.media = media;
        this.rules = rules;
        this.names = new ArrayList<>(names);
        this.playing = playing;
        this.millisIntoItem = from.toMillis();
        this.millisPlayed = from.toMillis();
    }

    @Override
    LineState state() {
        return LineState.PLAY;
    }

    @Override
    boolean needsAnswer() {
        return false;
    }

    @Override
    void start() {
        FileRules files = rules.get();
        try {
            names.forEach(files::check);
        } catch (InvalidFileNameException e) {
            tools.warn().accept(String.valueOf(e.getMessage()));
            finish(refusal(e));
            return;
        }
        MediaFormat format = media.format().orElseThrow();
        frameMillis = format.frameMillis();
        List<FileName> wanted = List.copyOf(names);
        Duration from = Duration.ofMillis(millisIntoItem);
        loading = tools.offload(() -> open(wanted, files, format, from), this::opened, failure -> {
            throw new CompletionException(failure);
        });
    }

    /** Goes on from the same place in the new format. */
    @Override
    void formatChanged() {
        if (!items.isEmpty()) {
            names.clear();
            items.forEach(item -> names.add(item.name()));
        }
        silence();
        start();
    }

    @Override
    void abort(Outcome.Status status) {
        silence();
        finish(new Outcome(status, "", Duration.ofMillis(millisPlayed)));
    }

    @Override
    public boolean sendFrame(MediaPath path) {
        dropEndedItems();
        Item item = items.peek();
        if (item == null || !item.prompt().sendFrame(path)) {
            return false;
        }
        millisIntoItem += frameMillis;
        millisPlayed += frameMillis;
        dropEndedItems();
        return true;
    }

    private List<Item> open(List<FileName> wanted, FileRules files, MediaFormat format, Duration from) {
        List<Item> opened = new ArrayList<>();
        for (FileName name : wanted) {
            Optional<Path> file = files.find(name);
            try {
                if (file.isEmpty()) {
                    tools.warn().accept("the prompt '" + name.name() + "' is missing");
                } else {
                    Duration start = opened.isEmpty() ? from : Duration.ZERO;
                    PromptRequest request = new PromptRequest(
                            file.get(), name.encoding(), format, start, tools.audio(), tools.plugins());
                    opened.add(new Item(name, tools.prompts().open(request)));
                }
            } catch (IOException e) {
                warnUnplayable(name, String.valueOf(e.getMessage()));
            }
        }
        return opened;
    }

    private void opened(List<Item> opened) {
        items.addAll(opened);
        if (items.isEmpty()) {
            setTimer(tools.loop(), PAUSE_AFTER_NOTHING, this::complete);
        } else {
            beginItem();
            media.talk(this);
        }
    }

    private void beginItem() {
        items.stream().limit(2).forEach(item -> item.prompt().prepare());
        if (!announced) {
            announced = true;
            playing.accept(items.element().name());
        }
    }

    private void dropEndedItems() {
        while (!items.isEmpty() && items.element().prompt().hasEnded()) {
            Item ended = items.remove();
            Optional<Throwable> failure = ended.prompt().failure();
            if (failure.orElse(null) instanceof IOException unreadable) {
                warnUnplayable(ended.name(), Objects.toString(unreadable.getMessage(), unreadable.toString()));
            } else if (failure.isPresent()) {
                warnUnplayable(ended.name(), Failures.describe(failure.get()));
                tools.pluginThrew().accept(failure.get());
            }
            anyPlayable |= failure.isEmpty() || millisIntoItem > 0;
            millisIntoItem = 0;
            announced = false;
            if (items.isEmpty()) {
                complete();
            } else {
                beginItem();
            }
        }
    }

    private void complete() {
        abort(anyPlayable ? Outcome.Status.COMPLETE : Outcome.Status.NO_FILES);
    }

    private void silence() {
        loading.cancel();
        cancelTimer();
        media.talk(null);
        items.forEach(item -> item.prompt().close());
        items.clear();
    }

    private void warnUnplayable(FileName name, String reason) {
        tools.warn().accept("the prompt '" + name.name() + "' cannot be played: " + reason);
    }
}
