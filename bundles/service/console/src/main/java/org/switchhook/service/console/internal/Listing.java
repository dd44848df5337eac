package org.switchhook.service.console.internal;

import java.io.PrintStream;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.karaf.shell.support.table.ShellTable;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.text.Json;
import org.switchhook.api.text.Texts;

/** Rows with named columns, shown as a table or as JSON from one description, so that the two cannot disagree. */
public final class Listing<T> {
    private final Map<String, Function<T, Object>> columns = new LinkedHashMap<>();
    private final Set<String> jsonOnly = new HashSet<>();

    public Listing<T> column(String key, Function<T, Object> value) {
        columns.put(key, value);
        return this;
    }

    /** A column that would make the table too wide. */
    public Listing<T> jsonColumn(String key, Function<T, Object> value) {
        jsonOnly.add(key);
        return column(key, value);
    }

    public Map<String, Object> fields(T row) {
        Map<String, Object> fields = new LinkedHashMap<>();
        columns.forEach((key, column) -> {
            Object value = column.apply(row);
            fields.put(key, value instanceof Enum<?> constant ? constant.name().toLowerCase(Locale.ROOT) : value);
        });
        return fields;
    }

    public void print(Collection<T> rows, boolean json, PrintStream out) {
        if (json) {
            out.println(Json.of(rows.stream().map(this::fields).toList()));
            return;
        }
        ShellTable table = new ShellTable();
        List<String> shown =
                columns.keySet().stream().filter(key -> !jsonOnly.contains(key)).toList();
        shown.forEach(key -> table.column(Character.toUpperCase(key.charAt(0)) + key.substring(1)));
        for (T row : rows) {
            table.addRow()
                    .addContent(shown.stream()
                            .map(fields(row)::get)
                            .map(Listing::cell)
                            .toArray());
        }
        table.print(out);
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
}
