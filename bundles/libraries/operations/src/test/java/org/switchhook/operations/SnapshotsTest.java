package org.switchhook.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchhook.api.server.Snapshot;

class SnapshotsTest {
    private final Snapshots snapshots = new Snapshots();

    private enum Kind {
        USER
    }

    private enum LaterKind {
        PEER,
        USER
    }

    private record Device(String contact, Kind kind) {}

    private record LaterDevice(LaterKind kind, String contact, long expires) {}

    private record User(String dropped, List<Device> devices, Map<String, Optional<Instant>> seen) {}

    private record LaterUser(Map<String, Optional<Instant>> seen, List<LaterDevice> devices, Optional<String> added) {}

    private record Dated(Instant since) {}

    @Test
    void aSuccessorReadsByNameWithItsOwnClasses() {
        Map<String, Optional<Instant>> seen = Map.of("desk", Optional.of(Instant.EPOCH));
        snapshots.of("users", 1, User.class).put("ann", new User("x", List.of(new Device("sip:a", Kind.USER)), seen));

        assertThat(snapshots.of("users", 1, LaterUser.class).get("ann"))
                .contains(new LaterUser(seen, List.of(new LaterDevice(LaterKind.USER, "sip:a", 0)), Optional.empty()));
        assertThat(snapshots.of("users", 2, LaterUser.class).size()).isZero();
        assertThatThrownBy(() -> snapshots.of("users", 1, Dated.class).get("ann"))
                .hasMessageContaining("needs a new version");
    }

    @Test
    void whatCouldNotLeaveTheProcessIsRefused() {
        assertThatThrownBy(() -> snapshots.of("a", 1, Runnable.class).put("task", () -> {}))
                .hasMessageContaining("cannot hold");
    }

    @Test
    void noUpdateIsLost() {
        IntStream.range(0, 20_000)
                .parallel()
                .forEach(i -> snapshots.of("calls", 1, Long.class).update("all", count -> count.orElse(0L) + 1));
        assertThat(snapshots.of("calls", 1, Long.class).get("all")).contains(20_000L);
    }

    @Test
    void whatWasWrittenLongestAgoIsDroppedFirst() {
        Snapshot<Integer> recent = snapshots.of("recent", 1, Integer.class);
        List.of("a", "b", "c", "a").forEach(key -> recent.put(key, 0));
        recent.dropOldest((key, value) -> recent.size() > 2);
        assertThat(recent.all().keySet()).containsExactly("c", "a");
    }
}
