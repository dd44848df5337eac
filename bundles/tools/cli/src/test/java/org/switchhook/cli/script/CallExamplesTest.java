package org.switchhook.cli.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchhook.cli.Cli;

/** Runs the scenarios of the examples that record and place calls. */
class CallExamplesTest {
    @ParameterizedTest
    @ValueSource(strings = {"attendant", "voicemail", "reminder", "front-desk"})
    void everyScenarioPasses(String example) {
        String[] arguments = {"script", "test", "../../../examples/" + example};
        StringWriter output = new StringWriter();
        PrintWriter writer = new PrintWriter(output);
        int status = Cli.commandLine(arguments).setOut(writer).setErr(writer).execute(arguments);
        assertThat(status).as("%s", output).isZero();
    }
}
