package org.switchhook.service.records.internal;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.http.WebRoute;
import org.switchhook.api.http.WebRoutes;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.loop.Worker;
import org.switchhook.api.monitoring.Health;
import org.switchhook.api.monitoring.HealthCheck;
import org.switchhook.api.monitoring.Meter;
import org.switchhook.api.monitoring.Metrics;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.ServerControl;
import org.switchhook.api.records.CallRecord;
import org.switchhook.api.records.RecordFeed;
import org.switchhook.api.records.RecordQuery;
import org.switchhook.api.records.Records;
import org.switchhook.api.server.Resident;
import org.switchhook.api.server.Server;
import org.switchhook.config.LiveSettings;
import org.switchhook.config.OwnerOnly;

/**
 * Keeps a record of every call: first on disk, then in the database. The files in {@code db/records} belong to the
 * version that has the feed's turn.
 */
@Component(configurationPid = "org.switchhook.records")
public final class RecordKeeper implements Records, Resident, WebRoutes, Metrics, HealthCheck {
    private static final Logger LOG = LoggerFactory.getLogger(RecordKeeper.class);
    private static final Duration TIME_TO_STOP = Duration.ofSeconds(3);

    private final LiveSettings settings;
    private final Path sqliteFile;
    private final Spool spool;
    private final JournalWriter journalWriter;
    private final SpoolDrainer drainer;
    private final Lanes lanes;
    private final CompletableFuture<Boolean> handedOver = new CompletableFuture<>();
    private List<Worker> workers = List.of();
    private volatile Database database;

    @Activate
    public RecordKeeper(
            @Reference Server server,
            @Reference ServerControl control,
            @Reference RecordFeed feed,
            Map<String, Object> configuration)
            throws IOException {
        this(
                server.home().db(),
                server.clock(),
                server.lanes(),
                control.status().started(),
                feed,
                configuration);
    }

    RecordKeeper(
            Path db, Clock clock, Lanes lanes, Instant serverStarted, RecordFeed feed, Map<String, ?> configuration)
            throws IOException {
        this.lanes = lanes;
        Path folder = OwnerOnly.folder(db.resolve("records"));
        sqliteFile = db.resolve("records.db");
        settings = new LiveSettings(RecordKeys.FILE, configuration, LOG::error);
        database = new Database(RecordSettings.of(settings.current()), sqliteFile);
        spool = new Spool(folder);
        journalWriter = new JournalWriter(feed.open(), lanes::nanoTime, () -> {
            spool.load();
            return new Journal(folder, spool, clock, serverStarted);
        });
        drainer = new SpoolDrainer(spool, () -> database, clock, lanes::nanoTime);
    }

    /** It does not try the database: one that is away is no fault of this version. */
    @Override
    public void start() {}

    /** The journal goes on until the drainer has ended, which takes long if the database hangs. */
    @Override
    public synchronized void takeCharge() {
        Worker journal = lanes.start("records-journal", () -> runThen(journalWriter, () -> handedOver.complete(true)));
        workers = List.of(lanes.start("records-database", () -> runThen(drainer, journal::cancel)), journal);
    }

    @Override
    public synchronized CompletionStage<?> retire() {

        if (workers.isEmpty()) {
            handedOver.complete(true);
        } else {
            workers.get(0).cancel();
        }
        return handedOver;
    }

    @Modified
    void configure(Map<String, Object> configuration) {
        if (settings.update(configuration)) {
            Database previous = database;
            database = new Database(RecordSettings.of(settings.current()), sqliteFile);
            previous.close();
        }
    }

    @Deactivate
    synchronized void stop() throws InterruptedException {
        workers.forEach(Worker::cancel);
        for (Worker worker : workers) {
            worker.awaitEnd(TIME_TO_STOP);
        }
        database.close();
    }

    @Override
    public Page find(RecordQuery query) {
        PageQuery page = new PageQuery(query);
        try {
            return database.transact(page::run);
        } catch (SQLException | IOException e) {
            throw new OperationException(
                    OperationException.Kind.UNAVAILABLE, "the database of records failed: " + e.getMessage());
        }
    }

    @Override
    public long export(RecordQuery query, Writer out) throws IOException {
        Page page = find(query);
        out.write(Csv.header());
        for (long count = 0; ; page = find(query.from(page.next()))) {
            for (CallRecord record : page.records()) {
                out.write(Csv.row(record));
                count++;
            }
            if (page.next().isEmpty()) {
                return count;
            }
        }
    }

    long waiting() {
        return spool.size();
    }

    Optional<String> fault() {
        return journalWriter.fault().or(drainer::fault);
    }

    @Override
    public List<WebRoute> routes() {
        return new RecordRoutes(this).routes();
    }

    @Override
    public void report(Meter meter) {
        meter.gauge("records_waiting", "Call records on disk that the database lacks", (double) waiting());
    }

    @Override
    public Health health() {
        Optional<String> fault = fault();
        return journalWriter
                .fault()
                .map(reason -> Health.down("records", reason))
                .or(() -> fault.map(reason -> Health.degraded("records", reason)))
                .orElse(Health.up("records"))
                .with("unstoredRecords", fault.isPresent());
    }

    private static void runThen(Runnable work, Runnable last) {
        try {
            work.run();
        } finally {
            last.run();
        }
    }
}
