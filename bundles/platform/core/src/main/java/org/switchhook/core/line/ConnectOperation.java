package org.switchhook.core.line;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.ChildListener;
import org.switchhook.api.call.Dial;
import org.switchhook.api.call.Join;
import org.switchhook.api.call.NotPlacedException;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.codec.SampleSource;
import org.switchhook.core.media.LineAudio;

/** Rings parties, and is bridged to the one who wins. */
final class ConnectOperation extends AwaitJoinOperation {
    private final LineTools tools;
    private final Dial dial;
    private final List<String> ids = new ArrayList<>();
    private final List<Attempt> live = new ArrayList<>();

    ConnectOperation(LineTools tools, LineAudio media, Peers peers, Dial dial, IntFunction<SampleSource> tone) {
        super(tools.loop(), media, peers, new Join("", dial.longest(), true), dial.timeout(), tone);
        this.tools = tools;
        this.dial = dial;
    }

    /** The id of each party's call, or empty text. */
    List<String> ids() {
        while (ids.size() < dial.parties().size()) {
            ids.add("");
        }
        return List.copyOf(ids);
    }

    /** The parties ring while the line is still being answered, and if none can be tried it is not answered at all. */
    @Override
    void prepare() {
        Cause refusal = Cause.NOT_FOUND;
        for (Dial.Party party : dial.parties()) {
            Attempt attempt = new Attempt(party.listener());
            try {
                attempt.id = peers.start(party.request(), attempt);
                live.add(attempt);
            } catch (NotPlacedException e) {
                tools.warn().accept("no call is placed: " + e.getMessage());
                refusal = e.reason();
            }
            ids.add(attempt.id);
        }
        if (live.isEmpty()) {
            finish(Outcome.failed(refusal));
        }
    }

    @Override
    boolean wants(String callId) {
        return live.stream().anyMatch(attempt -> attempt.id.equals(callId));
    }

    /** Of several parties, none may drown the tone with an announcement of its own. */
    @Override
    boolean awaitsOnly(String callId) {
        return dial.parties().size() == 1 && admits(callId);
    }

    @Override
    boolean take(Bridge bridge) {
        boolean taken = super.take(bridge);
        if (taken) {
            giveUpAllBut(bridge.waiter().peerId());
        }
        return taken;
    }

    /** The party that was bridged hears of the parting, and its script may go on. */
    @Override
    void finished() {
        giveUpAllBut(end().map(Bridge.End::peerId).orElse(""));
        List.copyOf(live).forEach(attempt -> attempt.conclude(Cause.CANCELLED));
    }

    private void giveUpAllBut(String winner) {
        List<Attempt> losers =
                live.stream().filter(attempt -> !attempt.id.equals(winner)).toList();
        losers.forEach(attempt -> peers.cancel(attempt.id, !winner.isEmpty()));
        losers.forEach(attempt -> attempt.conclude(Cause.CANCELLED));
    }

    private final class Attempt implements ChildListener {
        private final ChildListener listener;
        private String id = "";
        private boolean answered;

        Attempt(ChildListener listener) {
            this.listener = listener;
        }

        @Override
        public void answered() {
            if (live.contains(this)) {
                answered = true;
                listener.answered();
                if (dial.winner() == Dial.Winner.FIRST_TO_ANSWER) {
                    giveUpAllBut(id);
                }
            }
        }

        @Override
        public void failed(Cause cause) {
            if (conclude(cause) && live.isEmpty() && end().isEmpty()) {
                finish(Outcome.failed(cause));
                abort(Outcome.Status.FAILED);
            }
        }

        @Override
        public void ended() {
            failed(Cause.FAILURE);
        }

        boolean conclude(Cause cause) {
            if (!live.remove(this)) {
                return false;
            }
            if (answered) {
                listener.ended();
            } else {
                listener.failed(cause);
            }
            return true;
        }
    }
}
