package org.switchhook.service.records.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.switchhook.service.records.internal.Calls.NOON;
import static org.switchhook.service.records.internal.Calls.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.sql.ResultSet;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchhook.api.monitoring.Health;
import org.switchhook.api.records.CallRecord;
import org.switchhook.api.records.RecordQuery;
import org.switchhook.api.records.Records;
import org.switchhook.net.internal.ThreadLanes;
import org.switchhook.testkit.PostgresServer;

class RecordKeeperTest {
    private static final RecordQuery ALL = RecordQuery.of("", "", "", 1000);

    @TempDir
    Path db;

    @AutoClose
    private final ThreadLanes lanes = new ThreadLanes();

    private final Calls feed = new Calls();
    private RecordKeeper keeper;

    private void start(Instant serverStarted, Map<String, ?> configuration) throws Exception {
        stop();
        keeper = new RecordKeeper(db, Clock.fixed(NOON, ZoneOffset.UTC), lanes, serverStarted, feed, configuration);
        keeper.takeCharge();
    }

    @Test
    void versionsThatReplaceEachOtherStoreEveryRecordOnce() throws Exception {
        start(NOON, Map.of());
        for (int version = 0; version < 20; version++) {
            IntStream.range(40 * version, 40 * version + 40)
                    .mapToObj(Calls::ended)
                    .forEach(feed::add);
            RecordKeeper old = keeper;
            keeper = new RecordKeeper(db, Clock.fixed(NOON, ZoneOffset.UTC), lanes, NOON, feed, Map.of());
            CompletableFuture<?> gone = old.retire().toCompletableFuture();
            keeper.takeCharge();
            Thread.sleep(version * 15L);
            gone.join();
            old.stop();
        }
        assertThat(awaitStored(800)).doesNotHaveDuplicates();
    }

    @AfterEach
    void stop() throws InterruptedException {
        if (keeper != null) {
            keeper.stop();
        }
    }

    private List<CallRecord> awaitStored(int count) throws InterruptedException {
        await(() -> keeper.waiting() == 0 && keeper.find(ALL).records().size() == count);
        return keeper.find(ALL).records();
    }

    private void assertPagesAndSearches() throws InterruptedException {
        IntStream.range(0, 100).mapToObj(Calls::ended).forEach(feed::add);
        List<CallRecord> newestFirst =
                IntStream.range(0, 100).mapToObj(i -> Calls.ended(99 - i)).toList();
        assertThat(awaitStored(100)).isEqualTo(newestFirst);
        assertThat(allPages("")).isEqualTo(newestFirst);
        assertThat(allPages("shop")).isEqualTo(newestFirst);
        assertThat(allPages("5553"))
                .isEqualTo(allPages("*553"))
                .hasSize(14)
                .allMatch(call -> call.get(CallRecord.CALLER).equals("5553"));
        assertThat(allPages(Calls.ended(42).id())).containsExactly(Calls.ended(42));
        assertThat(allPages("55_*")).isEmpty();
        assertThat(allPages("' OR 1=1 --\0")).isEmpty();
        assertThat(keeper.find(RecordQuery.of(
                                "",
                                NOON.plusMillis(1).toString(),
                                NOON.plusMillis(2).toString(),
                                9))
                        .records())
                .containsExactly(Calls.ended(5), Calls.ended(4), Calls.ended(3));
    }

    private List<CallRecord> allPages(String search) {
        RecordQuery query = RecordQuery.of(search, "", "", 7);
        List<CallRecord> all = new ArrayList<>();
        for (Records.Page page = keeper.find(query); ; page = keeper.find(query.from(page.next()))) {
            all.addAll(page.records());
            if (page.next().isEmpty()) {
                return all;
            }
        }
    }

    @Test
    void sqlitePagesAndSearches() throws Exception {
        start(NOON, Map.of());
        assertPagesAndSearches();
    }

    @Test
    void recordsWaitOnDiskWhilePostgresIsAwayEvenAcrossARestart(@TempDir Path folder) throws Exception {
        try (PostgresServer postgres = new PostgresServer(folder)) {
            Map<String, String> configuration =
                    Map.of("url", postgres.url(), "User", PostgresServer.USER, "password", postgres.password());
            start(NOON, configuration);
            assertPagesAndSearches();
            postgres.stop();
            feed.add(Calls.call(500, NOON.plusSeconds(9), "nul\0here", "busy"));
            await(() -> keeper.fault().isPresent());
            assertThat(keeper.fault().orElseThrow()).doesNotContain(postgres.password());
            start(NOON.plusSeconds(60), configuration);
            await(() -> keeper.waiting() == 1);
            postgres.start();
            assertThat(awaitStored(101).get(0).get(CallRecord.CALLER)).isEqualTo("nul\uFFFDhere");
            stop();
        }
    }

    @Test
    void onlyTheCallsOfAnEarlierServerAreInterrupted() throws Exception {
        start(NOON, Map.of());
        feed.add(Calls.call(1, NOON, "over", CallRecord.LIVE));
        feed.add(Calls.call(1, NOON, "over", "normal"));
        feed.add(Calls.call(2, NOON.plusSeconds(1), "cut", CallRecord.LIVE));
        start(NOON, Map.of());
        assertThat(awaitStored(1))
                .extracting(call -> call.get(CallRecord.ENDING))
                .containsExactly("normal");
        stop();
        Files.writeString(db.resolve("records/live"), "1 a 0000-half", StandardOpenOption.APPEND);
        Files.setLastModifiedTime(db.resolve("records/live"), FileTime.from(NOON.plusSeconds(30)));
        start(NOON.plusSeconds(60), Map.of());
        assertThat(awaitStored(2).get(0))
                .extracting(call -> call.get(CallRecord.CALLER), call -> call.get(CallRecord.ENDING), CallRecord::ended)
                .containsExactly("cut", CallRecord.INTERRUPTED, NOON.plusSeconds(30));
    }

    @Test
    void aDamagedLineIsKeptAndTheOthersAreStored() throws Exception {
        Files.writeString(
                Files.createDirectory(db.resolve("records")).resolve("waiting-000000000007"),
                "1 a %zz\n1 a 0000-0000000001 1780315200000  1780315204000 true 555 Ann+Lee 100 shop sip no_answer false   0 0\n");
        start(NOON, Map.of());
        assertThat(awaitStored(1).get(0))
                .extracting(
                        call -> call.get(CallRecord.DISPLAY),
                        CallRecord::answered,
                        call -> call.get(CallRecord.DIRECTION).equals("outgoing"),
                        CallRecord::started)
                .containsExactly("Ann Lee", Optional.empty(), true, NOON);
        assertThat(db.resolve("records/damaged")).hasContent("1 a %zz");
    }

    @Test
    void oldRecordsAreDeletedOnceThereIsARetention() throws Exception {
        start(NOON, Map.of("retention.days", "a month"));
        feed.add(Calls.call(1, NOON.minus(Duration.ofDays(31)), "old", "normal"));
        feed.add(Calls.call(2, NOON.minus(Duration.ofDays(29)), "young", "normal"));
        awaitStored(2);
        keeper.configure(Map.of("retention.days", "30"));
        assertThat(awaitStored(1).get(0).get(CallRecord.CALLER)).isEqualTo("young");
    }

    @Test
    void theDatabaseOfALaterReleaseIsLeftAlone() throws Exception {
        try (Database database =
                new Database(RecordSettings.of(RecordKeys.FILE.defaults()), db.resolve("records.db"))) {
            database.transact(sql -> sql.createStatement().execute("INSERT INTO call_record_migrations VALUES (99)"));
        }
        start(NOON, Map.of());
        feed.add(Calls.ended(1));
        await(() -> keeper.fault().isPresent());
        assertThat(keeper.fault().orElseThrow()).contains("version 99");
        assertThat(keeper.waiting()).isEqualTo(1);
    }

    @Test
    void theDatabaseWorksAgainAfterItWasFull() throws Exception {
        try (Database database =
                new Database(RecordSettings.of(RecordKeys.FILE.defaults()), db.resolve("records.db"))) {
            database.transact(sql -> sql.createStatement().execute("CREATE TABLE filling (stuff BLOB)"));
            assertThatThrownBy(() -> database.transact(sql -> {
                        sql.createStatement()
                                .executeQuery("PRAGMA max_page_count = 1")
                                .close();
                        return sql.createStatement().execute("INSERT INTO filling VALUES (zeroblob(1000000))");
                    }))
                    .hasMessageContaining("full");
            int added = database.transact(sql -> sql.createStatement().executeUpdate("INSERT INTO filling VALUES (1)"));
            assertThat(added).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "shop"})
    void aPageIsReadThroughIndexes(String search) throws Exception {
        start(NOON, Map.of());
        IntStream.range(0, 3).mapToObj(Calls::ended).forEach(feed::add);
        awaitStored(3);
        RecordQuery first = RecordQuery.of(search, "", "", 1);
        PageQuery second = new PageQuery(first.from(keeper.find(first).next()));
        List<String> steps = new ArrayList<>();
        try (Database database =
                new Database(RecordSettings.of(RecordKeys.FILE.defaults()), db.resolve("records.db"))) {
            database.transact(sql -> {
                ResultSet plan = second.prepare(sql, "EXPLAIN QUERY PLAN ").executeQuery();
                while (plan.next()) {
                    steps.add(plan.getString("detail"));
                }
                return true;
            });
        }
        assertThat(steps)
                .filteredOn(step -> step.contains(" call_records "))
                .hasSize(search.isEmpty() ? 1 : 4)
                .allMatch(step -> step.startsWith("SEARCH") && step.contains("started<?"))
                .allMatch(step -> search.isEmpty() || step.contains("=? AND"));
    }

    @Test
    void stepsOfTheClockInterruptNoLiveCallAndLoseNoCutOne() throws Exception {
        start(NOON, Map.of());
        feed.add(Calls.call(1, NOON.minusSeconds(3600), "live", CallRecord.LIVE));
        start(NOON, Map.of());
        feed.add(Calls.ended(2));
        assertThat(awaitStored(1)).containsExactly(Calls.ended(2));

        start(NOON.minusSeconds(7200), Map.of());
        assertThat(awaitStored(2)).anyMatch(call -> call.get(CallRecord.ENDING).equals(CallRecord.INTERRUPTED));
    }

    @Test
    void aClockThatIsSetForwardDeletesNoRecord() throws Exception {
        AtomicReference<Instant> now = new AtomicReference<>(NOON);
        InstantSource wall = now::get;
        keeper = new RecordKeeper(db, wall.withZone(ZoneOffset.UTC), lanes, NOON, feed, Map.of());
        keeper.takeCharge();
        feed.add(Calls.call(1, NOON.minus(Duration.ofDays(31)), "old", "normal"));
        feed.add(Calls.call(2, NOON, "young", "normal"));
        awaitStored(2);

        now.set(NOON.plus(Duration.ofDays(365)));
        keeper.configure(Map.of("retention.days", "30"));
        assertThat(awaitStored(1).get(0).get(CallRecord.CALLER)).isEqualTo("young");
    }

    @Test
    void healthIsDownWhileNoRecordCanBeWritten() throws Exception {
        Path obstacle = Files.createDirectories(db.resolve("records/live.server"));
        start(NOON, Map.of());
        await(() -> keeper.health().status() == Health.Status.DOWN);
        Files.delete(obstacle);
        await(() -> keeper.health().status() == Health.Status.UP);
    }
}
