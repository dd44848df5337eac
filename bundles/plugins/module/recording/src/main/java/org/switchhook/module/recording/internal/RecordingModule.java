package org.switchhook.module.recording.internal;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.switchhook.api.call.Calls;
import org.switchhook.api.call.Recorder;
import org.switchhook.api.http.Visit;
import org.switchhook.api.http.WebRoute;
import org.switchhook.api.http.WebRoutes;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.ScriptModule;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.meetings.Keywords;
import org.switchhook.meetings.Names;
import org.switchhook.meetings.Results;
import org.switchhook.meetings.Rows;

/** The command {@code recording}, and its routes. */
@Component
public final class RecordingModule implements ScriptModule, WebRoutes {
    private final Calls calls;

    @Activate
    public RecordingModule(@Reference Calls calls) {
        this.calls = calls;
    }

    @Override
    public String name() {
        return "recording";
    }

    @Override
    public void define(Vocabulary words) {
        words.command("recording", RecordingModule::compile)
                .members("start", "pause", "resume", "stop")
                .arguments(0, 1)
                .keywords("channels", "call");
    }

    @Override
    public List<WebRoute> routes() {
        return List.of(
                WebRoute.of(
                        "GET /api/v1/calls/{id}/recordings",
                        "The recordings that a call has under way",
                        visit -> reply(visit, CallRecordings.Order.LIST, "", "")),
                WebRoute.of(
                        "POST /api/v1/calls/{id}/recordings/{order}?file&channels",
                        "Starts, pauses, resumes or stops a call's recordings",
                        visit -> reply(
                                visit,
                                Names.constant(CallRecordings.Order.class, visit.value("order")),
                                visit.parameter("file"),
                                visit.parameter("channels"))));
    }

    private void reply(Visit visit, CallRecordings.Order order, String file, String channels)
            throws IOException, InterruptedException {
        Recorder.Channels chosen =
                channels.isEmpty() ? Recorder.Channels.MIXED : Names.constant(Recorder.Channels.class, channels);
        visit.reply(Rows.plain(Results.await(CallRecordings.order(calls, visit.value("id"), order, file, chosen))));
    }

    private static Action compile(Statement statement) {
        CallRecordings.Order order = statement.member().isEmpty()
                ? CallRecordings.Order.START
                : Names.constant(CallRecordings.Order.class, statement.member());
        Argument file = statement.argument(0, "");
        Optional<Argument> other = statement.keyword("call");
        Function<Context, Recorder.Channels> channels = Keywords.choice(statement, "channels", Recorder.Channels.MIXED);
        Action act = context -> Results.inScript(
                context,
                "recording",
                CallRecordings.order(
                        context.call().calls(),
                        other.map(id -> id.text(context))
                                .orElse(context.call().details().id()),
                        order,
                        file.text(context),
                        channels.apply(context)),
                recordings -> {
                    if (order == CallRecordings.Order.START) {
                        context.publish("recording.file", recordings.get(0).file());
                    }
                });
        return order == CallRecordings.Order.START && other.isEmpty()
                ? context -> Results.afterAnswer(context, act)
                : act;
    }
}
