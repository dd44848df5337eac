package org.switchhook.api.simulation;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.LineEvent;
import org.switchhook.api.text.Texts;

/**
 * How a simulated party takes a call. As text it is {@code answers} or {@code machine}, each with an optional {@link
 * KeyPlan}, or one of {@code fax busy noanswer invalid failed dnd away offline nocodec}.
 * After {@code phone} it describes one device of a registered user, which may also be {@code pickup} and a colleague's name.
 *
 * @param result {@link Cause#NORMAL} for an answer, {@link Cause#NO_ANSWER} to ring for ever, else why the call fails
 * @param detected what the line notices of whoever answers
 * @param party who is on the line after the answer
 * @param phone present for a user's device: the colleague who picks up its calls, or empty text
 */
public record Destination(Cause result, Optional<LineEvent> detected, SimulatedCaller party, Optional<String> phone) {
    private static final Map<String, Cause> FAILURES = new TreeMap<>(Map.of(
            "busy",
            Cause.BUSY,
            "noanswer",
            Cause.NO_ANSWER,
            "invalid",
            Cause.NOT_FOUND,
            "failed",
            Cause.FAILURE,
            "dnd",
            Cause.DO_NOT_DISTURB,
            "away",
            Cause.AWAY,
            "offline",
            Cause.OFFLINE,
            "nocodec",
            Cause.INCOMPATIBLE));

    /** One that is no registered telephone. */
    public Destination(Cause result, Optional<LineEvent> detected, SimulatedCaller party) {
        this(result, detected, party, Optional.empty());
    }

    /** A party who answers. */
    public static Destination answering(SimulatedCaller party) {
        return new Destination(Cause.NORMAL, Optional.empty(), party);
    }

    /**
     * Reads the text form.
     *
     * @throws IllegalArgumentException with a message that names the fault
     */
    public static Destination parse(String text) {
        String[] words = text.strip().toLowerCase(Locale.ROOT).split("\\s+", 2);
        if (words[0].equals("phone")) {
            return phone(words.length > 1 ? words[1] : "answers");
        }
        KeyPlan keys = KeyPlan.parse(words.length > 1 ? words[1] : "");
        return switch (words[0]) {
            case "answers" -> answering(() -> keys);
            case "machine" -> new Destination(Cause.NORMAL, Optional.of(LineEvent.MACHINE), () -> keys);
            case "fax" -> new Destination(Cause.NORMAL, Optional.of(LineEvent.FAX), () -> keys);
            default -> {
                Cause failure = FAILURES.get(words[0]);
                if (failure == null) {
                    throw new IllegalArgumentException("expected answers, machine, fax, phone, "
                            + String.join(", ", FAILURES.keySet()) + " but found '" + Texts.printable(words[0]) + "'");
                }
                yield new Destination(failure, Optional.empty(), () -> keys);
            }
        };
    }

    private static Destination phone(String how) {
        String[] words = how.split("\\s+", 3);
        boolean pickedUp = words[0].equals("pickup");
        if (words[0].equals("phone") || (pickedUp && words.length < 2)) {
            throw new IllegalArgumentException(
                    "expected how the phone takes a call, such as 'phone answers' or 'phone pickup 202'");
        }
        Destination device = parse(pickedUp ? "answers " + (words.length > 2 ? words[2] : "") : how);
        return new Destination(device.result, device.detected, device.party, Optional.of(pickedUp ? words[1] : ""));
    }
}
