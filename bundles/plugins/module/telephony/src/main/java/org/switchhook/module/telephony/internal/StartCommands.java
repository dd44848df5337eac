package org.switchhook.module.telephony.internal;

import java.util.List;
import java.util.Optional;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.ChildListener;
import org.switchhook.api.call.NotPlacedException;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.Syntax;
import org.switchhook.api.module.Vocabulary;

/** {@code start}, {@code param} and {@code stop}: calls that run beside this one. */
final class StartCommands {
    private StartCommands() {}

    static void define(Vocabulary words) {
        words.command("start", StartCommands::start).arguments(0, Syntax.MANY).keywords(ChildCall.keywords());
        words.command("param", statement -> {
                    List<Argument> keywords = statement.keywords();
                    return context -> keywords.forEach(keyword -> context.variable(ChildCall.parameterName(keyword))
                            .declare(context.newConstant(keyword.text(context))));
                })
                .arguments(0, 0)
                .anyKeyword();
        words.command("stop", statement -> {
                    Argument call = statement.argument(0, "");
                    return context -> context.findCall(call.text(context))
                            .ifPresentOrElse(
                                    id -> cancel(context.call(), id), () -> context.raise("?invalid-timeslot"));
                })
                .aliases("cancel")
                .arguments(1, 1);
    }

    private static void cancel(Call parent, String id) {
        var unused = parent.calls().withCall(id, call -> {
            call.cancel();
            return true;
        });
    }

    private static Action start(Statement statement) {
        ChildCall child = new ChildCall(statement);
        return context -> {
            try {
                child.place(context, child.request(context, Optional.empty()), new ChildEvents(context.call()));
            } catch (NotPlacedException e) {
                if (e.reason() == Cause.NOT_FOUND) {
                    context.raise("@start:invalid", "!start-incomplete");
                } else if (e.reason() == Cause.NOT_SUPPORTED) {
                    context.raise("@start:failed", "!not-supported");
                } else {
                    context.raise("@start:failed", "!start-failed");
                }
            }
        };
    }

    private record ChildEvents(Call parent) implements ChildListener {
        @Override
        public void answered() {
            parent.script().raise("@child:started");
        }

        @Override
        public void failed(Cause cause) {
            String result = cause == Cause.FAX ? "fax" : cause.dialResult().replace("noanswer", "expired");
            parent.script().raise("@child:" + result, "@child:failed", "@child:exiting", "^child");
        }

        @Override
        public void ended() {
            parent.script().raise("@child:exiting", "^child");
        }
    }
}
