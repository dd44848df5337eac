package org.switchhook.dialect.ccscript.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.module.KeyListener;
import org.switchhook.api.module.Strings;

/** Finds the handlers of signals, named events and errors, and delivers to them. */
final class Dispatcher {
    static final String NO_ERROR = "none";
    private static final int LONGEST_NAME = 256;

    private final Interpreter run;
    String error = NO_ERROR;

    Dispatcher(Interpreter run) {
        this.run = run;
    }

    boolean raise(String... alternatives) {
        for (String alternative : alternatives) {
            String name = alternative.isEmpty() ? "" : alternative.substring(1);
            if (alternative.startsWith("!")) {
                return fail(name);
            }
            if (alternative.startsWith("^") ? signal(Signals.number(name)) : event(name)) {
                return true;
            }
        }
        return false;
    }

    boolean fail(String name) {
        error = Strings.cut(name, LONGEST_NAME);
        if (run.call().tracing()) {
            run.call().trace(run.position() + ": error " + error);
        }
        return event("error:" + error) || signal(Signals.ERROR);
    }

    /** A key that no input command takes is heard by a block, or if some key handler is in force. */
    void key(char key) {
        if (!anyBlock(loop -> loop.pressed(key)) && hasKeyHandler()) {
            run.call().line().digits().append(key);
            signal(Signals.number(KeyListener.nameOf(key)));
        }
    }

    boolean listensForKeys() {
        return anyBlock(Loop::listens) || hasKeyHandler();
    }

    private boolean hasKeyHandler() {
        return IntStream.rangeClosed(Signals.FIRST_KEY, Signals.LAST_KEY).anyMatch(signal -> handling(signal) != null);
    }

    private boolean anyBlock(Predicate<Loop> test) {
        return run.top.innermost(test) != null;
    }

    void hangUp() {
        if (run.transfers().exiting()) {
            return;
        }
        for (Activation open = run.top; open != null; open = open.caller) {
            if (open.section.handler(Signals.EXIT) >= 0) {
                deliver(open, Signals.EXIT);
                return;
            }
        }
        run.transfers().exit("");
    }

    List<String> labels(String eventClass) {
        String prefix = eventClass + ":";
        List<String> names = new ArrayList<>();
        for (Activation open = run.top; open != null; open = open.visibleCaller()) {
            for (EventLabel label : open.section.events()) {
                if (label.pattern() == null && label.name().startsWith(prefix)) {
                    names.add(label.name().substring(prefix.length()));
                }
            }
        }
        return names;
    }

    private boolean signal(int signal) {
        Activation open =
                signal < 0 || (signal == Signals.EXIT && run.transfers().exiting()) ? null : handling(signal);
        if (open != null) {
            deliver(open, signal);
        }
        return open != null;
    }

    private void deliver(Activation open, int signal) {
        if (signal == Signals.EXIT) {
            run.transfers().beginExit();
        }
        run.transfers().land(open, open.section, open.section.handler(signal));
    }

    private @Nullable Activation handling(int signal) {
        boolean inherited = signal != Signals.ERROR && signal != Signals.TIMEOUT;
        Activation open = run.transfers().initializing() ? null : run.top;
        while (open != null && (open.step().blocked() & Signals.bit(signal)) == 0) {
            if (open.section.handler(signal) >= 0) {
                return open;
            }
            open = inherited ? open.visibleCaller() : null;
        }
        return null;
    }

    private boolean event(String written) {
        if (run.transfers().initializing()) {
            return false;
        }
        String name = Strings.lower(Strings.cut(written, LONGEST_NAME));
        Activation outermost = run.top;
        for (Activation open = run.top; open != null; open = open.visibleCaller()) {
            EventLabel label = match(open.section, name);
            if (label != null) {
                run.transfers().land(open, label.body(), label.step());
                return true;
            }
            outermost = open;
        }
        Section subroutine = outermost.section.unit().catches().get(name);
        if (subroutine == null || !Transfers.hasFrame(run.top)) {
            return false;
        }
        run.transfers().enter(subroutine, run.top.scope, false);
        return true;
    }

    static @Nullable EventLabel match(Section section, String name) {
        int start = 0;
        do {
            String rest = name.substring(start);
            for (EventLabel label : section.events()) {
                if (label.matches(rest)) {
                    return label;
                }
            }
            start = name.indexOf(':', start) + 1;
        } while (start > 0);
        return null;
    }
}
