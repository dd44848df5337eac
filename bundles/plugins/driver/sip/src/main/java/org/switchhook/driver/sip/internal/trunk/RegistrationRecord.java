package org.switchhook.driver.sip.internal.trunk;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.switchhook.api.net.Connection;
import org.switchhook.api.server.Snapshot;
import org.switchhook.driver.sip.internal.SharedState;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.transport.Flow;

/** What one version of the driver must know in order to go on with the registration of another. */
final class RegistrationRecord {
    /** The keys whose change calls for a new registration. */
    private static final List<String> TERMS = List.of(
            "host",
            "proxy",
            "transport",
            "domain",
            "user",
            "auth.user",
            "password",
            "digest",
            "register",
            "expires",
            "tls.verify",
            "tls.ca");

    /** @param due by {@link System#nanoTime} */
    private record Progress(long sequence, Optional<Long> due, int failures) {}

    private record Bound(
            String contact, InetSocketAddress server, Optional<Connection> connection, List<String> serviceRoute) {}

    private record State(List<String> terms, String callId, Progress progress, Optional<Bound> bound) {}

    private final Snapshot<State> all;
    private final String name;

    /** As it was last seen. A registration that has been succeeded under other terms is withdrawn with it. */
    private State own;

    RegistrationRecord(SharedState lasting, Trunk trunk) {
        all = lasting.snapshot("registrations", State.class);
        name = trunk.name();
        own = all.update(
                name,
                old -> old.filter(state -> state.terms.equals(termsOf(trunk)))
                        .orElseGet(() -> new State(
                                termsOf(trunk),
                                Grammar.randomToken() + Grammar.randomToken(),
                                new Progress(0, Optional.empty(), 0),
                                Optional.empty())));
    }

    /** The server that took the trunk's last REGISTER, unless that has failed since. */
    static Optional<Route.Holder> holderOf(SharedState lasting, Trunk trunk) {
        return lasting.snapshot("registrations", State.class)
                .get(trunk.name())
                .filter(state -> state.progress.failures == 0 && state.terms.equals(termsOf(trunk)))
                .flatMap(State::bound)
                .map(bound -> new Route.Holder(bound.server, bound.serviceRoute));
    }

    static List<String> termsOf(Trunk trunk) {
        return TERMS.stream().map(key -> trunk.keys().getOrDefault(key, "")).toList();
    }

    /** The same for every refresh (RFC 3261, section 10.2.4). */
    String callId() {
        return own.callId;
    }

    long nextSequence() {
        return advance(old -> new Progress(old.sequence + 1, old.due, old.failures)).sequence;
    }

    /** When the next REGISTER is due, on the clock of {@link System#nanoTime}. */
    Optional<Long> due() {
        return state().progress.due;
    }

    void setDue(long nanoTime) {
        advance(old -> new Progress(old.sequence, Optional.of(nanoTime), old.failures));
    }

    /** Counts a failure, and tells how many there have been in a row. */
    int failed() {
        return advance(old -> new Progress(old.sequence, old.due, old.failures + 1)).failures;
    }

    /** The URI that the registrar has of us. */
    Optional<String> contact() {
        return state().bound.map(Bound::contact);
    }

    Optional<InetSocketAddress> server() {
        return state().bound.map(Bound::server);
    }

    Optional<Connection> connection() {
        return state().bound.flatMap(Bound::connection);
    }

    void bound(String contact, Flow flow, List<String> serviceRoute) {
        Bound bound = new Bound(contact, flow.hop().address(), flow.connection(), serviceRoute);
        advance(old -> new Progress(old.sequence, old.due, 0));
        change(old -> new State(old.terms, old.callId, old.progress, Optional.of(bound)));
    }

    /** Makes whoever takes up this record next begin anew. */
    void close() {
        change(old -> new State(List.of(), old.callId, old.progress, old.bound));
    }

    private State state() {
        own = all.get(name).filter(this::isOwn).orElse(own);
        return own;
    }

    private Progress advance(UnaryOperator<Progress> step) {
        change(old -> new State(old.terms, old.callId, step.apply(old.progress), old.bound));
        return own.progress;
    }

    private void change(UnaryOperator<State> change) {
        State stored = all.update(
                name,
                old -> old.map(state -> isOwn(state) ? change.apply(state) : state)
                        .orElseThrow());
        own = isOwn(stored) ? stored : change.apply(own);
    }

    private boolean isOwn(State state) {
        return state.callId.equals(own.callId);
    }
}
