package org.switchhook.module.telephony.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.switchhook.api.call.Collect;
import org.switchhook.api.call.DigitBuffer;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.Strings;
import org.switchhook.api.module.SyntaxException;
import org.switchhook.api.module.Wait;

/** One run of {@code collect} with {@code count=} or {@code format=}, which looks at the labels after each key. */
final class KeyEntry {
    private record Request(
            String eventClass,
            Optional<Argument> target,
            int count,
            String format,
            Duration first,
            Duration next,
            String exit,
            String ignored) {}

    private final Context context;
    private final Request request;
    private final DigitBuffer buffer;

    /** How many keys at the start of the buffer have been looked at. */
    private int seen;

    private KeyEntry(Context context, Request request) {
        this.context = context;
        this.request = request;
        this.buffer = context.call().line().digits();
    }

    static Action compile(Statement statement) {
        if (statement.arguments().size() > 1) {
            throw new SyntaxException(
                    statement.arguments().get(1),
                    "with count= or format=, 'collect' takes only the symbol for the keys");
        }
        String eventClass = statement.member().isEmpty() ? "digits" : statement.member();
        Optional<Argument> target = statement.arguments().stream().findFirst().map(Argument::expectSymbol);
        Optional<Argument> count = statement.keyword("count");
        Argument format = statement.keyword("format", "");
        Argument timeout = statement.keyword("timeout", CollectCommand.TIMEOUT).expectDuration();
        Optional<Argument> interdigit = statement.keyword("interdigit").map(Argument::expectDuration);
        KeyList exit = new KeyList(statement.keyword("exit", "#"));
        KeyList ignored = new KeyList(statement.keyword("ignore", ""));
        return context -> {
            String template = format.text(context);
            int keys = CollectCommand.count(count.map(given -> given.integer(context))
                    .orElse(template.chars().filter(c -> c == '?').count()));
            Duration first = timeout.duration(context);
            Duration next = interdigit.map(time -> time.duration(context)).orElse(first);
            new KeyEntry(
                            context,
                            new Request(
                                    eventClass,
                                    target,
                                    keys,
                                    template,
                                    first,
                                    next,
                                    exit.keys(context),
                                    ignored.keys(context)))
                    .await();
        };
    }

    /** Asks the line for one key more than has been seen; one that was typed ahead comes at once. */
    private void await() {
        Duration timeout = seen == 0 ? request.first() : request.next();
        // A key may come after one request has ended and before the next has begun.
        Wait wait = Operations.begin(context).onKey(key -> {
            buffer.append(key);
            return true;
        });
        context.call()
                .line()
                .collect(new Collect(seen + 1, timeout, timeout, "", ""), Operations.ending(wait, outcome -> {
                    if (outcome.status() == Outcome.Status.COMPLETE
                            && buffer.get().length() > seen) {
                        look();
                    } else {
                        context.raise(event("expired"), "^timeout", "!collect-expired");
                    }
                }));
    }

    private void look() {
        String keys = buffer.get();
        char key = keys.charAt(seen);
        boolean exit = request.exit().indexOf(key) >= 0;
        if (!exit && request.ignored().indexOf(key) >= 0) {
            buffer.set(keys.substring(0, seen) + keys.substring(seen + 1));
            await();
            return;
        }
        String entry = keys.substring(0, ++seen);
        String label = label(entry, exit);
        if (label.equals("partial")) {
            context.raise(event(label));
        } else if (!label.isEmpty()) {
            take(exit ? entry.substring(0, seen - 1) : entry);
            context.raise(event(label));
        } else if (exit || seen >= request.count()) {
            take(exit ? entry.substring(0, seen - 1) : entry);
            context.raise(event("complete"));
        } else {
            await();
        }
    }

    /** The label that the keys so far lead to, or empty text. */
    private String label(String entry, boolean exit) {
        List<String> labels = context.labels(request.eventClass());
        String location =
                Strings.lower(context.call().server().setting("server.location").orElse("")) + "/";
        boolean partial = false;
        for (String label : labels) {
            String pattern = label.startsWith(location)
                    ? label.substring(location.length())
                    : label.equals("star") ? "*" : label.equals("pound") ? "#" : label;
            DigitPattern.Fit fit =
                    pattern.matches("\\+?[0-9*#a-dxnzo?]+") ? DigitPattern.fit(pattern, entry) : DigitPattern.Fit.NONE;
            if (fit == DigitPattern.Fit.WHOLE) {
                return label;
            }
            partial |= fit == DigitPattern.Fit.PARTIAL;
        }
        String fallback = partial ? "partial" : "default";
        boolean ends = exit || seen >= request.count();
        return labels.contains(fallback) && !exit && !(partial && ends) ? fallback : "";
    }

    /** Moves the keys seen out of the buffer, if the statement has a symbol for them. */
    private void take(String entry) {
        String later = buffer.get().substring(seen);
        buffer.set(request.target().isPresent() ? later : entry + later);
        request.target().ifPresent(target -> target.variable(context).set(formatted(entry)));
    }

    private String formatted(String entry) {
        StringBuilder out = new StringBuilder();
        int used = 0;
        for (int i = 0; i < request.format().length(); i++) {
            char c = request.format().charAt(i);
            if (c == '?' && used == entry.length()) {
                break;
            }
            out.append(c == '?' ? entry.charAt(used++) : c);
        }
        return out.append(entry, used, entry.length()).toString();
    }

    private String event(String name) {
        return "@" + request.eventClass() + ":" + name;
    }
}
