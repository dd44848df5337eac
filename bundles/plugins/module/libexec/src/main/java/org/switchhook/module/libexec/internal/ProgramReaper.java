package org.switchhook.module.libexec.internal;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.loop.Worker;

/** Looks after the programs that no script waits for any more, with one thread for all. */
final class ProgramReaper {
    private static final Logger LOG = LoggerFactory.getLogger(ProgramReaper.class);
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(20);
    private static final int MOST_LOOKS_AFTER_EXIT = 50;

    private final BlockingQueue<Ward> arrivals = new LinkedBlockingQueue<>();
    private final List<Ward> wards = new ArrayList<>();
    /** Made here, because a thread keeps the class loaders of the code that made it, such as a dialect's. */
    private final Lanes lanes;

    private volatile boolean closed;
    private @Nullable Worker worker;

    private interface PipeWork {
        void run() throws IOException;
    }

    private static final class Ward {
        final Program program;
        final OptionalLong deadline;
        List<ProcessHandle> children = List.of();
        int looksAfterExit;

        Ward(Program program, OptionalLong deadline) {
            this.program = program;
            this.deadline = deadline;
        }

        void log(String message) {
            LOG.warn("{} {}", program.launch.callId(), message);
        }
    }

    ProgramReaper(Lanes lanes) {
        this.lanes = lanes;
    }

    /** Closes a program's input and lets it run on. Any thread. */
    void letRun(Program program) {
        admit(new Ward(program, OptionalLong.empty()));
    }

    /** Closes a program's input, and kills it with its children when it ends or its grace does. Any thread. */
    void end(Program program, Duration grace) {
        admit(new Ward(program, OptionalLong.of(System.nanoTime() + grace.toNanos())));
    }

    /** Cuts every grace short. Programs that may run on do so, but are no longer heard. */
    void close() throws InterruptedException {
        closed = true;
        Worker started;
        synchronized (this) {
            started = worker;
        }
        if (started != null) {
            started.cancel();
            var unused = started.awaitEnd(Duration.ofMinutes(1));
        }
    }

    private synchronized void admit(Ward ward) {
        arrivals.add(ward);
        if (worker == null) {
            worker = lanes.supervise("libexec", this::keep);
        }
    }

    private void keep() {
        while (!closed) {
            try {
                if (wards.isEmpty()) {
                    receive(arrivals.take());
                } else {
                    Thread.sleep(BETWEEN_LOOKS.toMillis());
                }
                look();
            } catch (InterruptedException closing) {
                break;
            }
        }
        look();
    }

    private void receive(Ward ward) {
        wards.add(ward);
        if (ward.deadline.isPresent() && ward.program.process.isAlive()) {
            ward.children = ward.program.process.descendants().toList();
        }
        attempt(ward, () -> {
            ward.program.flush();
            ward.program.pipes().input().close();
        });
    }

    private void look() {
        for (Ward ward; (ward = arrivals.poll()) != null; ) {
            receive(ward);
        }
        boolean last = closed;
        List<Ward> done = wards.stream()
                .filter(ward -> hasEnded(ward) || last || isOverdue(ward))
                .toList();
        List<Ward> doomed =
                done.stream().filter(ward -> ward.deadline.isPresent()).toList();
        if (!doomed.isEmpty()) {
            ProcessTrees.kill(
                    doomed.stream().map(ward -> ward.program).toList(),
                    doomed.stream().flatMap(ward -> ward.children.stream()).toList());
        }
        wards.removeAll(done);
        for (Ward ward : done) {
            if (ward.deadline.isEmpty() && ward.program.process.isAlive()) {
                attempt(ward, () -> discardOutput(ward.program.pipes()));
            }
            attempt(ward, ward.program.pipes()::close);
        }
    }

    private static boolean isOverdue(Ward ward) {
        return ward.deadline.isPresent() && System.nanoTime() - ward.deadline.getAsLong() >= 0;
    }

    /** Hears what a program has written, and tells whether that was the last. */
    private static boolean hasEnded(Ward ward) {
        Program program = ward.program;
        boolean ended = !program.process.isAlive();
        try {
            boolean allOutput = Program.readSome(
                    program.output,
                    ended,
                    line -> Post.parse(line, program.launch.callId()).ifPresent(post -> post.send(program.launch)));
            boolean allErrors = program.logErrors(ended, ward::log);
            return ended && ((allOutput && allErrors) || ++ward.looksAfterExit > MOST_LOOKS_AFTER_EXIT);
        } catch (IOException e) {
            program.remark("its output cannot be read: " + e, ward::log);
            return ended;
        }
    }

    /** Without a reader, the program's next write would kill it. Each {@code cat} ends when the program does. */
    private static void discardOutput(Pipes pipes) throws IOException {
        for (Pipe pipe : List.of(pipes.output(), pipes.errors())) {
            new ProcessBuilder("cat")
                    .redirectInput(pipe.path())
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
        }
    }

    private static void attempt(Ward ward, PipeWork step) {
        try {
            step.run();
        } catch (IOException e) {
            ward.program.remark("its pipes cannot be closed: " + e, ward::log);
        }
    }
}
