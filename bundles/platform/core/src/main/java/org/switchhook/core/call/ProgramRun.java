package org.switchhook.core.call;

import java.time.Duration;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.LineState;
import org.switchhook.api.call.Program;
import org.switchhook.api.dialect.ScriptRun;

/** A plug-in's own program as the script of its call. */
final class ProgramRun implements ScriptRun {
    private final Program program;
    private final String name;
    private final Call call;
    private boolean answering;
    private boolean begun;

    ProgramRun(Program program, String name, Call call) {
        this.program = program;
        this.name = name;
        this.call = call;
    }

    @Override
    public Progress run(int steps) {
        if (!answering && call.line().state() == LineState.RING) {
            answering = true;
            call.line().answer(0, Duration.ZERO, outcome -> answering = false);
        } else if (!begun && !answering && call.line().answered()) {
            begun = true;
            program.answered(call);
        }
        return call.line().state() == LineState.HANGUP ? Progress.FINISHED : Progress.WAITING;
    }

    @Override
    public boolean notAnswered(Cause cause) {
        program.failed(call, cause);
        return false;
    }

    @Override
    public void keyPressed(char key) {
        program.keyPressed(call, key);
    }

    @Override
    public void hungUp(Cause cause) {}

    @Override
    public String position() {
        return name;
    }
}
