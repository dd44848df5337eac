package org.switchhook.testkit.script;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.api.simulation.SimulatedCaller;
import org.switchhook.standalone.CallNotes;
import org.switchhook.standalone.Simulation;

/**
 * Calls scripts on the simulated line, with the real core, in virtual time. Every plug-in on the class path takes part,
 * the one being built included.
 */
public final class ScriptTester {
    private static final Duration LONGEST_CALL = Duration.ofMinutes(10);

    private final Simulation.Setup setup;

    private ScriptTester(Simulation.Setup setup) {
        this.setup = setup;
    }

    /** Works in a home, which may be an empty folder. */
    public static ScriptTester in(Path home) {
        return new ScriptTester(Simulation.Setup.of(home));
    }

    /** With calls that begin at this time. */
    public ScriptTester at(ZonedDateTime time) {
        return new ScriptTester(setup.startingAt(time));
    }

    /** With further services of the api, such as a module that the test has given a fake database. */
    public ScriptTester with(Object... services) {
        return new ScriptTester(setup.with(services));
    }

    /** Saves a ccScript as {@code scripts/test.scr} and calls it. */
    public Transcript run(String script, String keys) throws IOException {
        Files.writeString(Files.createDirectories(setup.home().scripts()).resolve("test.scr"), script);
        return call("test", keys);
    }

    /** Calls one of the home's scripts; the caller does as the {@linkplain KeyPlan keys} say. */
    public Transcript call(String script, String keys) throws IOException {
        KeyPlan plan = KeyPlan.parse(keys);
        return call(script, () -> plan);
    }

    /** The test fails if a script does not compile, a plug-in throws, or the call lasts ten minutes. */
    public Transcript call(String script, SimulatedCaller caller) throws IOException {
        try (Simulation simulation = new Simulation(setup);
                Stream<Path> files = Files.list(setup.home().scripts())) {
            List<String> errors = simulation.load(files.sorted().toList()).stream()
                    .flatMap(status -> status.diagnostics().stream())
                    .filter(Diagnostic::isError)
                    .map(Diagnostic::render)
                    .toList();
            assertTrue(errors.isEmpty(), () -> String.join("\n", errors));
            CallNotes notes = new CallNotes();
            simulation.observe(notes);
            String id = simulation.dial(new CallOffer(script, "5550100", "", Map.of()), caller);
            boolean ended = simulation.finish(LONGEST_CALL);
            if (!notes.failures.isEmpty()) {
                fail("a plug-in failed: " + notes.failures.get(0), notes.failures.get(0));
            }
            assertTrue(ended, () -> "the call does not end; it logged " + notes.logs);
            return new Transcript(
                    notes.logs,
                    notes.played,
                    notes.warnings,
                    notes.endingOf(id).orElse(Cause.FAILURE),
                    Duration.ofNanos(simulation.loop().nanoTime()));
        } catch (CallRefusedException e) {
            throw new AssertionError("the call is refused: " + e.getMessage(), e);
        }
    }
}
