package org.switchhook.service.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.switchhook.api.cluster.Claim.Verdict.GRANTED;
import static org.switchhook.api.cluster.Claim.Verdict.UNAVAILABLE;
import static org.switchhook.api.cluster.Claim.Verdict.USED;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.cluster.Claim;
import org.switchhook.api.cluster.Cluster;
import org.switchhook.config.StoredValues;
import org.switchhook.service.cluster.internal.Member.Parting;
import org.switchhook.testkit.Eventually;
import org.switchhook.testkit.RedisServer;
import redis.clients.jedis.Jedis;

/** Two nodes and a real Redis. Where only time would pass, the test ends the lease or the quiet time in Redis. */
class NodesTest extends ClusterContract {
    @TempDir
    Path folder;

    private final List<TestNode> nodes = new ArrayList<>();
    private RedisServer redis;
    private TestNode a;
    private TestNode b;

    @BeforeEach
    void startTwo() throws IOException {
        redis = new RedisServer(folder);
        a = node("a").start();
        b = node("b").start();
        a.awaitView("[a, b]");
        b.awaitView("[a, b]");
        inRedis(jedis -> jedis.del("switchhook:quiet"));
    }

    @AfterEach
    void stopAll() {
        for (TestNode node : nodes) {
            node.resume();
            node.stop(Parting.LEAVE);
        }
        if (redis != null) {
            redis.close();
        }
    }

    @Override
    Cluster one() {
        return a.cluster();
    }

    @Override
    Cluster other() {
        return b.cluster();
    }

    @Override
    List<String> names() {
        return List.of("a", "b");
    }

    @Test
    void aNewVersionGoesOnWithAllThatTheNodeHoldsAndRefusesNothing() throws Exception {
        Claim desk = a.claim("desk");
        Claim door = a.claim("door");
        Eventually.holds("a has it all", () -> desk.isHeld() && door.isHeld() && one().lease("sip"));
        assertThat(one().add("trunk", 1, 1).join()).isTrue();

        RedisCluster old = a.link;
        a.start();
        assertThat(a.verdictOn("new")).isEqualTo(GRANTED);
        assertThat(old.unlock(door)).isTrue();
        old.stop(Parting.LEAVE).join();

        assertThat(List.of(
                        desk.isHeld(),
                        one().lease("sip"),
                        other().add("trunk", 1, 1).join()))
                .containsExactly(true, true, false);
        assertThat(b.verdictOn("desk")).isEqualTo(USED);
        Eventually.holds("what the old version released is free", () -> b.verdictOn("door") == GRANTED);
        assertThat(b.link.statuses()).extracting(NodeStatus::node).containsExactly("a", "b");
    }

    @Test
    void theOldVersionGoesOnIfItsSuccessorIsRetired() {
        assertThat(a.verdictOn("desk")).isEqualTo(GRANTED);
        RedisCluster old = a.link;
        a.start().awaitView("[a, b]");
        a.stop(Parting.LEAVE);
        a.link = old;
        assertThat(b.verdictOn("desk")).isEqualTo(USED);
        assertThat(a.awaitVerdictOn("door")).isEqualTo(GRANTED);
    }

    @Test
    void aVersionThatLacksAClassSaysSoAndLeavesNoClaimWaiting() {
        a.stop(Parting.LEAVE);
        a.lacksAClass = true;
        a.start();
        assertThat(a.verdictOn("desk")).isEqualTo(Claim.Verdict.UNAVAILABLE);
        assertThat(a.view()).contains("Missing");
    }

    @Test
    void aLeaseHasOneHolderAndPassesOnWhenThatDrains() {
        Eventually.holds("a has it", () -> one().lease("sip"));
        assertThat(other().lease("sip")).isFalse();
        a.state = "draining";
        Eventually.holds("b has it", () -> other().lease("sip"));
        assertThat(one().lease("sip")).isFalse();
    }

    @Test
    void aRedisThatRestartsEmptyGrantsNothingTwiceAndGetsTheValuesBack() throws IOException {
        assertThat(a.verdictOn("desk")).isEqualTo(GRANTED);
        a.link.put("group", "1", Map.of("pin", "old"));
        b.link.put("group", "1", Map.of("pin", "new"));
        a.cluster().keys().update("motd", old -> "before");
        Eventually.holds("b has the key", () -> b.key("motd").equals("before"));
        a.pause();

        redis.kill();
        assertThat(b.verdictOn("free")).isEqualTo(UNAVAILABLE);
        assertThat(b.cluster().add("trunk", 1, 1).join()).isTrue();
        assertThatIOException().isThrownBy(() -> b.link.get("group", "1"));
        b.cluster().keys().update("motd", old -> "meanwhile");
        redis.start();
        b.awaitView("[b]");
        inRedis(jedis -> jedis.del("switchhook:quiet"));
        Claim early = b.claim("desk");
        b.pause();
        assertThat(early.verdict().getNow(USED)).as("a is still awaited").isNotEqualTo(GRANTED);
        b.resume();
        a.resume();

        assertThat(b.awaitVerdictOn("desk")).isEqualTo(USED);
        assertThat(a.lost).isEmpty();
        Eventually.holds("a has the later key", () -> a.key("motd").equals("meanwhile"));
        a.awaitView("[a, b]");
        assertThat(a.link.get("group", "1")).contains(Map.of("pin", "new"));
    }

    @Test
    void aPausedNodeAssertsWhatIsFreeAndIsToldWhatIsNot() {
        assertThat(List.of(a.verdictOn("desk"), a.verdictOn("door"))).containsOnly(GRANTED);
        a.pause();
        inRedis(jedis -> jedis.zadd("switchhook:leases", 1, a.holdings.instance()));
        b.awaitView("[b]");
        assertThat(b.verdictOn("desk")).isEqualTo(GRANTED);
        a.resume();
        a.awaitView("[a, b]");
        assertThat(a.lost).containsExactly("desk");
        assertThat(a.holdings.locks()).containsOnlyKeys("door");
        assertThat(b.verdictOn("door")).isEqualTo(USED);
    }

    @Test
    void aNameServesOneLiveNodeAndPassesOnNoLocks() throws Exception {
        assertThat(a.verdictOn("desk")).isEqualTo(GRANTED);
        TestNode again = node("a").start();
        again.awaitView("another live node has that name");
        assertThat(again.verdictOn("door")).isEqualTo(UNAVAILABLE);
        a.stop(Parting.LAPSE);
        inRedis(jedis -> jedis.zadd("switchhook:leases", 1, a.holdings.instance()));
        again.awaitView("[a, b]");
        assertThat(b.verdictOn("desk")).isEqualTo(GRANTED);
    }

    @Test
    void whatASingleServerStoredIsSharedAndAnInitialValueYieldsToIt() throws Exception {
        a.cluster().keys().initialize("visits", "0");
        a.cluster().keys().update("motd", old -> "the cluster's");
        TestNode single = node("c");
        single.cluster().keys().update("visits", old -> "41");
        single.cluster().keys().update("motd", old -> "its own");
        single.cluster().keys().write();
        StoredValues.write(single.record("7"), Map.of("pin", "1234 é"));
        single.start();

        Eventually.holds("a has the key", () -> a.key("visits").equals("41"));
        Eventually.holds("c has the cluster's", () -> single.key("motd").equals("the cluster's"));
        single.cluster().keys().write();
        assertThat(StoredValues.read(single.home.db().resolve("keys.before-cluster")))
                .contains(Map.of("visits", "41", "motd", "its own"));
        Eventually.holds("b has the record", () -> load(b, "7").equals(Optional.of(Map.of("pin", "1234 é"))));
        assertThat(load(b, "8")).isEmpty();
    }

    private static Optional<Map<String, String>> load(TestNode node, String id) {
        try {
            return node.link.get("group", id);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    private TestNode node(String name) throws IOException {
        nodes.add(new TestNode(folder.resolve("home" + nodes.size()), Map.of("node", name, "redis", redis.url())));
        return nodes.get(nodes.size() - 1);
    }

    private void inRedis(Consumer<Jedis> commands) {
        try (Jedis jedis = new Jedis("127.0.0.1", redis.port())) {
            jedis.auth(redis.password());
            commands.accept(jedis);
        }
    }
}
