package org.switchhook.service.records.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import org.switchhook.api.http.Visit;
import org.switchhook.api.http.WebRoute;
import org.switchhook.api.records.RecordQuery;
import org.switchhook.api.records.Records;
import org.switchhook.operations.Views;

/** The records of past calls, over HTTP. */
record RecordRoutes(Records records) {
    private static final int USUAL_LIMIT = 100;
    private static final int BUFFER_CHARACTERS = 64 << 10;

    List<WebRoute> routes() {
        String document = openApi();
        return List.of(
                WebRoute.of("GET /api/v1/records?search&since&until&limit&after", "A page of records", this::list)
                        .describedIn(document),
                WebRoute.of("GET /api/v1/records.csv?search&since&until", "Records as CSV", this::export)
                        .describedIn(document));
    }

    private void list(Visit visit) throws IOException {
        Records.Page page = records.find(
                query(visit, visit.limit(USUAL_LIMIT, RecordQuery.MAX_LIMIT)).from(visit.parameter("after")));
        if (!page.next().isEmpty()) {
            visit.linkNext(page.next(), "search", "since", "until", "limit");
        }
        visit.reply(page.records().stream().map(Views::record).toList());
    }

    /** The stream is closed only on success, so that a client can tell an export that was cut short. */
    private void export(Visit visit) throws IOException {
        RecordQuery query = query(visit, RecordQuery.MAX_LIMIT);
        visit.with("Content-Disposition", "attachment; filename=\"records.csv\"");
        Writer out = new BufferedWriter(
                new OutputStreamWriter(visit.stream(200, "text/csv; charset=utf-8"), UTF_8), BUFFER_CHARACTERS);
        records.export(query, out);
        out.close();
    }

    private static RecordQuery query(Visit visit, int limit) {
        return RecordQuery.of(visit.parameter("search"), visit.parameter("since"), visit.parameter("until"), limit);
    }

    private static String openApi() {
        try (InputStream in = Objects.requireNonNull(RecordRoutes.class.getResourceAsStream("openapi.json"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
