package org.switchhook.module.routing.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.provider.MethodSource;
import org.switchhook.api.routing.RouteTable;

/** The build runs the seeds. To fuzz, set {@code JAZZER_FUZZ=1}. */
class FilesFuzzTest {
    private static Office office;

    @BeforeAll
    static void open(@TempDir Path home) throws IOException {
        office = new Office(home).withSections("a", "b");
        office.open();
    }

    @AfterAll
    static void close() {
        office.close();
    }

    static Stream<byte[]> files() {
        return Stream.of(
                        "sales * * app::a\n* 2026-12-25 * app::b # a day\n* mon, wed-fri 22:00-02:00 app::a\n* 12-25 * app::b\n",
                        "[sales]\ntimeslots = 1-4, 7\nscript = app::a\nanswer = 2\n[default]\nselect = first\n")
                .map(text -> text.getBytes(UTF_8));
    }

    @MethodSource("files")
    @FuzzTest(maxDuration = "2m")
    void theScheduleAndTheGroupsAreReadOrRefusedByName(byte[] text) throws IOException {
        office.with("etc/schedule.conf", text).with("etc/timeslots.conf", text);
        RouteTable table = new RuleRouter()
                .compile(
                        List.of(office.simulation().imageOf("app").orElseThrow()),
                        office.simulation().server());
        assertThat(table.diagnostics())
                .allSatisfy(
                        fault -> assertThat(fault.headline()).contains(".conf").doesNotContain("java.lang."));
        table.incoming(Office.call("9"))
                .ifPresent(route -> assertThat(route.entry()).isNotBlank());
    }
}
