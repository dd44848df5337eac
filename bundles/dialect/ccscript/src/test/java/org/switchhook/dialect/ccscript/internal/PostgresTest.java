package org.switchhook.dialect.ccscript.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.testkit.OutsidePrograms;

/** {@code sql} against Debian's PostgreSQL server, started here on loopback. */
@Timeout(120)
class PostgresTest {
    private static final String PASSWORD = UUID.randomUUID().toString();
    private static final boolean AS_ROOT = "root".equals(System.getProperty("user.name"));

    @TempDir
    static Path folder;

    private static Path programs;
    private static int port;

    @TempDir
    Path home;

    @BeforeAll
    static void startServer() throws Exception {
        File[] versions = Objects.requireNonNullElse(
                new File("/usr/lib/postgresql").listFiles(version -> new File(version, "bin/initdb").exists()),
                new File[0]);
        OutsidePrograms.requireThat(versions.length > 0, "the PostgreSQL server", "postgresql");
        Files.writeString(folder.resolve("password"), PASSWORD);
        if (AS_ROOT) {
            Files.setOwner(
                    folder,
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
        }
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        programs = versions[0].toPath().resolve("bin");
        run(
                "initdb",
                "-D",
                "data",
                "-U",
                "ivr",
                "--pwfile=password",
                "-A",
                "scram-sha-256",
                "-E",
                "UTF8",
                "--no-locale",
                "--no-sync");
        control("start");
    }

    @AfterAll
    static void stopServer() throws Exception {
        if (Files.exists(folder.resolve("data/postmaster.pid"))) {
            control("stop");
        }
    }

    private static void control(String action) throws Exception {
        run(
                "pg_ctl",
                "-D",
                "data",
                "-w",
                "-m",
                "fast",
                "-l",
                "server.log",
                "-o",
                "-h 127.0.0.1 -p " + port + " -k '' -F",
                action);
    }

    /** The server refuses to run as root. */
    private static void run(String program, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(
                AS_ROOT ? List.of("setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups") : List.of());
        command.add(programs.resolve(program).toString());
        command.addAll(List.of(arguments));
        Path output = folder.resolve("output");
        int status = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start()
                .waitFor();
        assertThat(status).as(Files.readString(output)).isZero();
    }

    private Bench configured() throws IOException {
        Bench.write(
                home,
                "etc/org.switchhook.sql.cfg",
                "timeout = 1s\nshop.url = jdbc:postgresql://127.0.0.1:" + port
                        + "/postgres\nshop.user = ivr\nshop.password = " + PASSWORD);
        return new Bench(home);
    }

    @Test
    void bindsTextToColumnsOfAnyType() throws Exception {
        try (Bench bench = configured()) {
            assertThat(bench.run("""
                    use sql database=shop
                    array.3 %p
                    var %row
                    for %v 41 2026-03-02 "O'Né"
                        set %p %v
                    loop
                    sql "create table orders (n integer, day date, name text)"
                    sql "insert into orders values (?, ?, ?)" params=&p
                    slog %sql.rows " " %sql.driver
                    sql "select n + 1, day + 1, name from orders" results=&row
                    unpack %row %n %day %name
                    slog %n " " %day " " %name
                    """, "")).containsExactly("1 postgresql", "42 2026-03-03 O'Né");
        }
    }

    @Test
    void aWrongPasswordFailsToConnect() throws Exception {
        try (Bench bench = configured()) {
            assertThat(bench.run(
                            "use sql database=shop user=ivr password=wrong\nsql \"select 1\"\nslog %script.error", ""))
                    .containsExactly("sql-connect-failed");
        }
    }

    @Test
    void aSlowStatementIsCancelled() throws Exception {
        try (Bench bench = configured()) {
            assertThat(bench.run("use sql database=shop\nsql \"select pg_sleep(100)\"\nslog %script.error", ""))
                    .containsExactly("sql-query-failed");
        }
    }

    @Test
    void aRestartOfTheDatabaseGoesUnnoticed() throws Exception {
        String script = "use sql database=shop\nsql \"select 1\"\nslog %sql.error";
        try (Bench bench = configured()) {
            bench.run(script, "");
            control("restart");
            assertThat(bench.run(script, "")).containsExactly("none", "none");
        }
    }
}
