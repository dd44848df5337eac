package org.switchhook.module.conference.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.switchhook.api.meeting.Rooms;
import org.switchhook.api.simulation.Destination;
import org.switchhook.standalone.Hummer;

/** Supervisors and warm transfers. */
class BridgedCallsTest extends ConferenceTests {

    private Hummer caller;
    private Hummer agent;
    private Hummer third;

    private void bridge(String agentsKeys, String thirdsKeys) throws Exception {
        agent = bench.answering(700, agentsKeys);
        third = bench.answering(1000, thirdsKeys);
        save("app", """
                use conference
                connect.nohangup 700 ::agent tone=none
                @part:disconnect
                    slog "the caller is alone"
                program agent
                    consult
                        join
                    endconsult
                """);
        caller = bench.hum("app", 400, "");
        bench.simulation.loop().advance(Duration.ofMillis(200));
        agent.id = bench.resultOf(bench.simulation
                .calls()
                .withCall(caller.id, call -> call.line().peer().orElseThrow()));
    }

    private void assertWhoHears(Hummer listener, Hummer... wanted) {
        assertThat(listener.hearsOf(caller, agent, third))
                .as("what %s hears", listener)
                .containsExactly(wanted);
    }

    @Test
    void aSupervisorListensThenWhispersThenJoins() throws Exception {
        bridge("", "(3)5(3)6");
        String id = bench.resultOf(rooms.supervise(agent.id, "1000", Rooms.Supervision.LISTEN));
        bench.pass(3);
        assertWhoHears(third, caller, agent);
        assertWhoHears(agent, caller);

        bench.pass(3);
        assertWhoHears(third, caller, agent);
        assertWhoHears(agent, caller, third);
        assertWhoHears(caller, agent);

        bench.pass(3);
        assertWhoHears(third, caller, agent);
        assertWhoHears(caller, agent, third);
        bench.hangUp(agent);
        assertThat(bench.endingOf(id)).isPresent();
    }

    @Test
    void aScriptWhispersUntilItsCallEnds() throws Exception {
        bridge("", "");
        save("boss", "use conference\nsupervise.whisper \"" + agent.id + "\"\n");
        third = bench.hum("boss", 1000, "");
        assertWhoHears(agent, caller, third);
        assertWhoHears(caller, agent);
        bench.hangUp(third);
        assertWhoHears(agent, caller);
    }

    @Test
    void aWarmTransferBecomesAThreeWayCallAndGoesOnWithoutTheAgent() throws Exception {
        bridge("(2)*1000#(6)*", "");
        bench.pass(6);
        assertThat(caller.hears(MUSIC)).isGreaterThan(3500);
        assertWhoHears(caller);
        assertWhoHears(agent, third);
        assertWhoHears(third, agent);

        bench.pass(5);
        assertWhoHears(caller, agent, third);
        assertWhoHears(third, caller, agent);

        bench.hangUp(agent);
        assertWhoHears(caller, third);
        assertThat(bench.logs).isEmpty();
        third.id = rooms.list().get(0).members().get(1).call();
        bench.hangUp(third);
        assertThat(bench.logs).containsExactly("the caller is alone");
        assertThat(rooms.list()).isEmpty();
    }

    @Test
    void theCallerComesBackIfTheThirdPartyIsBusy() throws Exception {
        bridge("", "");
        bench.simulation.destination("999", Destination.parse("busy"));
        bench.resultOf(rooms.consult(agent.id, "999"));
        bench.pass(1);
        assertWhoHears(caller, agent);
        assertWhoHears(agent, caller);

        bench.resultOf(rooms.consult(agent.id, "1000"));
        bench.hangUp(agent);
        bench.pass(1);
        assertWhoHears(caller, third);
    }

    @Test
    void aCallThatIsNotBridgedCannotConsult() throws Exception {
        save("alone", "answer\nsleep 60\n");
        String id = bench.hum("alone", 400, "").id;
        assertThatThrownBy(() -> bench.resultOf(rooms.consult(id, "1000"))).hasMessageContaining("is not bridged");
    }
}
