package org.switchhook.module.telephony.internal;

import java.util.List;
import java.util.function.Consumer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.Syntax;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.api.text.Texts;
import org.switchhook.text.Numbers;
import org.switchhook.text.Strings;

/** The commands that change who or what is on this line. */
final class TransferCommands {
    private static final int MAX_NUMBER_LENGTH = 255;
    private static final int LONGEST_FRAME_MILLIS = 200;

    private TransferCommands() {}

    static void define(Vocabulary words) {
        words.command("dial", TransferCommands::dial).arguments(1, Syntax.MANY).keywords("timeout");
        words.command("transfer", TransferCommands::transfer)
                .arguments(1, Syntax.MANY)
                .keywords("prefix", "server");
        words.command("hold", statement -> context -> context.call().line().hold(orError(context, "no-hold")))
                .arguments(0, 0);
        words.command("recall", statement -> context -> context.call().line().recall(orError(context, "no-recall")))
                .arguments(0, 0);
        words.command("release", statement -> context -> context.call().line().dropHeld(orError(context, "no-refer")))
                .arguments(0, 0);
        words.command("reconnect", statement -> {
                    Argument encoding = statement.keyword("encoding", "");
                    Argument framing = statement.keyword("framing", "0").expectNumber();
                    return context -> context.call()
                            .line()
                            .reconnect(
                                    Strings.lower(encoding.text(context)),
                                    Numbers.clamp(framing.integer(context), 0, LONGEST_FRAME_MILLIS),
                                    orError(context, "reconnect-unsupported"));
                })
                .arguments(0, 0)
                .keywords("encoding", "framing");
    }

    private static Action dial(Statement statement) {
        List<Argument> parts = statement.arguments();
        Argument timeout = statement.keyword("timeout", "60s").expectDuration();
        return context -> {
            String number = context.join(parts);
            if (!isDialable(number)) {
                dialFailed(context, Cause.NOT_FOUND);
                return;
            }
            context.call()
                    .line()
                    .dial(number, timeout.duration(context), Operations.ending(Operations.begin(context), outcome -> {
                        if (outcome.status() == Outcome.Status.FAILED) {
                            dialFailed(context, outcome.cause());
                        }
                    }));
        };
    }

    private static void dialFailed(Context context, Cause cause) {
        String result = cause.dialResult();
        context.raise("@dial:" + result, "?dial-" + (result.equals("noanswer") ? "timeout" : result));
    }

    private static Action transfer(Statement statement) {
        List<Argument> parts = statement.arguments();
        Argument prefix = statement.keyword("prefix", "!");
        Argument server = statement.keyword("server", "");
        return context -> {
            String number = context.join(parts);
            String host = server.text(context);
            String destination = host.isEmpty() || number.contains("@") ? number : number + "@" + host;
            if (number.isBlank() || !isDialable(destination)) {
                transferred(context, Cause.NOT_FOUND);
                return;
            }
            context.call()
                    .line()
                    .transfer(
                            destination,
                            prefix.text(context),
                            Operations.ending(
                                    Operations.begin(context), outcome -> transferred(context, outcome.cause())));
        };
    }

    private static void transferred(Context context, Cause cause) {
        if (cause == Cause.NORMAL) {
            CallCommands.hangUp(context);
        } else {
            String result = cause.dialResult().replace("noanswer", "failed");
            context.raise("@transfer:" + result, "?transfer-" + result);
        }
    }

    private static boolean isDialable(String number) {
        return !number.isBlank() && number.length() <= MAX_NUMBER_LENGTH && Texts.isPrintable(number);
    }

    /** These commands have one error, whether the driver cannot or the far end will not. */
    private static Consumer<Outcome> orError(Context context, String error) {
        Consumer<Outcome> end = Operations.ending(Operations.begin(context), outcome -> {
            if (outcome.status() == Outcome.Status.FAILED) {
                context.raise("!" + error);
            }
        });
        return outcome -> end.accept(
                outcome.status() == Outcome.Status.NOT_SUPPORTED ? Outcome.failed(Cause.NOT_SUPPORTED) : outcome);
    }
}
