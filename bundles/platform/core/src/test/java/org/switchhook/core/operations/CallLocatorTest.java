package org.switchhook.core.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.switchhook.api.cluster.Cluster;
import org.switchhook.api.cluster.Holdings;
import org.switchhook.api.operations.CallControl;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.Operations;
import org.switchhook.api.server.Server;
import org.switchhook.testkit.FakeServer;

class CallLocatorTest {
    private static final String OURS = "0000-6b2a000001";
    private static final String THEIRS = "0000-6b2a000002";
    private static final String BOTH = "0001-6b2a000003";

    private final Server a = node("a", OURS, BOTH);
    private final Server b = node("b", THEIRS, BOTH);
    private final Cluster link = fake(
            Cluster.class,
            (proxy, method, arguments) -> method.getName().equals("nodes")
                    ? List.of("a", "b")
                    : Cluster.of(b).ask("", (String) arguments[1], (String) arguments[2]));
    private final CallControl control = new RoutedControl(controlOf("a"), new CallLocator(a));

    @BeforeEach
    void enrol() {
        RemoteRequests.serve(b, fake(Operations.class, (proxy, method, arguments) -> List.of()), controlOf("b"));
        Holdings.of(a).setEnrolled(true);
        Holdings.of(a).links().add(link);
    }

    @Test
    void anIdFindsItsNodeAndATimeslotIsThisNodes() {
        assertThat(List.of(where(OURS), where(THEIRS), where("0"), where("0@b")))
                .containsExactly(OURS + " a", THEIRS + "@ b", "0 a", "0@ b");
    }

    @Test
    void anIdThatTwoNodesHaveNeedsTheNode() {
        assertThatThrownBy(() -> where(BOTH)).hasMessageContainingAll("ambiguous", BOTH + "@a or " + BOTH + "@b");
        assertThat(List.of(where(BOTH + "@a"), where(BOTH + "@b"), where(BOTH + "@")))
                .containsExactly(BOTH + " a", BOTH + "@ b", BOTH + " a");
    }

    @Test
    void anotherNodesRefusalArrivesAsItWasMade() {
        assertThatThrownBy(() -> control.transfer(THEIRS, "100"))
                .isInstanceOfSatisfying(
                        OperationException.class,
                        refusal -> assertThat(refusal.kind()).isEqualTo(OperationException.Kind.WRONG_STATE))
                .hasMessage("b cannot transfer to 100");
    }

    @Test
    void aNodeThatIsCutOffKnowsItsOwnCallsAndSaysWhyNotOthers() {
        Holdings.of(a).links().clear();
        assertThat(where(OURS)).isEqualTo(OURS + " a");
        assertThatThrownBy(() -> where(THEIRS)).hasMessageContaining("cannot be asked");
    }

    @Test
    void aSingleServerHasNoOtherNodes() {
        Holdings.of(a).setEnrolled(false);
        assertThat(where(BOTH)).isEqualTo(BOTH + " a");
        assertThatThrownBy(() -> where(OURS + "@b")).hasMessage("there is no node b");
    }

    private String where(String name) {
        return control.symbol(name, "where").orElseThrow();
    }

    private static CallControl controlOf(String node) {
        return fake(CallControl.class, (proxy, method, arguments) -> {
            if (method.getName().equals("symbol")) {
                return Optional.of(arguments[0] + " " + node);
            }
            throw new OperationException(
                    OperationException.Kind.WRONG_STATE, node + " cannot " + method.getName() + " to " + arguments[1]);
        });
    }

    private static Server node(String name, String... calls) {
        Server plain = FakeServer.at(Path.of("unused"));
        return fake(Server.class, (proxy, method, arguments) -> switch (method.getName()) {
            case "setting" -> Optional.of(name);
            case "findCall" -> Optional.of(arguments[0]).filter(List.of(calls)::contains);
            default -> method.invoke(plain, arguments);
        });
    }

    private static <T> T fake(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
