package org.switchhook.driver.sip.internal.command;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.karaf.shell.support.table.ShellTable;
import org.switchhook.api.text.Texts;
import org.switchhook.text.json.AsciiJson;

/** Prints rows as a table, or as one JSON array. */
final class Listing {
    private Listing() {}

    static void print(List<Map<String, Object>> rows, Collection<String> columns, boolean json) {
        if (json) {
            System.out.println(AsciiJson.of(rows));
            return;
        }
        ShellTable table = new ShellTable();
        columns.forEach(key -> table.column(Character.toUpperCase(key.charAt(0)) + key.substring(1)));
        rows.forEach(row -> table.addRow()
                .addContent(columns.stream()
                        .map(key -> Texts.printable(String.valueOf(row.get(key))))
                        .toArray()));
        table.print(System.out);
    }
}
