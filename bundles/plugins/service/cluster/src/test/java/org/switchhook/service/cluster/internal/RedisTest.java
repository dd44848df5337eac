package org.switchhook.service.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchhook.testkit.RedisServer;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.args.ClientType;
import redis.clients.jedis.params.ClientKillParams;

class RedisTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"5.0.14", "6.0.16"})
    void aServerThatIsTooOldIsNamed(String version) {
        assertThatThrownBy(() -> Redis.requireVersion("# Server\r\nredis_version:" + version + "\r\n"))
                .hasMessage("it is version " + version + ", and the cluster needs 6.2 or later");
        List.of("6.2.0", "7.0.15", "10.0.0").forEach(newer -> Redis.requireVersion("redis_version:" + newer));
    }

    @Test
    void anIdleConnectionThatWasDroppedCostsNoOperation() throws Exception {
        try (RedisServer server = new RedisServer(folder, "--rename-command", "INFO", "");
                Redis redis = new Redis(
                        ClusterSettings.read(ClusterKeys.FILE.read(Map.of("node", "a", "redis", server.url())), folder)
                                .orElseThrow(),
                        "one");
                Jedis other = new Jedis(URI.create(server.url()))) {
            redis.beginSession(1);
            assertThat(other.clientKill(ClientKillParams.clientKillParams().type(ClientType.NORMAL)))
                    .isOne();
            // Only a connection that has been idle for a second is tested.
            Thread.sleep(1000);
            assertThat(redis.publish("nobody", "")).isFalse();
        }
    }
}
