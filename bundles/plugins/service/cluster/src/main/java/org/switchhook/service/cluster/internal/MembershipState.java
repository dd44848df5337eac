package org.switchhook.service.cluster.internal;

import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.text.Texts;

/** Whether this node is a member just now, and if not, why. Each change is logged once. */
final class MembershipState {
    private static final Logger LOG = LoggerFactory.getLogger(MembershipState.class);

    private final ClusterSettings settings;
    private static final long FIRST_TRY_SECONDS = 4;

    private final CountDownLatch firstTry = new CountDownLatch(1);
    private volatile String obstacle = "it is connecting to Redis";

    MembershipState(ClusterSettings settings) {
        this.settings = settings;
    }

    boolean isMember() {
        return obstacle.isEmpty();
    }

    /** Why this node is no member, or empty text. */
    String obstacle() {
        return obstacle;
    }

    /** It waits for the first try to join, so that a new version refuses nothing. */
    void require() {
        try {
            var unused = firstTry.await(FIRST_TRY_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        String now = obstacle;
        if (!now.isEmpty()) {
            throw new OperationException(
                    OperationException.Kind.UNAVAILABLE, "node " + settings.node + " is not in its cluster: " + now);
        }
    }

    boolean hasTried() {
        return firstTry.getCount() == 0;
    }

    void tried() {
        firstTry.countDown();
    }

    void joined() {
        obstacle = "";
        LOG.info("Node {} has joined the cluster at {}", settings.node, settings.address);
    }

    void failed(Throwable failure) {
        if (become(describe(failure))) {
            LOG.warn("Node {} is out of its cluster, and locks fail until it is back: {}", settings.node, obstacle);
        }
    }

    void awaitsName() {
        if (become("it waits for the lease of an earlier node of that name to end")) {
            LOG.info("Node {} cannot join yet: {}", settings.node, obstacle);
        }
    }

    void nameIsInUse() {
        if (become("another live node has that name; change node in etc/org.switchhook.cluster.cfg")) {
            LOG.error("Node {} cannot join: {}", settings.node, obstacle);
        }
    }

    void left() {
        obstacle = "it is leaving";
    }

    String describe(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return "Redis at " + settings.address + ": "
                + Texts.printable(Objects.toString(cause.getMessage(), cause.toString()));
    }

    private boolean become(String next) {
        boolean news = !next.equals(obstacle);
        obstacle = next;
        return news;
    }
}
