package org.switchhook.cli.script;

import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.List;
import org.switchhook.api.simulation.KeyPlan;

/**
 * One call of a scenario file, and what it must do.
 *
 * @param line where it starts in its file
 * @param script the script's file, relative to the scenario's, or empty text for the one of the same name
 */
record Scenario(
        String name,
        int line,
        String script,
        String section,
        String caller,
        ZonedDateTime start,
        Duration limit,
        KeyPlan keys,
        List<Values.Party> parties,
        List<Values.Other> others,
        List<TrialCall.Event> expected) {
    /** Only the kinds of event that a scenario mentions are compared; a failed plug-in always is. */
    boolean compares(TrialCall.Kind kind) {
        return kind == TrialCall.Kind.FAILURE || expected.stream().anyMatch(event -> event.kind() == kind);
    }

    /** What must happen. An expectation with no text only says that there must be no other event of its kind. */
    List<String> transcript() {
        return expected.stream()
                .filter(event -> !event.text().isEmpty())
                .map(TrialCall.Event::toString)
                .toList();
    }
}
