package org.switchhook.module.conference.internal;

import java.util.Optional;
import org.switchhook.api.call.Call;
import org.switchhook.api.meeting.Rooms.Supervision;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.KeyListener;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.SyntaxException;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.api.module.Wait;
import org.switchhook.api.operations.OperationException;
import org.switchhook.meetings.Names;
import org.switchhook.meetings.Results;

/** The commands {@code supervise} and {@code consult}. */
final class CallWords {
    private static final int LONGEST_NUMBER = 32;

    private final WarmTransfer transfer;

    CallWords(WarmTransfer transfer) {
        this.transfer = transfer;
    }

    void define(Vocabulary words) {
        words.command("supervise", CallWords::supervise)
                .members("listen", "whisper", "join")
                .arguments(1, 1);
        words.command("consult", this::consult).arguments(0, 1).keywords("key").closedBy("endconsult");
        words.command("endconsult", statement -> context -> context.closeBlock(false))
                .arguments(0, 0);
    }

    private static Action supervise(Statement statement) {
        Supervision mode = statement.member().isEmpty()
                ? Supervision.LISTEN
                : Names.constant(Supervision.class, statement.member());
        Argument name = statement.argument(0, "");
        return context -> {
            String target = context.findCall(name.text(context))
                    .filter(id -> !id.equals(context.call().details().id()))
                    .orElseThrow(() -> new CommandException("peer-missing"));
            Results.afterAnswer(context, answered -> {
                Wait wait = context.block();
                Supervisor supervisor = new Supervisor(context.call(), target, mode, () -> wait.resume(resumed -> {}));
                wait.onInterrupt(() -> {
                    supervisor.cancel();
                    wait.resume(elsewhere -> {});
                });
            });
        };
    }

    private Action consult(Statement statement) {
        Argument destination = statement.argument(0, "");
        Argument key = statement.keyword("key", "*");
        if (key.literal().filter(text -> !text.matches("[0-9*a-d]")).isPresent()) {
            throw new SyntaxException(key, "expected one of the keys 0-9 * a-d but found '" + key.source() + "'");
        }
        return context -> context.openBlock(
                new TransferKeys(context.call(), destination.text(context), key.text(context)), () -> {});
    }

    /** The key consults and then merges, and {@code #} ends a number or drops the third party. */
    private final class TransferKeys implements KeyListener {
        private final Call call;
        private final String destination;
        private final String key;
        private Optional<StringBuilder> number = Optional.empty();
        private String third = "";

        TransferKeys(Call call, String destination, String key) {
            this.call = call;
            this.destination = destination;
            this.key = key;
        }

        @Override
        public boolean pressed(char pressed) {
            if (number.isPresent()) {
                enter(number.get(), pressed);
            } else if (pressed == '#' && call.server().findCall(third).isPresent()) {
                call.calls().withCall(third, other -> {
                    other.cancel();
                    return true;
                });
            } else if (!key.equals(String.valueOf(pressed))) {
                return false;
            } else if (transfer.isConsulting(call)) {
                Results.onLoop(call, transfer.merge(call.details().id()), room -> {}, this::warn);
            } else if (destination.isEmpty()) {
                number = Optional.of(new StringBuilder());
            } else {
                dial(destination);
            }
            return true;
        }

        private void enter(StringBuilder digits, char pressed) {
            if (Character.isDigit(pressed) && digits.length() < LONGEST_NUMBER) {
                digits.append(pressed);
                return;
            }
            number = Optional.empty();
            if (pressed == '#' && !digits.isEmpty()) {
                dial(digits.toString());
            }
        }

        private void dial(String party) {
            Results.onLoop(call, transfer.consult(call.details().id(), party), id -> third = id, this::warn);
        }

        private void warn(OperationException refusal) {
            call.warn("there is no transfer: " + refusal.getMessage());
        }
    }
}
