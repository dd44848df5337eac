package org.switchhook.shell.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.karaf.shell.support.CommandException;
import org.junit.jupiter.api.Test;
import org.switchhook.api.operations.OperationException;

class RefusalTest {
    @Test
    void aRefusalIsWhatKarafShowsAsOneLineAndAFaultKeepsItsStack() {
        assertThatThrownBy(() -> Refusal.of(() -> {
                    throw new OperationException(OperationException.Kind.UNKNOWN, "no call " + (char) 0x1B);
                }))
                .isExactlyInstanceOf(CommandException.class)
                .extracting(refusal -> refusal.getMessage())
                .isEqualTo("no call \\u001b");
        assertThatThrownBy(() -> Refusal.of(() -> {
                    throw new ArithmeticException("a fault");
                }))
                .isExactlyInstanceOf(ArithmeticException.class);
    }
}
