package org.switchhook.module.music.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Line;
import org.switchhook.api.call.Music;
import org.switchhook.api.http.WebRoute;
import org.switchhook.api.http.WebRoutes;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.ScriptModule;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.api.module.Wait;
import org.switchhook.api.server.Server;
import org.switchhook.api.text.Texts;
import org.switchhook.audio.AudioLibrary;
import org.switchhook.meetings.Results;
import org.switchhook.meetings.Rows;
import org.switchhook.text.Durations;
import org.switchhook.text.Strings;

/** Music on hold, for the server and as the command {@code music}. */
@Component
public final class MusicModule implements Music, ScriptModule, WebRoutes {
    private final Server server;

    @Activate
    public MusicModule(@Reference Server server) {
        this.server = server;
    }

    @Override
    public List<Path> tracks(Call call, String musicClass) throws IOException {
        AudioLibrary library = new AudioLibrary(call.plugins());
        List<Path> tracks = MusicClasses.tracksOf(server, musicClass, library.extensions());
        if (!tracks.isEmpty()) {
            return tracks;
        }
        if (musicClass.equals(DEFAULT)) {
            return List.of(DefaultTune.file(server.home(), library));
        }
        call.warn("prompts/music/" + Texts.printable(Strings.cut(musicClass, 64))
                + " has no audio files, so the default music is played");
        return tracks(call, DEFAULT);
    }

    @Override
    public String name() {
        return "music";
    }

    @Override
    public void define(Vocabulary words) {
        words.command("music", statement -> statement.member().isEmpty() ? play(statement) : choose(statement))
                .members("class")
                .arguments(0, 1)
                .keywords("duration");
    }

    @Override
    public List<WebRoute> routes() {
        return List.of(WebRoute.of(
                "GET /api/v1/music",
                "The classes of music on hold",
                visit -> visit.reply(Rows.plain(MusicClasses.list(server)))));
    }

    private static Action choose(Statement statement) {
        Argument name = statement.argument(0, DEFAULT);
        return context -> context.call().line().setMusic(name.text(context));
    }

    private static Action play(Statement statement) {
        Argument name = statement.argument(0, "");
        Argument duration = statement.keyword("duration", "0").expectDuration();
        return context -> {
            String musicClass = name.text(context);
            Duration length = duration.duration(context);
            Results.afterAnswer(context, answered -> {
                Line line = context.call().line();
                Cancellable music = line.playMusic(musicClass);
                Wait wait = context.block().onInterrupt(line::stop);
                line.sleep(length.isZero() ? Durations.LONGEST : length, outcome -> {
                    music.cancel();
                    wait.resume(resumed -> {});
                });
            });
        };
    }
}
