package org.switchhook.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.ChildListener;
import org.switchhook.api.call.Dial;
import org.switchhook.api.call.Join;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.call.Program;
import org.switchhook.api.codec.SampleSource;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.simulation.Destination;

/** Ringing, screening and bridging, and calls that bring their own code. */
class DiallingTest extends SimulatedCalls {
    private final List<String> news = new ArrayList<>();
    private final List<String> ids = new ArrayList<>();

    /** A party that is screened for so many seconds and then joins, or hangs up if they are negative. */
    private Dial.Party party(String number, String destination, int seconds) {
        simulation.destination(number, Destination.parse(destination));
        Program screening = call -> call.line().sleep(Duration.ofSeconds(Math.abs(seconds)), screened -> {
            if (seconds < 0 || screened.status() != Outcome.Status.COMPLETE) {
                call.line().release(Cause.NORMAL);
                return;
            }
            String parent = call.details().offer().attribute(CallOffer.PARENT);
            call.line().join(new Join(parent, Duration.ZERO, false), parted -> {
                news.add(number + " " + parted.detail());
                call.line().release(Cause.NORMAL);
            });
        });
        return new Dial.Party(CallRequest.of(number, "screening").running(screening), new ChildListener() {
            @Override
            public void failed(Cause cause) {
                news.add(number + " " + cause);
            }

            @Override
            public void ended() {
                news.add(number + " ended");
            }
        });
    }

    private Outcome connect(Dial.Winner winner, int timeout, Dial.Party... parties) throws Exception {
        Dial dial = new Dial(List.of(parties), winner, Duration.ofSeconds(timeout), Duration.ofSeconds(5));
        call(
                "",
                script -> ids.addAll(script.line().connect(dial, rate -> SampleSource::silence, outcome -> {
                    news.add(script.line().answered() ? "answered" : "unanswered");
                    last(script).accept(outcome);
                })));
        assertThat(failures).isEmpty();
        return outcomes.get(0);
    }

    @Test
    void theFirstToPassItsScreeningIsBridgedAndTheOthersAreCancelled() throws Exception {
        Outcome outcome = connect(
                Dial.Winner.FIRST_TO_JOIN,
                0,
                party("1", "answers", -1),
                party("2", "answers", 20),
                party("3", "answers", 3),
                party("4", "noanswer", 0),
                party("5", "busy", 0));
        assertThat(outcome.status()).isEqualTo(Outcome.Status.PARTED);
        assertThat(outcome.position()).isEqualTo(Duration.ofSeconds(5));
        assertThat(news)
                .startsWith("5 BUSY", "1 ended", "2 ended", "4 CANCELLED")
                .contains("3 ended", "3 expired");
        assertThat(elapsed()).isLessThan(Duration.ofSeconds(15));
    }

    @Test
    void theFirstToAnswerWinsEvenIfItThenHangsUp() throws Exception {
        Outcome outcome = connect(Dial.Winner.FIRST_TO_ANSWER, 0, party("1", "answers", -2), party("2", "answers", 1));
        assertThat(outcome).isEqualTo(Outcome.failed(Cause.FAILURE));
        assertThat(news).containsExactly("2 CANCELLED", "1 ended", "answered");
    }

    @Test
    void theTimeOutCancelsThoseWhoStillRing() throws Exception {
        assertThat(connect(Dial.Winner.FIRST_TO_JOIN, 4, party("1", "noanswer", 0))
                        .status())
                .isEqualTo(Outcome.Status.TIMEOUT);
        assertThat(endings).contains(Cause.CANCELLED);
        assertThat(elapsed()).isLessThan(Duration.ofSeconds(10));
    }

    @Test
    void aLineIsNotAnsweredIfNobodyCanBeTried() throws Exception {
        assertThat(connect(Dial.Winner.FIRST_TO_JOIN, 0, party(" ", "answers", 0)))
                .isEqualTo(Outcome.failed(Cause.NOT_FOUND));
        assertThat(ids).containsExactly("");
        assertThat(news).containsExactly("unanswered");
    }

    @Test
    void aProgramHearsKeysAndFailures() throws Exception {
        Program program = new Program() {
            @Override
            public void answered(Call call) {
                news.add("answered");
            }

            @Override
            public void failed(Call call, Cause cause) {
                news.add(cause.name());
            }

            @Override
            public void keyPressed(Call call, char key) {
                news.add("key " + key);
                call.line().release(Cause.NORMAL);
            }
        };
        simulation.destination("1", Destination.parse("answers 7"));
        simulation.destination("2", Destination.parse("busy"));
        simulation.place(CallRequest.of("1", "survey").running(program));
        simulation.place(CallRequest.of("2", "survey").running(program));
        assertThat(simulation.finish(Duration.ofMinutes(1))).isTrue();
        assertThat(news).containsExactlyInAnyOrder("answered", "key 7", "BUSY");
    }

    @Test
    void aCallRunsAScriptThatIsInNoFileAndOneWithAnErrorIsNeverPlaced() throws Exception {
        dialect.scripts.put("greet", script -> {
            news.add("greeted");
            script.finish();
        });
        CallRequest request = CallRequest.of("1", "");
        assertThatThrownBy(() -> simulation.place(request, new ScriptSource(Path.of("own.lambda"), "nonsense")))
                .isInstanceOf(CallRefusedException.class)
                .hasMessageContainingAll("own.lambda:1", "unknown lambda");
        simulation.destination("1", Destination.parse("answers"));
        simulation.place(request, new ScriptSource(Path.of("own.lambda"), "greet"));
        assertThat(simulation.finish(Duration.ofMinutes(1))).isTrue();
        assertThat(news).containsExactly("greeted");
        assertThat(endings).hasSize(1);
    }
}
