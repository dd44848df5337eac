package org.switchhook.module.queue.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchhook.api.meeting.QueueStatus;
import org.switchhook.api.meeting.Queues;
import org.switchhook.api.module.Directory;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.simulation.Destination;
import org.switchhook.scriptcases.Bench;
import org.switchhook.standalone.Hummer;

class QueuesTest {
    private static final int MUSIC = 1500;
    private static final String ENDINGS =
            "slog %session.caller \" \" %script.error\nexit\n^error\nslog %session.caller \" \" %script.error\nexit\n";

    private final List<String> dialed = new ArrayList<>();
    private Queues queues;

    @TempDir
    Path home;

    private Bench bench;

    private void open(String settings) throws IOException {
        Bench.write(home, "etc/org.switchhook.queue.cfg", "announce = 0\n" + settings);
        bench = new Bench(home);
        bench.tone("prompts/music/default/hum.wav", MUSIC, 2);
        bench.simulation.observe(event -> {
            if (event.is(CallEvent.STARTED) && event.call().offer().isOutgoing()) {
                dialed.add(event.call().offer().dialed());
            }
        });
        queues = bench.simulation.plugins().all(Queues.class).get(0);
        save("agent", "use queue\ndequeue desk timeout=30\n" + ENDINGS);
    }

    @AfterEach
    void close() {
        bench.close();
        assertThat(bench.failures).isEmpty();
    }

    private void save(String name, String script) throws IOException {
        assertThat(bench.save(name + ".scr", script)).isEmpty();
    }

    private Hummer call(int hertz, String options) throws Exception {
        save("s" + hertz, "use queue\nenqueue desk " + options + "\n" + ENDINGS);
        return bench.hum("s" + hertz, hertz, "");
    }

    private void destination(String number, String how) {
        bench.simulation.destination(number, Destination.parse(how));
    }

    private QueueStatus order(Queues.Order order, String subject) {
        return bench.resultOf(queues.order("desk", order, subject, ""));
    }

    private QueueStatus status() {
        return order(Queues.Order.SHOW, "");
    }

    @Test
    void callersAreServedByPriorityAndThenByArrivalAndHearMusicMeanwhile() throws Exception {
        open("");
        Hummer first = call(400, "");
        Hummer second = call(500, "");
        Hummer urgent = call(600, "priority=5");
        assertThat(first.hears(MUSIC)).isGreaterThan(3500);
        assertThat(status().callers()).extracting(QueueStatus.Caller::caller).containsExactly("600", "400", "500");
        for (Hummer next : List.of(urgent, first, second)) {
            Hummer agent = bench.hum("agent", 1000, "");
            assertThat(agent.hearsOf(first, second, urgent)).containsExactly(next);
            assertThat(next.hearsOf(agent)).containsExactly(agent);
            assertThat(next.hears(MUSIC)).isLessThan(50);
            bench.hangUp(agent);
        }
        assertThat(bench.logs).containsExactly("600 none", "400 none", "500 none");
    }

    @Test
    void anAgentWhoCallsInFirstWaitsForACallerOrGivesUp() throws Exception {
        open("limit.desk = 5");
        Hummer agent = bench.hum("agent", 1000, "");
        bench.hum("agent", 1100, "");
        assertThat(call(400, "").hearsOf(agent)).containsExactly(agent);
        bench.pass(30);
        assertThat(bench.logs).containsExactly("1100 queue-timeout");
    }

    @Test
    void theLimitsAndAnUnknownQueueAreErrorsAndTheTotalsCountThem() throws Exception {
        open("limit = 2\nlevel = 5s");
        bench.hum("agent", 1000, "");
        call(300, "create=no");
        call(350, "priority=100");
        call(400, "timeout=7");
        Hummer impatient = call(500, "");
        call(600, "");
        assertThat(status().oldest()).isBetween(5L, 6L);
        bench.hangUp(impatient);
        call(700, "");
        bench.hum("agent", 1100, "");
        assertThat(bench.logs)
                .containsExactly(
                        "1000 queue-unknown",
                        "300 queue-unknown",
                        "350 queue-invalid",
                        "600 queue-full",
                        "400 queue-timeout");
        assertThat(status())
                .extracting(
                        QueueStatus::size,
                        QueueStatus::answered,
                        QueueStatus::abandoned,
                        QueueStatus::overflowed,
                        QueueStatus::serviceLevel)
                .containsExactly(0, 1L, 1L, 2L, 0.333);
    }

    @Test
    void aCallerIsToldThePlaceAndOnceItIsKnownTheWait() throws Exception {
        open("");
        for (String prompt : List.of("queue-next", "queue-position", "queue-wait", "2", "4", "minutes", "offer")) {
            bench.tone("prompts/en_us/default/" + prompt + ".wav", 900, 1);
        }
        call(400, "announce=10m");
        bench.pass(118);
        bench.hum("agent", 1000, "");
        call(500, "");
        Hummer told = call(600, "announce=10m message=offer");
        bench.pass(10);
        assertThat(bench.played)
                .containsExactly("queue-next", "queue-position", "2", "queue-wait", "4", "minutes", "offer");
        assertThat(told.hears(MUSIC)).isGreaterThan(3500);
    }

    @ParameterizedTest
    @CsvSource({"idle, 201 202 202", "turn, 201 202 201"})
    void theStrategyChoosesAmongFreeAgents(String strategy, String rung) throws Exception {
        open("agents.desk = 201, 202\nwrapup = 0\nstrategy = " + strategy);
        destination("201", "answers (20)h");
        destination("202", "answers (5)h");
        call(400, "");
        call(500, "");
        bench.pass(30);
        call(600, "");
        assertThat(String.join(" ", dialed)).isEqualTo(rung);
    }

    @Test
    void allAreRungAtOnceAndTheOthersStopWhenOneConfirms() throws Exception {
        open("agents.desk = 700, 800, 203\nstrategy = all\nconfirm = on\nnoanswer = pause");
        bench.tone("prompts/en_us/default/queue-confirm.wav", 900, 1);
        Hummer machine = bench.answering(700, "");
        Hummer person = bench.answering(800, "(3)!1");
        destination("203", "phone noanswer");
        List<String> lamps = new ArrayList<>();
        bench.simulation.observe(event -> {
            if (event.is(Directory.LAMP)) {
                lamps.add(event.detail());
            }
        });
        Hummer caller = call(400, "");
        assertThat(dialed).containsExactly("700", "800", "203");
        bench.pass(5);
        assertThat(lamps).as("no call is shown as missed").containsExactly("203 ringing", "203 idle");
        assertThat(caller.hearsOf(machine, person)).containsExactly(person);
        assertThat(status().agents()).extracting(QueueStatus.Agent::state).containsExactly("free", "talking", "free");
        assertThat(bench.endings).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({
        "retry, noanswer, 201 201 201, 1",
        "pause, noanswer, 201, 1",
        "logout, noanswer, 201, 0",
        "logout, busy, 201 201 201 201, 1"
    })
    void anAgentWhoDoesNotAnswerIsTreatedAsTheSettingSays(String policy, String how, String rung, int agents)
            throws Exception {
        open("agents.desk = 201\nring = 5s\nnoanswer = " + policy);
        destination("201", how);
        call(400, "");
        bench.pass(35);
        assertThat(String.join(" ", dialed)).isEqualTo(rung);
        assertThat(status().agents()).hasSize(agents);
    }

    @Test
    void anAgentIsRungOnlyWhileLoggedInUnpausedAndPastTheWrapUp() throws Exception {
        open("wrapup = 20s");
        destination("201", "answers (3)h");
        order(Queues.Order.LOGIN, "201");
        order(Queues.Order.PAUSE, "201");
        call(400, "");
        call(500, "");
        call(600, "");
        assertThat(dialed).isEmpty();
        order(Queues.Order.RESUME, "201");
        bench.pass(20);
        assertThat(status().agents()).containsExactly(new QueueStatus.Agent("201", "wrapup"));
        assertThat(dialed).hasSize(1);
        bench.pass(5);
        assertThat(dialed).hasSize(2);
        order(Queues.Order.LOGOUT, "201");
        bench.pass(60);
        assertThat(dialed).hasSize(2);
        assertThatThrownBy(() -> order(Queues.Order.PAUSE, "201")).hasMessageContaining("has no agent 201");
    }

    @Test
    void anAgentOfTwoQueuesTakesOneCallAtATime() throws Exception {
        open("agents = 201");
        save("other", "use queue\nenqueue other\n");
        call(400, "");
        bench.hum("other", 500, "");
        bench.pass(20);
        assertThat(dialed).containsExactly("201");
    }

    @Test
    void aCallerWhoHangsUpStopsTheRinging() throws Exception {
        open("agents = 201\nnoanswer = logout");
        destination("201", "noanswer");
        bench.hangUp(call(400, ""));
        assertThat(bench.endings).hasSize(2);
        assertThat(status().agents()).containsExactly(new QueueStatus.Agent("201", "free"));
    }

    @Test
    void aKeyLeavesTheQueueAndComingBackKeepsThePlace() throws Exception {
        open("");
        save("keys", "use queue\nenqueue desk\n^1\nsleep 5\nenqueue desk\n");
        bench.hum("keys", 400, "(3)1");
        call(500, "");
        assertThat(status().callers()).extracting(QueueStatus.Caller::caller).containsExactly("500");
        bench.pass(5);
        assertThat(status().callers()).extracting(QueueStatus.Caller::caller).containsExactly("400", "500");
    }

    @Test
    void aCallBackThatIsNeverTakenIsTriedThriceAndHoldsNobodyUp() throws Exception {
        open("");
        destination("400", "busy");
        save("later", "use queue\nenqueue desk\n@queue:callback\nslog later\n");
        order(Queues.Order.CALL_BACK, bench.hum("later", 400, "").id);
        assertThat(bench.logs).containsExactly("later");
        call(500, "");
        bench.pass(30);
        order(Queues.Order.LOGIN, "201");
        bench.pass(400);
        assertThat(dialed).containsExactly("400", "201", "400", "400");
        assertThat(status())
                .extracting(QueueStatus::size, QueueStatus::abandoned)
                .containsExactly(0, 1L);
    }

    @Test
    void aCallBackCannotChooseAHost() throws Exception {
        open("");
        String id = call(400, "").id;
        assertThatThrownBy(() -> bench.resultOf(queues.order("desk", Queues.Order.CALL_BACK, id, "sip:a@elsewhere")))
                .hasMessageContaining("is not a number");
        assertThat(order(Queues.Order.REMOVE, id).size()).isZero();
        assertThat(bench.logs).containsExactly("400 none");
    }

    @Test
    void theSettingsRecordEachConversation() throws Exception {
        open("agents = 700\nrecord.desk = dual");
        bench.answering(700, "(4)h");
        call(400, "");
        bench.finish();
        String file;
        try (Stream<Path> files = Files.list(home.resolve("files/calls"))) {
            file = "calls/" + files.findFirst().orElseThrow().getFileName();
        }
        assertThat(Hummer.amplitudeIn(bench.recorded(file, 0).subList(8000, 16_000), 400))
                .isGreaterThan(3800);
        assertThat(Hummer.amplitudeIn(bench.recorded(file, 1).subList(8000, 16_000), 700))
                .isGreaterThan(3800);
    }
}
