package com.example.totp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.testkit.script.ScriptTester;

class TotpModuleTest {
    @TempDir
    Path home;

    /** The secret of door.scr and this half minute are those of RFC 6238, appendix B. */
    @Test
    void theDoorOpensForTheRightCode() throws IOException {
        ScriptTester tester = ScriptTester.in(home).at(ZonedDateTime.parse("2009-02-13T23:31:30Z"));
        String door = Files.readString(Path.of("scripts/door.scr"));

        assertEquals(List.of("let in"), tester.run(door, "005924").log());
        assertEquals(List.of("turned away"), tester.run(door, "005925").log());
    }

    @Test
    void aBadSecretIsAnErrorOfTheScript() throws IOException {
        String script = """
                    use totp
                    totp %code "not base 32!"
                    slog %script.error
                """;

        assertEquals(
                List.of("totp-bad-secret"),
                ScriptTester.in(home).run(script, "").log());
    }
}
