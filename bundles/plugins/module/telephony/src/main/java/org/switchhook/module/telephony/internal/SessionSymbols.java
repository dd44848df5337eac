package org.switchhook.module.telephony.internal;

import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.DigitBuffer;
import org.switchhook.api.call.Line;
import org.switchhook.api.call.LineState;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.api.routing.RouteTable;
import org.switchhook.api.server.Server;
import org.switchhook.operations.ServiceLevel;
import org.switchhook.text.Durations;

/** The built-in symbols that describe the call and the server. A command that changes one publishes its new value. */
final class SessionSymbols {
    private static final String NONE = "none";

    private SessionSymbols() {}

    static void define(Vocabulary words) {
        defineIdentity(words);
        defineLine(words);
        defineTimes(words);
        defineServer(words);
    }

    private static void defineIdentity(Vocabulary words) {
        session(words, call -> call.details().id(), "id", "sid", "gid", "callref");
        session(words, call -> String.format("%04d+%08x", call.details().timeslot(), 0), "tid");
        session(
                words,
                call -> String.format(
                        "%08x%04x",
                        call.details().started().getEpochSecond(),
                        call.details().timeslot()),
                "uid");
        session(words, call -> attribute(call, CallOffer.PARENT, NONE), "pid");
        session(words, call -> call.line().peer().orElse(NONE), "joinid", "joined");
        session(words, call -> call.line().heldParty().orElse(NONE), "recall");
        session(
                words,
                call -> Optional.ofNullable(call.details().offer().attributes().get(RouteTable.SPAN))
                        .map(span -> "span/" + span)
                        .orElse(NONE),
                "spanid");
        session(
                words,
                call -> attribute(call, CallOffer.DRIVER_CALL_ID, call.details().id()),
                "callid",
                "crn");
        session(words, call -> Integer.toString(call.details().timeslot()), "timeslot", "index");
        words.symbol(
                "script.id",
                context -> Integer.toString(context.call().details().timeslot()));
        session(words, call -> call.details().driver() + "/" + call.details().timeslot(), "deviceid");
        session(words, call -> call.details().driver(), "driverid");
        session(words, call -> call.details().offer().caller(), "caller");
        session(words, call -> call.details().offer().display(), "display");
        session(words, call -> call.details().offer().dialed(), "dialed");
        session(words, call -> attribute(call, CallOffer.INFO, ""), "info");
        session(words, call -> attribute(call, CallOffer.IDENTITY, ""), "identity");
        session(words, call -> attribute(call, CallOffer.DIVERTED, ""), "diverted");
        session(words, call -> attribute(call, CallOffer.VERSTAT, ""), "verstat");
        session(words, call -> attribute(call, CallOffer.TYPE, "incoming"), "type");
        session(words, call -> attribute(call, CallOffer.INTERFACE, NONE), "interface");
    }

    private static void defineLine(Vocabulary words) {
        session(words, call -> status(call.line()), "status");
        session(
                words,
                call -> call.line().answered() && call.line().state() != LineState.HANGUP
                        ? (call.line().heldParty().isPresent() ? "holding" : "offhook")
                        : "idle",
                "line");
        session(words, call -> call.line().peer().isPresent() ? "soft" : NONE, "bridge");
        words.symbol(
                "session.digits",
                DigitBuffer.CAPACITY,
                context -> context.call().line().digits().get(),
                (context, keys) -> {
                    context.call().line().digits().clear();
                    context.call().line().digits().set(keys);
                });
        session(words, call -> Integer.toString(call.line().digits().get().length()), "count");
        session(words, call -> Integer.toString(call.line().rings()), "rings");
        session(words, call -> call.line().voice(), "voice");
        session(words, call -> Durations.position(Duration.ZERO), "position");
        session(words, SessionSymbols::encoding, "encoding");
        session(words, SessionSymbols::extension, "extension");
        session(
                words,
                call -> Integer.toString(
                        call.line().format().map(MediaFormat::frameMillis).orElse(0)),
                "framing");
    }

    private static void defineTimes(Vocabulary words) {
        session(words, call -> DateTimeFormatter.ISO_LOCAL_DATE.format(started(call)), "date");
        session(
                words,
                call -> DateTimeFormatter.ISO_LOCAL_TIME.format(started(call).withNano(0)),
                "time");
        session(words, call -> Long.toString(call.server().clock().instant().getEpochSecond()), "timestamp");
        session(
                words,
                call -> {
                    Duration age = call.age();
                    return String.format(
                            Locale.ROOT, "%d:%02d:%02d", age.toHours(), age.toMinutesPart(), age.toSecondsPart());
                },
                "duration");
    }

    private static void defineServer(Vocabulary words) {
        Server server = words.server();
        words.symbol("server.software", context -> "bayonne2");
        words.symbol("server.version", context -> server.version());
        words.symbol("server.name", context -> server.setting("server.node").orElse(""));
        words.symbol(
                "server.platform", context -> server.setting("server.platform").orElse("switchhook"));
        words.symbol("server.state", context -> ServiceLevel.of(server));
        words.symbol("server.timeslots", context -> Integer.toString(server.timeslots()));
        for (String key : List.of("server.node", "server.location", "server.voice")) {
            words.symbol(key, context -> server.setting(key).orElse(""));
        }
    }

    private static void session(Vocabulary words, Function<Call, String> value, String... names) {
        for (String name : names) {
            words.symbol("session." + name, context -> value.apply(context.call()));
        }
    }

    private static String status(Line line) {
        return switch (line.state()) {
            case HANGUP -> "idle";
            case JOIN -> "joined";
            case TRANSFER -> "refer";
            default -> line.heldParty().isPresent() ? "holding" : "active";
        };
    }

    private static String attribute(Call call, String key, String otherwise) {
        return call.details().offer().attributes().getOrDefault(key, otherwise);
    }

    private static String encoding(Call call) {
        return call.line().format().map(format -> format.codec().name()).orElse(NONE);
    }

    /** That of headerless files in the line's encoding, if it has one. */
    private static String extension(Call call) {
        return "."
                + call.line()
                        .format()
                        .flatMap(format ->
                                format.codec().rawExtensions().keySet().stream().findFirst())
                        .orElse("au");
    }

    private static ZonedDateTime started(Call call) {
        return call.details().started().atZone(call.server().clock().getZone());
    }
}
