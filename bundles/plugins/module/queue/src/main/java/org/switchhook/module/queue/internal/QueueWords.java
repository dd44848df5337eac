package org.switchhook.module.queue.internal;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.meeting.QueueStatus;
import org.switchhook.api.meeting.QueueTerms;
import org.switchhook.api.meeting.Queues;
import org.switchhook.api.meeting.Queues.Result;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.Symbol;
import org.switchhook.api.module.SyntaxException;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.api.module.Wait;
import org.switchhook.meetings.Keywords;
import org.switchhook.meetings.Names;
import org.switchhook.meetings.Results;
import org.switchhook.text.Numbers;

/** The commands {@code enqueue}, {@code dequeue} and {@code queue}. */
final class QueueWords {
    private static final Map<String, Queues.Order> ORDERS = Map.of(
            "login",
            Queues.Order.LOGIN,
            "logout",
            Queues.Order.LOGOUT,
            "pause",
            Queues.Order.PAUSE,
            "resume",
            Queues.Order.RESUME);

    private static final Map<String, ToLongFunction<QueueStatus>> QUESTIONS = Map.of(
            "size", QueueStatus::size,
            "oldest", QueueStatus::oldest,
            "agents", QueueStatus::available);

    private final Queues queues;

    QueueWords(Queues queues) {
        this.queues = queues;
    }

    void define(Vocabulary words) {
        words.command("enqueue", this::enqueue)
                .arguments(1, 1)
                .keywords("priority", "limit", "timeout", "announce", "message", "music", "create");
        words.command("dequeue", this::dequeue).arguments(0, 1).keywords("timeout");
        words.command("queue", this::queue)
                .members(Stream.of(ORDERS.keySet(), QUESTIONS.keySet(), Set.of("callback"))
                        .flatMap(Set::stream)
                        .sorted()
                        .toArray(String[]::new))
                .arguments(1, 2);
    }

    private Action enqueue(Statement statement) {
        Argument name = statement.argument(0, "");
        Argument priority = statement.keyword("priority", "0").expectNumber();
        Argument limit = statement.keyword("limit", "0").expectNumber();
        ToLongFunction<Context> timeout = seconds(statement, "timeout");
        ToLongFunction<Context> announce = seconds(statement, "announce");
        Argument message = statement.keyword("message", "");
        Argument music = statement.keyword("music", "");
        Predicate<Context> creates = Keywords.flag(statement, "create", true);
        return context -> {
            String queue = name.text(context);
            QueueTerms terms = new QueueTerms(
                    Numbers.clamp(priority.integer(context), -1, 100),
                    Numbers.clamp(limit.integer(context), 0, QueueKeys.MOST_CALLERS),
                    timeout.applyAsLong(context),
                    announce.applyAsLong(context),
                    music.text(context),
                    Keywords.prompt(context, message),
                    context.call().details().id(),
                    creates.test(context),
                    true);
            Results.afterAnswer(context, answered -> {
                Wait wait = context.block();
                wait.onInterrupt(
                        queues.enqueue(
                                        context.call(),
                                        queue,
                                        terms,
                                        result -> wait.resume(resumed -> report(context, result)))::cancel);
            });
        };
    }

    private Action dequeue(Statement statement) {
        Optional<Argument> name = statement.arguments().stream().findFirst();
        Argument timeout = statement.keyword("timeout", "1h").expectDuration();
        return context -> {
            String queue = name.map(given -> given.text(context))
                    .orElseGet(() -> context.variable("param.queue")
                            .find()
                            .map(Symbol::peek)
                            .orElse(""));
            Duration patience = timeout.duration(context);
            Results.afterAnswer(context, answered -> {
                Wait wait = context.block();
                wait.onInterrupt(queues.dequeue(
                        context.call(),
                        queue,
                        patience,
                        Map.of(),
                        (result, talked) -> wait.resume(resumed -> report(context, result)))::cancel);
            });
        };
    }

    private Action queue(Statement statement) {
        ToLongFunction<QueueStatus> question = QUESTIONS.get(statement.member());
        if (question != null) {
            Argument target = statement.target(0);
            Argument name = statement.argument(1, "");
            return context -> Results.inScript(
                    context,
                    "queue",
                    queues.order(name.text(context), Queues.Order.SHOW, "", ""),
                    status -> target.variable(context).set(Long.toString(question.applyAsLong(status))));
        }
        if (statement.member().isEmpty()) {
            throw new SyntaxException("write what is to be done after a dot, as in queue.login");
        }
        Queues.Order order = ORDERS.getOrDefault(statement.member(), Queues.Order.CALL_BACK);
        Argument name = statement.argument(0, "");
        Argument second = statement.argument(1, "");
        return context -> {
            String queue = name.text(context);
            String given = second.text(context);
            CallDetails call = context.call().details();
            CompletionStage<QueueStatus> result = order == Queues.Order.CALL_BACK
                    ? queues.order(queue, order, call.id(), given)
                    // A calling number can be forged, so only a user who has proved its name is taken for granted.
                    : queues.order(
                            queue, order, given.isEmpty() ? call.offer().attribute(CallOffer.IDENTITY) : given, "");
            Results.inScript(context, "queue", result, status -> {});
        };
    }

    /** Rounded up, or -1 where the statement leaves it to the settings. */
    private static ToLongFunction<Context> seconds(Statement statement, String keyword) {
        Optional<Argument> time = statement.keyword(keyword).map(Argument::expectDuration);
        return context -> time.map(
                        given -> given.duration(context).plusMillis(999).toSeconds())
                .orElse(-1L);
    }

    private static void report(Context context, Result result) {
        String word = result == Result.CALL_BACK ? "callback" : Names.word(result);
        switch (result) {
            case HUNG_UP -> context.raise("?call-ended");
            case BRIDGED, LEFT, REMOVED, CALL_BACK -> context.raise("@queue:" + word);
            case TIMEOUT -> context.raise("@queue:timeout", "?queue-timeout");
            default -> context.raise("@queue:" + word, "!queue-" + word);
        }
    }
}
