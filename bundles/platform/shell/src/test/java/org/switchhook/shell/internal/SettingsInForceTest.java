package org.switchhook.shell.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.config.Schema;
import org.switchhook.config.ValueType;

class SettingsInForceTest {
    @Test
    void eachValueNamesItsSourceAndARefusedLineLeavesTheOneBefore(@TempDir Path etc) throws IOException {
        Schema schema = new Schema("a.cfg", "");
        schema.key("limit", ValueType.number(1, 9), "1", "");
        schema.key("password", ValueType.SECRET, "", "");
        schema.key("port", ValueType.number(1, 9), "2", "").variable("A_PORT");
        schema.key("rate", ValueType.number(1, 9), "3", "");
        SettingsInForce settings = new SettingsInForce(schema, etc, Map.of("A_PORT", "7"));
        Files.writeString(etc.resolve("a.cfg"), "limit = 5\n");
        settings.read();
        Files.writeString(etc.resolve("a.cfg"), "password = swordfish\nlimit = many\nport = 4\n");
        assertThat(settings.read().values())
                .map(each -> each.key() + " " + each.value() + " " + each.byDefault() + " " + each.source())
                .containsExactly(
                        "limit 5 1 line 2 is refused: 'many' is not a number from 1 to 9",
                        "password ********  line 1",
                        "port 7 2 A_PORT",
                        "rate 3 3 default");
    }
}
