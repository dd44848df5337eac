package org.switchhook.module.telephony.internal;

import java.time.Duration;
import java.util.Map;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.Line;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.SyntaxException;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.text.Numbers;
import org.switchhook.text.Strings;

/** The commands that take, refuse, hold and end a call. */
final class CallCommands {
    private static final Map<String, Cause> REASONS =
            Map.of("busy", Cause.BUSY, "declined", Cause.DECLINED, "unknown", Cause.NOT_FOUND);
    private static final Duration RING_CHECK = Duration.ofMillis(100);

    /** How long {@code answer} waits for rings that do not come. */
    private static final String LONGEST_RINGING = "60s";

    private CallCommands() {}

    static void define(Vocabulary words) {
        words.command("answer", CallCommands::answer).aliases("pickup").arguments(0, 2);
        words.command("reject", CallCommands::reject).arguments(0, 1);
        words.command("sleep", CallCommands::sleep).arguments(1, 2);
        words.command("accept", statement -> context -> context.call().line().accept(Operations.plain(context)))
                .arguments(0, 0);
        words.command("sync", CallCommands::sync).arguments(1, 1);
        words.command("hangup", statement -> CallCommands::hangUp).arguments(0, 0);
        words.command("trap", CallCommands::trap)
                .aliases("snmptrap")
                .arguments(0, 0)
                .keywords("id", "text");
        words.onCallStart(CallCommands::announce);
    }

    static void hangUp(Context context) {
        context.call().line().release(Cause.NORMAL);
        context.exit();
    }

    private static void announce(Context context) {
        String type = context.call().details().offer().attribute(CallOffer.TYPE);
        if (!type.equals(CallOffer.OUTGOING)) {
            context.raise("@incoming:"
                    + switch (type) {
                        case "direct" -> "immediate";
                        case "forward", "recall", "pickup" -> type;
                        default -> "ringing";
                    });
        }
    }

    private static Action sync(Statement statement) {
        Argument age = statement.argument(0, "").expectDuration();
        return context -> {
            Call call = context.call();
            Duration left = age.duration(context).minus(call.age());
            sleep(context, left.isNegative() ? Duration.ZERO : left, 0);
        };
    }

    private static Action trap(Statement statement) {
        Argument id = statement.keyword("id", "6").expectNumber();
        Argument text = statement.keyword("text", "");
        return context ->
                context.call().alert(Numbers.clamp(id.integer(context), 0, Integer.MAX_VALUE), text.text(context));
    }

    private static Action answer(Statement statement) {
        Argument rings = statement.argument(0, "0").expectNumber();
        Argument longest = statement.argument(1, LONGEST_RINGING).expectDuration();
        return context -> context.call()
                .line()
                .answer(
                        Numbers.clamp(rings.integer(context), 0, Integer.MAX_VALUE),
                        longest.duration(context),
                        Operations.plain(context));
    }

    private static Action reject(Statement statement) {
        Argument reason = statement.argument(0, "busy");
        if (reason.literal()
                .filter(text -> !REASONS.containsKey(Strings.lower(text)))
                .isPresent()) {
            throw new SyntaxException(reason, "the reason is busy, declined or unknown");
        }
        return context -> {
            Line line = context.call().line();
            if (line.answered()) {
                throw new CommandException("already-answered");
            }
            line.release(REASONS.getOrDefault(Strings.lower(reason.text(context)), Cause.BUSY));
        };
    }

    private static Action sleep(Statement statement) {
        Argument time = statement.argument(0, "").expectDuration();
        Argument rings = statement.argument(1, "0").expectNumber();
        return context -> sleep(context, time.duration(context), rings.integer(context));
    }

    /** The line has no wait that a ring ends, so a wait for rings is made of short ones. */
    private static void sleep(Context context, Duration time, long rings) {
        Line line = context.call().line();
        Duration part = rings > 0 && !line.answered() && time.compareTo(RING_CHECK) > 0 ? RING_CHECK : time;
        line.sleep(part, Operations.ending(Operations.begin(context), outcome -> {
            if (!part.equals(time) && line.rings() < rings) {
                sleep(context, time.minus(part), rings);
            }
        }));
    }
}
