package org.switchhook.module.recording.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.stream.Stream;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Calls;
import org.switchhook.api.call.MixMember;
import org.switchhook.api.call.Recorder;
import org.switchhook.api.event.EventType;
import org.switchhook.api.event.Facts;
import org.switchhook.api.server.FileName;
import org.switchhook.meetings.Names;

/** What scripts and operators do to the background recordings of a call. */
public final class CallRecordings {
    private CallRecordings() {}

    /** What can be done. */
    public enum Order {
        START,
        PAUSE,
        RESUME,
        STOP,
        LIST
    }

    /** One that is under way, with its path under {@code files/}. */
    public record Listed(String file, boolean paused) {}

    /**
     * Acts on a call of this node, and lists the recordings that were affected. A pause, a resumption and a listing reach those of the call
     * that is bridged to it, of its room and of the room's other members too, since a card number is heard in all of them.
     *
     * @param file for a start, or empty text for one under {@code files/calls/}
     */
    public static CompletionStage<List<Listed>> order(
            Calls calls, String id, Order order, String file, Recorder.Channels channels) {
        return calls.withCall(id, call -> {
                    CompletionStage<List<Listed>> all =
                            CompletableFuture.completedFuture(apply(call, order, file, channels));
                    for (String listener :
                            order == Order.START || order == Order.STOP ? List.<String>of() : listenersOf(call)) {
                        all = all.thenCombine(
                                calls.withCall(listener, other -> apply(other, order, file, channels))
                                        .exceptionally(gone -> List.of()),
                                (some, more) -> Stream.concat(some.stream(), more.stream())
                                        .distinct()
                                        .toList());
                    }
                    return all;
                })
                .thenCompose(Function.identity());
    }

    /** The other calls that hear this one. A warm transfer has turned its bridge into a mix. */
    private static List<String> listenersOf(Call call) {
        String id = call.details().id();
        Stream<String> mixed = call.calls().mixes().stream()
                .map(mix -> call.calls().membersOf(mix).stream()
                        .map(MixMember::callId)
                        .toList())
                .filter(members -> members.contains(id))
                .flatMap(List::stream);
        return Stream.concat(call.line().peer().stream(), mixed)
                .filter(other -> !other.equals(id))
                .toList();
    }

    private static List<Listed> apply(Call call, Order order, String file, Recorder.Channels channels) {
        List<Recorder> recorders = order == Order.START
                ? List.of(start(call, file, channels))
                : call.line().recorders();
        if (order == Order.STOP) {
            // A room's recording is the room's to stop.
            recorders =
                    recorders.stream().filter(recorder -> !recorder.isOfMix()).toList();
            recorders.forEach(Recorder::stop);
        } else if (order == Order.PAUSE || order == Order.RESUME) {
            recorders.forEach(recorder -> recorder.setPaused(order == Order.PAUSE));
            if (!recorders.isEmpty()) {
                call.publish(EventType.kept("recording." + Names.word(order)), "", Facts.NONE);
            }
        }
        Path files = call.server().home().files();
        return recorders.stream()
                .map(recorder -> new Listed(files.relativize(recorder.file()).toString(), recorder.isPaused()))
                .toList();
    }

    private static Recorder start(Call call, String file, Recorder.Channels channels) {
        String name = file.isEmpty()
                ? "calls/" + call.details().id() + "-"
                        + UUID.randomUUID().toString().substring(0, 8)
                : file;
        return call.line().recordInBackground(new FileName(name, "", "", "wav", "", ""), channels);
    }
}
