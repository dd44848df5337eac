package org.switchhook.service.console.internal;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.karaf.shell.api.console.Session;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.text.Texts;
import org.switchhook.operations.Views;
import org.switchhook.text.TextTable;
import org.switchhook.text.json.AsciiJson;

/** Rows with named columns, shown as a table or as JSON from one description, so that the two cannot disagree. */
public final class Listing<T> {
    /** The variable in which a session of {@code switchhook ctl} has the width of its terminal. */
    static final String WIDTH = "ctlWidth";

    private final Function<T, Map<String, Object>> view;
    private final Map<String, Function<T, Object>> added = new LinkedHashMap<>();
    private final List<String> inTable;

    /** A listing whose columns are added one by one. */
    public Listing() {
        this(row -> Map.of());
    }

    /** A listing of all the fields of a view, of which the table has room for these. */
    public Listing(Function<T, Map<String, Object>> view, String... inTable) {
        this.view = view;
        this.inTable = new ArrayList<>(List.of(inTable));
    }

    public Listing<T> column(String key, Function<T, Object> value) {
        inTable.add(key);
        return jsonColumn(key, value);
    }

    /** A column that would make the table too wide. */
    public Listing<T> jsonColumn(String key, Function<T, Object> value) {
        added.put(key, value);
        return this;
    }

    /** To a terminal, a table is fitted to its width. */
    public void print(Collection<T> rows, boolean json, Session session) {
        print(
                rows,
                json,
                System.out,
                session.getTerminal() != null
                        ? session.getTerminal().getWidth()
                        : session.get(WIDTH) instanceof Integer width ? width : 0);
    }

    /** @param width none if it is 0 */
    void print(Collection<T> rows, boolean json, PrintStream out, int width) {
        List<Map<String, Object>> all = rows.stream().map(this::fields).toList();
        if (json) {
            out.println(AsciiJson.of(all));
            return;
        }
        TextTable.lines(
                        inTable.stream()
                                .map(key -> Character.toUpperCase(key.charAt(0)) + key.substring(1))
                                .toList(),
                        all.stream()
                                .map(fields -> inTable.stream()
                                        .map(fields::get)
                                        .map(Listing::cell)
                                        .toList())
                                .toList(),
                        width)
                .forEach(out::println);
    }

    /** Prints the fields of one thing, a line each. */
    public static void printFields(Map<String, Object> fields, PrintStream out) {
        fields.forEach((key, value) -> out.printf("%-18s %s%n", Texts.printable(key), cell(value)));
    }

    /** A value on one line, with nothing in it that a terminal would obey. */
    public static String cell(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return cell(map.entrySet());
        }
        return Texts.printable(
                value instanceof Collection<?> items
                        ? items.stream().map(String::valueOf).collect(Collectors.joining(" "))
                        : String.valueOf(value));
    }

    private Map<String, Object> fields(T row) {
        Map<String, Object> fields = new LinkedHashMap<>(view.apply(row));
        added.forEach((key, column) -> {
            Object value = column.apply(row);
            fields.put(key, value instanceof Enum<?> constant ? Views.word(constant) : value);
        });
        return fields;
    }
}
