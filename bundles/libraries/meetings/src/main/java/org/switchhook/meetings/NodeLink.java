package org.switchhook.meetings;

import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.ChildListener;
import org.switchhook.api.call.NotPlacedException;
import org.switchhook.api.call.Program;
import org.switchhook.api.loop.Cancellable;

/**
 * Takes a caller to the node that has its room or queue, over a SIP call between the two. The link is beside the line's
 * operations, so the caller's script and keys stay where they are.
 */
public final class NodeLink implements Cancellable {
    private static final String RESULT = "X-Switchhook-Result";
    private static final Duration SETUP_LIMIT = Duration.ofSeconds(10);

    private final Call call;
    private final Consumer<String> closed;
    private Cancellable seat = () -> {};
    private String linkId = "";
    private boolean over;

    private NodeLink(Call call, Consumer<String> closed) {
        this.call = call;
        this.closed = closed;
    }

    /**
     * Runs on the call's loop.
     *
     * @param invitation gives the name that the node {@linkplain Calls#expect expects}
     * @param closed gets the result with which the node {@linkplain #close closes} the link, or else {@code failure}
     */
    public static <E extends Enum<E>> Cancellable open(
            Call call, String node, CompletionStage<String> invitation, E failure, Consumer<E> closed) {
        NodeLink link = new NodeLink(
                call,
                word -> closed.accept(Stream.of(failure.getDeclaringClass().getEnumConstants())
                        .filter(result -> result.name().equals(word))
                        .findFirst()
                        .orElse(failure)));
        Results.onLoop(
                call,
                invitation,
                name -> link.dial("sip:" + name + "@" + node),
                refusal -> link.fail(String.valueOf(refusal.getMessage())));
        return link;
    }

    /** On the other node: hangs up on a link, and says why. */
    public static void close(Call link, Enum<?> result) {
        link.line().setHeader(RESULT, result.name());
        link.line().release(Cause.NORMAL);
    }

    @Override
    public void cancel() {
        over = true;
        seat.cancel();
        call.calls().withCall(linkId, link -> {
            link.cancel();
            return true;
        });
    }

    private void dial(String destination) {
        if (over) {
            return;
        }
        String mix = "link:" + UUID.randomUUID();
        CallOffer offer = call.details().offer();
        Program carry = link -> {
            link.line().joinMix(mix);
            link.onEnd(() -> {
                String result = link.line().header(RESULT);
                call.post(() -> end(result));
            });
        };
        try {
            linkId = call.start(
                    new CallRequest(
                                    destination,
                                    "link",
                                    offer.caller(),
                                    offer.display(),
                                    SETUP_LIMIT,
                                    Map.of(),
                                    Map.of())
                            .running(carry),
                    new ChildListener() {
                        @Override
                        public void failed(Cause cause) {
                            fail("the call to it ended as " + cause.dialResult());
                        }
                    });
            seat = call.line().joinMix(mix);
        } catch (NotPlacedException e) {
            fail(String.valueOf(e.getMessage()));
        }
    }

    private void fail(String reason) {
        if (!over) {
            call.warn("the caller cannot be sent to another node: " + reason);
        }
        end("");
    }

    private void end(String result) {
        if (!over) {
            cancel();
            closed.accept(result);
        }
    }
}
