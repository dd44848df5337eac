package org.switchhook.module.telephony.internal;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.Dial;
import org.switchhook.api.call.Join;
import org.switchhook.api.call.LineState;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.codec.SampleSource;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.Syntax;
import org.switchhook.api.module.Vocabulary;

/** {@code connect}, {@code join} and {@code wait}: bridges between two calls. */
final class JoinCommands {
    /** A caller may listen to the ringing for long, so it is at a telephone network's level. */
    private static final double RINGING_DBM0 = -19;

    private JoinCommands() {}

    static void define(Vocabulary words) {
        words.command("connect", JoinCommands::connect)
                .members("nohangup")
                .arguments(2, Syntax.MANY)
                .keywords(ChildCall.keywords())
                .keywords("duration", "tone");
        words.command("join", JoinCommands::join).arguments(0, 1).keywords("duration");
        words.command("wait", JoinCommands::await).arguments(0, 2);
    }

    static void parted(Context context, Outcome outcome) {
        context.raise("@part:" + outcome.detail(), "^part", "?part-" + outcome.detail());
    }

    private static Action connect(Statement statement) {
        ChildCall child = new ChildCall(statement);
        boolean hangsUp = statement.member().isEmpty();
        Argument duration = statement.keyword("duration", "0").expectDuration();
        Argument tone = statement.keyword("tone", "ringback");
        return context -> {
            if (context.call().line().state() == LineState.HANGUP) {
                context.raise("?call-ended");
                return;
            }
            CallOffer ours = context.call().details().offer();
            CallRequest request = child.request(context, Optional.of(ours));
            Dial dial = Dial.of(request, request.timeout(), duration.duration(context));
            Consumer<IntFunction<SampleSource>> ring = sound -> {
                child.tellId(context, "");
                Consumer<Outcome> end =
                        Operations.ending(Operations.begin(context), outcome -> connected(context, outcome, hangsUp));
                child.tellId(
                        context, context.call().line().connect(dial, sound, end).get(0));
            };
            String name = tone.text(context);
            if (name.equalsIgnoreCase("none")) {
                ring.accept(ToneCommands::none);
            } else {
                ToneCommands.withTone(
                        context,
                        "",
                        name,
                        RINGING_DBM0,
                        found -> ring.accept(
                                found.orElseThrow(() -> CommandException.unreadable("invalid-tone", name, "a tone"))));
            }
        };
    }

    private static void connected(Context context, Outcome outcome, boolean hangsUp) {
        if (outcome.status() != Outcome.Status.PARTED) {
            notReached(context, outcome.status() == Outcome.Status.FAILED ? outcome.cause() : Cause.NO_ANSWER);
        } else if (!hangsUp) {
            parted(context, outcome);
        } else if (!context.raise("@part:" + outcome.detail(), "^part")) {
            CallCommands.hangUp(context);
        }
    }

    private static void notReached(Context context, Cause cause) {
        String result = switch (cause) {
            case FAX -> "fax";
            case DO_NOT_DISTURB -> "dnd";
            case AWAY -> "away";
            case OFFLINE -> "offline";
            case INCOMPATIBLE -> "nocodec";
            default -> cause.dialResult();
        };
        context.raise(
                "@dial:" + result,
                "@dial:" + (cause == Cause.FAX ? result : cause.dialResult()),
                cause == Cause.NOT_SUPPORTED ? "!not-supported" : "?dial-" + result);
    }

    private static Action join(Statement statement) {
        Optional<Argument> named = statement.arguments().stream().findFirst();
        Argument duration = statement.keyword("duration", "0").expectDuration();
        return context -> {
            String name = named.map(given -> given.text(context))
                    .orElse(context.call().details().offer().attribute(CallOffer.PARENT));
            String peer = context.findCall(name).orElseThrow(() -> new CommandException("peer-missing"));
            Join terms = new Join(peer, duration.duration(context), named.isPresent());
            context.call().line().join(terms, Operations.ending(Operations.begin(context), outcome -> {
                if (outcome.status() == Outcome.Status.PARTED) {
                    parted(context, outcome);
                } else {
                    context.raise(outcome.cause() == Cause.NOT_FOUND ? "!peer-missing" : "!peer-invalid");
                }
            }));
        };
    }

    private static Action await(Statement statement) {
        Argument time = statement.argument(0, "0").expectDuration();
        Argument only = statement.argument(1, "");
        return context -> {
            Duration patience = time.duration(context);
            String name = only.text(context);
            Join terms = new Join(context.findCall(name).orElse(name), Duration.ZERO, false);
            context.call()
                    .line()
                    .awaitJoin(
                            terms,
                            patience,
                            ToneCommands::none,
                            Operations.ending(Operations.begin(context), outcome -> {
                                if (outcome.status() == Outcome.Status.PARTED) {
                                    parted(context, outcome);
                                } else {
                                    context.raise("^timeout", "?timer-expired");
                                }
                            }));
        };
    }
}
