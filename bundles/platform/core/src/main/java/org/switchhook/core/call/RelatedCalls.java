package org.switchhook.core.call;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.ChildListener;
import org.switchhook.api.call.NotPlacedException;
import org.switchhook.api.dialect.ScriptRun;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.core.line.Bridge;
import org.switchhook.core.line.Peers;
import org.switchhook.core.media.MediaRelay;

/** A call's dealings with other calls. They know each other by id alone, so none keeps another's plug-ins loaded. */
final class RelatedCalls implements Peers {
    private static final int MAX_CHILDREN = 256;

    private final Switchboard switchboard;
    private final CallDetails self;
    private final Map<String, ChildListener> children = new HashMap<>();

    RelatedCalls(Switchboard switchboard, CallDetails self) {
        this.switchboard = switchboard;
        this.self = self;
    }

    @Override
    public String start(CallRequest request, ChildListener listener) throws NotPlacedException {
        if (children.size() >= MAX_CHILDREN) {
            throw new NotPlacedException(
                    Cause.UNAVAILABLE, "a call may have " + MAX_CHILDREN + " others under way at most");
        }
        try {
            String id = switchboard.setup().place(request, Optional.of(self));
            children.put(id, listener);
            return id;
        } catch (CallRefusedException e) {
            throw new NotPlacedException(e.reason(), String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void cancel(String id, boolean answeredElsewhere) {
        switchboard
                .calls()
                .find(id)
                .map(CallSession::asCall)
                .ifPresent(answeredElsewhere ? Call::cancelAsAnsweredElsewhere : Call::cancel);
    }

    /** @param last whether the parent hears nothing more of this call */
    void tellParent(Consumer<ChildListener> news, boolean last) {
        String id = self.id();
        switchboard
                .calls()
                .find(self.offer().attribute(CallOffer.PARENT))
                .ifPresent(parent -> parent.asCall().post(() -> {
                    Map<String, ChildListener> siblings = parent.relatedCalls().children;
                    Optional.ofNullable(last ? siblings.remove(id) : siblings.get(id))
                            .ifPresent(news);
                }));
    }

    /** Plays this call's early audio to its parent, if that waits to be connected to it. */
    void letParentHear(MediaRelay audio) {
        String id = self.id();
        switchboard
                .calls()
                .find(self.offer().attribute(CallOffer.PARENT))
                .ifPresent(parent ->
                        parent.asCall().post(() -> parent.machine().bridging().overhear(id, audio)));
    }

    @Override
    public String ownId() {
        return self.id();
    }

    @Override
    public Optional<String> find(String name) {
        return switchboard.calls().idOf(name);
    }

    @Override
    public CompletionStage<Reply> offer(String id, Bridge bridge, boolean announce) {
        return switchboard
                .calls()
                .find(id)
                .map(peer -> peer.ask(() -> {
                    Reply reply = peer.machine().bridging().offer(bridge);
                    return reply == Reply.REFUSED && announce && peer.script().offer(ScriptRun::joinRequested)
                            ? Reply.SOON
                            : reply;
                }))
                .orElseGet(() -> CompletableFuture.failedFuture(new java.util.NoSuchElementException(id)));
    }
}
