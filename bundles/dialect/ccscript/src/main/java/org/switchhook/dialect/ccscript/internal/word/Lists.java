package org.switchhook.dialect.ccscript.internal.word;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.Container;
import org.switchhook.api.module.Numbers;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.Strings;
import org.switchhook.api.module.Symbol;
import org.switchhook.api.module.Syntax;
import org.switchhook.api.module.Variable;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.dialect.ccscript.internal.symbol.Limits;
import org.switchhook.dialect.ccscript.internal.symbol.QueueSymbol;

/** The commands on lists in text and on the items of containers. */
final class Lists {
    private static final String[] KEYWORDS = {"token", "quote", "prefix", "suffix", "offset", "field", "size"};

    /** The keywords of {@code pack} and {@code unpack}. */
    private record Layout(
            Argument token, Argument quote, Argument prefix, Argument suffix, Argument skipped, Argument size) {
        static Layout of(Statement statement) {
            return new Layout(
                    statement.keyword("token", ""),
                    statement.keyword("quote", ""),
                    statement.keyword("prefix", ""),
                    statement.keyword("suffix", ""),
                    field(statement),
                    Members.size(statement.keyword("size", "")));
        }
    }

    private Lists() {}

    static void define(Vocabulary words) {
        words.command("pack", statement -> statement.member().isEmpty() ? pack(statement) : RecordWords.pack(statement))
                .members("struct")
                .keywords(KEYWORDS)
                .initializer();
        words.command(
                        "unpack",
                        statement -> statement.member().isEmpty() ? unpack(statement) : RecordWords.unpack(statement))
                .members("struct")
                .keywords(KEYWORDS)
                .initializer();
        words.command("remove", Lists::remove)
                .aliases("first", "last")
                .keywords("field", "offset", "token")
                .arguments(2, Syntax.MANY);
    }

    private static Argument field(Statement statement) {
        return statement.keyword("field").orElse(statement.keyword("offset", ""));
    }

    private static Action pack(Statement statement) {
        Argument target = statement.target(0);
        List<Argument> items = statement.argumentsFrom(1);
        Layout layout = Layout.of(statement);
        return context -> {
            Variable variable = target.variable(context);
            List<String> values = context.values(items);
            Symbol list = variable.obtain(Members.capacity(context, layout.size()));
            String quote = Strings.cut(layout.quote().text(context), 1);
            List<String> fields = new ArrayList<>(
                    Collections.nCopies(Limits.size(layout.skipped().integer(context), Limits.ITEMS), ""));
            values.forEach(value -> fields.add(quote + value + quote));
            String packed = String.join(Strings.separator(context, layout.token(), list), fields);
            if (!list.store(
                    layout.prefix().text(context) + packed + layout.suffix().text(context))) {
                throw new CommandException("symbol-not-packable");
            }
        };
    }

    private static Action unpack(Statement statement) {
        List<Argument> symbols = statement.targets();
        Layout layout = Layout.of(statement);
        return context -> {
            Symbol list =
                    symbols.get(0).variable(context).find().orElseThrow(() -> new CommandException("symbol-invalid"));
            String text = list.read();
            String prefix = layout.prefix().text(context);
            String suffix = layout.suffix().text(context);
            text = text.startsWith(prefix) ? text.substring(prefix.length()) : text;
            text = text.endsWith(suffix) ? text.substring(0, text.length() - suffix.length()) : text;
            List<String> fields = split(
                    text,
                    Strings.separator(context, layout.token(), list),
                    Strings.cut(layout.quote().text(context), 1));
            int next = Numbers.clamp(layout.skipped().integer(context), 0, fields.size());
            long capacity = Members.capacity(context, layout.size());
            for (int i = 1; i < symbols.size() && next < fields.size(); i++) {
                symbols.get(i).variable(context).set(fields.get(next++), capacity);
            }
        };
    }

    /** Within quotes, a doubled quote stands for one, so that a row from {@code sql} can hold any text. */
    private static List<String> split(String text, String separator, String given) {
        String quote =
                given.isEmpty() && (text.startsWith("'") || text.startsWith("\"")) ? text.substring(0, 1) : given;
        List<String> fields = new ArrayList<>();
        for (int at = 0; !text.isEmpty() && at <= text.length(); ) {
            boolean quoted = !quote.isEmpty() && text.startsWith(quote, at);
            int close = quoted ? closingQuote(text, quote, at + quote.length()) : at;
            int end = text.indexOf(separator, close);
            end = end < 0 ? text.length() : end;
            fields.add(
                    quoted
                            ? text.substring(at + quote.length(), close).replace(quote + quote, quote)
                            : text.substring(at, end));
            at = end + separator.length();
        }
        return fields;
    }

    private static int closingQuote(String text, String quote, int from) {
        int at = text.indexOf(quote, from);
        while (at >= 0 && text.startsWith(quote, at + quote.length())) {
            at = text.indexOf(quote, at + 2 * quote.length());
        }
        return at < 0 ? text.length() : at;
    }

    private static Action remove(Statement statement) {
        Argument target = statement.target(0);
        List<Argument> values = statement.argumentsFrom(1);
        Argument field = field(statement);
        Argument token = statement.keyword("token", "");
        boolean inserts = !statement.name().equals("remove");
        boolean first = statement.name().equals("first");
        return context -> {
            Symbol symbol = target.variable(context).find().orElse(null);
            if (inserts && !(symbol instanceof QueueSymbol)) {
                throw new CommandException("invalid-queue-symbol");
            }
            String value = context.join(values);
            if (symbol != null) {
                removeFrom(symbol, value, field.integer(context), Strings.separator(context, token, symbol));
            }
            if (inserts && symbol instanceof QueueSymbol queue && !queue.insert(value, first)) {
                throw new CommandException("set-type-invalid");
            }
        };
    }

    private static void removeFrom(Symbol symbol, String value, long field, String separator) {
        if (symbol instanceof Container container) {
            List<String> items = new ArrayList<>(container.items());
            Optional<String> wanted = fieldOf(value, field, separator);
            if (wanted.isPresent()
                    && removeFirst(
                            items, item -> fieldOf(item, field, separator).equals(wanted))) {
                container.replace(items);
            }
        } else if (symbol.editable()) {
            List<String> items = Strings.fields(symbol.read(), separator);
            if (removeFirst(items, value::equalsIgnoreCase)) {
                symbol.store(String.join(separator, items));
            }
        }
    }

    private static Optional<String> fieldOf(String item, long field, String separator) {
        List<String> fields = item.isEmpty() ? List.of("") : Strings.fields(item, separator);
        return field >= 0 && field < fields.size()
                ? Optional.of(Strings.lower(fields.get((int) field)))
                : Optional.empty();
    }

    private static boolean removeFirst(List<String> items, Predicate<String> matches) {
        return items.stream().filter(matches).findFirst().map(items::remove).orElse(false);
    }
}
