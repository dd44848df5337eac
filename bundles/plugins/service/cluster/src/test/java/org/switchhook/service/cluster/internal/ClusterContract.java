package org.switchhook.service.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.switchhook.api.cluster.Claim.Verdict.GRANTED;
import static org.switchhook.api.cluster.Claim.Verdict.UNAVAILABLE;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchhook.api.cluster.Claim;
import org.switchhook.api.cluster.Cluster;
import org.switchhook.api.cluster.Replica;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.OperationException.Kind;
import org.switchhook.testkit.Eventually;

/** What every implementation of {@link Cluster} promises. On a single server the two nodes are one. */
abstract class ClusterContract {
    abstract Cluster one();

    abstract Cluster other();

    /** Those of all nodes, the other's last. */
    abstract List<String> names();

    @Test
    void ofClaimsMadeTogetherOneIsGrantedAndItsHolderReadsWhatTheLastWrote() {
        List<Cluster> askers = List.of(one(), other(), other(), one());
        for (int round = 1; round <= 100; round++) {
            List<Claim> claims = askers.stream().map(node -> node.lock("desk")).toList();
            List<Claim.Verdict> verdicts =
                    claims.stream().map(claim -> claim.verdict().join()).toList();
            assertThat(verdicts).containsOnlyOnce(GRANTED).doesNotContain(UNAVAILABLE);
            int winner = verdicts.indexOf(GRANTED);
            Cluster holder = askers.get(winner);
            assertThat(holder.keys().get("count").map(Replica.Stamped::value).orElse(""))
                    .hasSize(round - 1);
            holder.keys().update("count", old -> old + "x");
            assertThat(claims).filteredOn(Claim::isHeld).containsExactly(claims.get(winner));
            assertThat(holder.unlock(claims.get(winner))).isTrue();
            assertThat(claims).noneMatch(Claim::isHeld);
        }
    }

    @Test
    void aClaimGivenUpBeforeItsVerdictHoldsNothingAndAHolderCanBeFound() {
        IntStream.range(0, 50).forEach(i -> one().unlock(one().lock("room")));
        Eventually.holds(
                "the lock is free", () -> other().lock("room").verdict().join() == GRANTED);
        assertThat(one().holder("room")).contains(othersName());
        assertThat(one().holder("hall")).isEmpty();
    }

    @Test
    void whoeverAsksForALeaseAloneGetsIt() {
        Eventually.holds("it has the lease", () -> one().lease("registration"));
    }

    @Test
    void aCountersLimitIsExactWhenAllAddTogether() {
        List<CompletableFuture<Boolean>> tries = IntStream.range(0, 40)
                .mapToObj(i -> (i % 2 == 0 ? one() : other()).add("trunk", 1, 5))
                .toList();
        assertThat(tries).filteredOn(CompletableFuture::join).hasSize(5);

        List<Cluster> busyFirst = one().share("trunk") > 0 ? List.of(one(), other()) : List.of(other(), one());
        assertThat(busyFirst.get(0).add("trunk", -1, 5)).isCompletedWithValue(true);
        Eventually.holds(
                "there is room", () -> busyFirst.get(1).add("trunk", 1, 5).join());
        assertThat(one().add("trunk", 1, 5).join()).isFalse();
        assertThat(one().add("trunk", 1, 0)).isCompletedWithValue(true);
    }

    @Test
    void aRecordIsTheLastThatAnyNodePutWhateverItsKey() throws IOException {
        one().put("shop", "../é *", Map.of("pin", "1", "name", "Ann"));
        other().put("shop", "../é *", Map.of("pin", "2\n"));
        assertThat(one().get("shop", "../é *")).contains(Map.of("pin", "2\n"));
        assertThat(other().get("bank", "../é *")).isEmpty();
    }

    @Test
    void aMessageReachesTheNewestHandlerOfItsNodeAndARefusalComesBack() {
        assertThat(one().nodes()).isEqualTo(names());
        other().answer("echo", message -> "[" + message + "]");
        Cancellable newer = other().answer("echo", message -> {
            throw new OperationException(Kind.WRONG_STATE, "not now");
        });
        assertRefused(one().ask(othersName(), "echo", "1"), Kind.WRONG_STATE, "not now");
        newer.cancel();
        assertThat(one().ask(othersName(), "echo", "{\"a\":\"<é>\"}").join()).isEqualTo("[{\"a\":\"<é>\"}]");
        assertThat(other().ask("", "echo", "1").join()).isEqualTo("[1]");
        assertRefused(one().ask(othersName(), "unknown", "1"), Kind.INVALID, "answers unknown");
        assertRefused(one().ask("z", "echo", "1"), Kind.UNKNOWN, "there is no node z");
    }

    private String othersName() {
        return names().get(names().size() - 1);
    }

    private static void assertRefused(CompletableFuture<String> reply, Kind kind, String text) {
        assertThatThrownBy(reply::join)
                .cause()
                .hasMessageContaining(text)
                .isInstanceOfSatisfying(
                        OperationException.class,
                        refusal -> assertThat(refusal.kind()).isEqualTo(kind));
    }
}
