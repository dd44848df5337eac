package org.switchhook.core.operations;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallStatus;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.OperationException.Kind;
import org.switchhook.api.server.Server;
import org.switchhook.core.call.CallTable;

/** Finds the node that carries a call. A timeslot is this node's, an id may be any node's, and {@code @NODE} decides. */
public final class CallLocator {
    private final Server server;
    private final RemoteCalls others;

    /** What is done to a call of this node. */
    public interface Local<R, E extends Exception> {
        Optional<R> apply(String call) throws E;
    }

    public CallLocator(Server server) {
        this.server = server;
        this.others = new RemoteCalls(server);
    }

    /** Acts on a call here, or else sends its node a subject of {@link RemoteRequests} with the call and these arguments. */
    public <R, E extends Exception> Optional<R> ask(
            String name, Local<R, E> here, Class<R> type, String subject, Object... further) throws E {
        int at = name.indexOf('@');
        String call = at < 0 ? name : name.substring(0, at);
        String node = at < 0 ? nodeOf(call) : name.substring(at + 1);
        return isHere(node)
                ? here.apply(call)
                : others.request(
                        node,
                        type,
                        subject,
                        Stream.concat(Stream.of(call), Stream.of(further)).toArray());
    }

    public boolean isHere(String node) {
        return node.isEmpty() || node.equals(others.ownName());
    }

    /** The calls of the other nodes that answer. */
    public List<CallStatus> callsElsewhere() {
        return others.survey(CallStatus[].class, "calls").values().stream()
                .flatMap(Stream::of)
                .toList();
    }

    /** Reports the events of a call on another node, once that has begun to listen. */
    public Cancellable follow(CallStatus call, boolean statements, Consumer<CallEvent> sink) {
        return others.follow(call, statements, sink);
    }

    private String nodeOf(String call) {
        if (!CallTable.isId(call)) {
            return "";
        }
        List<String> nodes = new ArrayList<>();
        server.findCall(call).ifPresent(id -> nodes.add(others.ownName()));
        try {
            others.survey(Boolean.class, "has", call).forEach((node, has) -> {
                if (has) {
                    nodes.add(node);
                }
            });
        } catch (OperationException cutOff) {
            // A node that is cut off must still be able to manage its own calls.
            if (nodes.isEmpty()) {
                throw cutOff;
            }
        }
        // A node of release 0.1.0, or one that has never reached its cluster, has no number of its own in its ids.
        if (nodes.size() > 1) {
            throw new OperationException(
                    Kind.INVALID,
                    "the id " + call + " is ambiguous, as several nodes have such a call; name one as "
                            + nodes.stream()
                                    .sorted()
                                    .map(node -> call + "@" + node)
                                    .collect(Collectors.joining(" or ")));
        }
        return nodes.isEmpty() ? "" : nodes.get(0);
    }
}
