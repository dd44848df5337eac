package org.switchhook.meetings;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.ToNumberPolicy;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.karaf.shell.support.table.ShellTable;
import org.switchhook.api.text.Texts;
import org.switchhook.text.json.AsciiJson;

/** Shows records as JSON and as tables, by the names of their components, so that the console and HTTP agree. */
public final class Rows {
    static final Gson GSON = new GsonBuilder()
            .setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE)
            .create();

    private Rows() {}

    /** A record or a list of them as maps, lists, texts, numbers and flags. */
    public static Object plain(Object value) {
        return GSON.fromJson(GSON.toJsonTree(value), Object.class);
    }

    /** Prints one JSON array, or a table with these columns. */
    public static void print(List<?> rows, boolean json, String... columns) {
        if (json) {
            System.out.println(AsciiJson.of(plain(rows)));
        } else {
            Table.print(rows, columns);
        }
    }

    /** Apart, as a server need not have Karaf's shell. */
    private static final class Table {
        static void print(List<?> rows, String... columns) {
            ShellTable table = new ShellTable();
            Stream.of(columns).forEach(key -> table.column(Character.toUpperCase(key.charAt(0)) + key.substring(1)));
            for (Object row : rows) {
                Map<?, ?> fields = (Map<?, ?>) plain(row);
                table.addRow()
                        .addContent(Stream.of(columns)
                                .map(key -> Texts.printable(String.valueOf(fields.get(key))))
                                .toArray());
            }
            table.print(System.out);
        }
    }
}
