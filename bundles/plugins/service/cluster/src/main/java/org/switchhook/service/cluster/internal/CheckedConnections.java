package org.switchhook.service.cluster.internal;

import java.time.Duration;
import org.apache.commons.pool2.PooledObject;
import redis.clients.jedis.Connection;
import redis.clients.jedis.ConnectionFactory;
import redis.clients.jedis.exceptions.JedisException;

/** Tests a connection that has been idle before it is used: Redis or a firewall may have dropped it, and an operation cannot be tried twice. */
final class CheckedConnections extends ConnectionFactory {
    /** Under load a test would double the round trips. Redis's own {@code timeout} is a second at least. */
    private static final Duration TRUSTED = Duration.ofMillis(900);

    /** A new connection is cheaper than waiting for one that has been dropped in silence. */
    private static final Duration GIVEN_UP = Duration.ofSeconds(30);

    private volatile long failedAt = System.nanoTime() - GIVEN_UP.toNanos();

    CheckedConnections(ClusterSettings settings) {
        super(settings.address, settings.client);
    }

    @Override
    public boolean validateObject(PooledObject<Connection> connection) {
        Duration idle = connection.getIdleDuration();
        if (idle.compareTo(TRUSTED) < 0) {
            return true;
        }
        // What has ended one idle connection has ended the others, and each could take the whole time-out to show it.
        if (idle.compareTo(GIVEN_UP) > 0 || idle.toNanos() > System.nanoTime() - failedAt) {
            return false;
        }
        try {
            if (connection.getObject().ping()) {
                return true;
            }
        } catch (JedisException dropped) {
            failedAt = System.nanoTime();
        }
        return false;
    }
}
