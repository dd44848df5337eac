package org.switchhook.shell.internal;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apache.karaf.shell.support.CommandException;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.text.Texts;

/** A command's no. Karaf logs every other kind of exception as an error, with its stack. */
final class Refusal extends CommandException {
    private static final long serialVersionUID = 1L;

    private Refusal(Exception cause) {
        super(
                String.valueOf(cause.getMessage()).lines().map(Texts::printable).collect(Collectors.joining("\n")),
                cause);
    }

    /** Runs a command, and tells its refusals from its faults. */
    static @Nullable Object of(Callable<@Nullable Object> command) throws Exception {
        try {
            return command.call();
        } catch (RuntimeException | IOException | CallRefusedException e) {
            boolean meant = !(e instanceof RuntimeException)
                    || e instanceof OperationException
                    || e instanceof IllegalArgumentException
                    || e instanceof IllegalStateException;
            throw meant && e.getMessage() != null ? new Refusal(e) : e;
        }
    }
}
