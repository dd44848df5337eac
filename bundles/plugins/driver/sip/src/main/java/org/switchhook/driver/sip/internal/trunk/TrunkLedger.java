package org.switchhook.driver.sip.internal.trunk;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.driver.TrunkStatus;
import org.switchhook.api.server.Snapshot;
import org.switchhook.driver.sip.internal.SharedState;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Uri;

/** The state and the counts of one trunk, which all versions of the driver share. Safe for all threads. */
final class TrunkLedger {
    private static final Logger LOG = LoggerFactory.getLogger(TrunkLedger.class);

    private final SharedState lasting;

    private final Trunk trunk;

    private record Condition(TrunkStatus.State state, String detail, Instant since) {}

    TrunkLedger(SharedState lasting, Trunk trunk) {
        this.lasting = lasting;
        this.trunk = trunk;
    }

    /** Counts a call that is tried, or one that is answered. */
    void count(boolean outgoing, boolean answered) {
        totals().update(keyOf(outgoing, answered), count -> count.orElse(0L) + 1);
    }

    /** Notes the state, and logs it if it is news. */
    void report(TrunkStatus.State state, String detail) {
        Condition before = condition();
        boolean changed = before.state != state;
        conditions()
                .put(
                        trunk.name(),
                        new Condition(state, detail, changed ? lasting.clock().instant() : before.since));
        if (changed && state == TrunkStatus.State.DOWN) {
            LOG.warn("The trunk {} is down: {}", trunk.name(), detail);
        } else if (changed && state == TrunkStatus.State.UP) {
            LOG.info("The trunk {} is up: {}", trunk.name(), detail);
        }
    }

    TrunkStatus.State now() {
        return condition().state;
    }

    TrunkStatus status(List<Registrar.Binding> bindings) {
        Condition condition = trunk.isUser() ? conditionOfUser(bindings) : condition();
        String remote = trunk.host()
                .map(host -> Uri.write(trunk.user(), host.text(), trunk.transport()))
                .or(() -> bindings.stream().map(bound -> bound.hop().text()).reduce((one, other) -> one + ", " + other))
                .orElse(trunk.keys().getOrDefault("peers", ""));

        return new TrunkStatus(
                trunk.name(),
                remote,
                trunk.isUser() ? "user" : trunk.registers() ? "registration" : "peer",
                condition.state,
                condition.detail,
                new CallLimit(lasting, trunk).calls(),
                trunk.limit(),
                new TrunkStatus.Totals(total(false, false), total(false, true), total(true, false), total(true, true)),
                condition.since);
    }

    /** A moment from now as the operator reads it. */
    String timeAfter(Duration delay) {
        return DateTimeFormatter.ofPattern("HH:mm:ss")
                .format(lasting.clock().instant().atZone(ZoneId.systemDefault()).plus(delay));
    }

    private Condition conditionOfUser(List<Registrar.Binding> bindings) {
        Instant since = condition().since;
        return bindings.stream()
                .map(Registrar.Binding::left)
                .max(Duration::compareTo)
                .map(left -> new Condition(
                        TrunkStatus.State.UP,
                        (bindings.size() == 1 ? "" : bindings.size() + " devices are ") + "registered until "
                                + timeAfter(left),
                        since))
                .orElse(new Condition(TrunkStatus.State.IDLE, "not registered", since));
    }

    private Condition condition() {
        return conditions()
                .get(trunk.name())
                .orElseGet(() -> conditions()
                        .update(
                                trunk.name(),
                                known -> known.orElse(new Condition(
                                        TrunkStatus.State.TRYING,
                                        "",
                                        lasting.clock().instant()))));
    }

    private long total(boolean outgoing, boolean answered) {
        return totals().get(keyOf(outgoing, answered)).orElse(0L);
    }

    private String keyOf(boolean outgoing, boolean answered) {
        return trunk.name() + (outgoing ? " out" : " in") + (answered ? " answered" : " tried");
    }

    private Snapshot<Condition> conditions() {
        return lasting.snapshot("conditions", Condition.class);
    }

    private Snapshot<Long> totals() {
        return lasting.snapshot("totals", Long.class);
    }
}
