package org.switchhook.module.conference.internal;

import java.util.Map;
import java.util.Optional;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.Program;
import org.switchhook.api.meeting.Rooms.Supervision;

/** The call that an operator places to a supervisor, who changes the mode with 4, 5 and 6. */
final class SupervisorCall implements Program {
    private static final Map<Character, Supervision> KEYS =
            Map.of('4', Supervision.LISTEN, '5', Supervision.WHISPER, '6', Supervision.JOIN);

    private final String target;
    private final Supervision mode;
    private Optional<Supervisor> supervisor = Optional.empty();

    SupervisorCall(String target, Supervision mode) {
        this.target = target;
        this.mode = mode;
    }

    @Override
    public void answered(Call call) {
        supervisor =
                Optional.of(new Supervisor(call, target, mode, () -> call.line().release(Cause.NORMAL)));
    }

    @Override
    public void keyPressed(Call call, char key) {
        Supervision wanted = KEYS.get(key);
        if (wanted != null) {
            supervisor.ifPresent(current -> current.setMode(wanted));
        }
    }
}
