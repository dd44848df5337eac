package org.switchhook.cli.doctor;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchhook.config.Key;
import org.switchhook.config.Schema;

/** The manual's reference of settings, made from their declarations. */
final class SettingsPage {
    private SettingsPage() {}

    static String markdown(List<Schema> schemas) {
        StringBuilder page = new StringBuilder("""
                # Reference of settings

                `switchhook doctor --settings` prints this page from what the installed bundles declare. [Settings](settings.md) says how
                the files are written. A word in capitals in a key stands for any name, and brackets enclose what may be left out.
                """);
        for (Schema schema : schemas) {
            page.append("\n## ")
                    .append((schema.file() + " " + code(schema.heading())).strip())
                    .append("\n\n")
                    .append(schema.purpose());
            page.append("\n\n| Key | Value | Default | Meaning |\n|---|---|---|---|\n");
            for (Key<?> key : schema.keys()) {
                page.append(Stream.of(
                                code(key.name()),
                                key.type().description() + (key.isSecret() ? ", never shown" : ""),
                                code(key.byDefault()),
                                key.description())
                        .collect(Collectors.joining(" | ", "| ", " |\n")));
            }
        }
        return page.toString();
    }

    private static String code(String text) {
        return text.isEmpty() ? "" : "`" + text + "`";
    }
}
