package org.switchhook.module.conference.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.switchhook.api.call.AudioPipe;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Tap;
import org.switchhook.api.event.EventType;
import org.switchhook.api.event.Fact;
import org.switchhook.api.event.Facts;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.meeting.Rooms.Supervision;
import org.switchhook.meetings.Names;
import org.switchhook.meetings.Results;

/** One call's listening in on another, and its speaking into it. It runs on the supervisor's loop. */
final class Supervisor implements Cancellable {
    private static final EventType SUPERVISED = EventType.kept("supervised");
    private static final Fact<String> BY = Fact.text("supervisor");

    private final Call call;
    private final String target;
    private final List<Cancellable> listening = new ArrayList<>();
    private final List<Cancellable> speaking = new ArrayList<>();
    private int changes;
    private boolean over;

    /** @param ended runs when the other call is over */
    Supervisor(Call call, String target, Supervision mode, Runnable ended) {
        this.call = call;
        this.target = target;
        AudioPipe heard = call.calls().newPipe();
        AudioPipe said = call.calls().newPipe();
        Runnable end = () -> {
            if (!over) {
                cancel();
                ended.run();
            }
        };
        listening.add(call.line().addSource(heard::reader));
        listening.add(call.line().addSource(said::reader));
        CompletionStage<Cancellable> tap = call.calls().attach(target, other -> {
            other.onEnd(() -> call.post(end));
            return other.line().overhear(new Tap() {
                @Override
                public void heard(short[] samples, int count, int rate) {
                    heard.write(samples, count, rate);
                }

                @Override
                public boolean hearsBothWays() {
                    return true;
                }

                @Override
                public void said(short[] samples, int count, int rate) {
                    said.write(samples, count, rate);
                }
            });
        });
        listening.add(onLoopOf(call, target, tap));
        Results.onLoop(call, tap, attached -> {}, gone -> end.run());
        call.onEnd(this::cancel);
        setMode(mode);
    }

    /** Lets only the party of another call hear this one. */
    static Cancellable whisper(Call call, String to) {
        AudioPipe pipe = call.calls().newPipe();
        Cancellable tap = call.line().tap(pipe::write);
        Cancellable source =
                onLoopOf(call, to, call.calls().attach(to, other -> other.line().whisper(pipe::reader)));
        return () -> {
            tap.cancel();
            source.cancel();
        };
    }

    /** The other call's record says who has listened, and how. */
    void setMode(Supervision mode) {
        stopSpeaking();
        int change = changes;
        CompletionStage<Optional<String>> peer = call.calls().withCall(target, other -> {
            other.publish(
                    SUPERVISED, Names.word(mode), Facts.of(BY, call.details().id()));
            return other.line().peer();
        });
        Results.onLoop(
                call,
                peer,
                bridged -> {
                    if (change == changes && mode != Supervision.LISTEN) {
                        speaking.add(whisper(call, target));
                        bridged.filter(id -> mode == Supervision.JOIN).ifPresent(id -> speaking.add(whisper(call, id)));
                    }
                },
                gone -> {});
    }

    @Override
    public void cancel() {
        over = true;
        stopSpeaking();
        listening.forEach(Cancellable::cancel);
        listening.clear();
    }

    private void stopSpeaking() {
        changes++;
        speaking.forEach(Cancellable::cancel);
        speaking.clear();
    }

    /** What was left on another call's line is cancelled on that call's loop. */
    private static Cancellable onLoopOf(Call call, String other, CompletionStage<Cancellable> left) {
        return () -> left.thenAccept(attached -> call.calls().withCall(other, same -> {
            attached.cancel();
            return true;
        }));
    }
}
