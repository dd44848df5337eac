package org.switchhook.shell.internal;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apache.karaf.shell.support.CommandException;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.text.Texts;

/**
 * A command's no. It travels as the cause of a {@link CommandException}, which Karaf knows by its name and shows as one line;
 * any other exception is logged with its stack.
 */
final class Refusal extends Exception {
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
            if (!meant || e.getMessage() == null) {
                throw e;
            }
            Refusal refusal = new Refusal(e);
            throw new CommandException(refusal.getMessage(), refusal);
        }
    }
}
