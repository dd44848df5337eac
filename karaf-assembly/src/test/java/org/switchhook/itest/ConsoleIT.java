package org.switchhook.itest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.testkit.OutsidePrograms;

/** The operator's commands in the built distribution, by ctl, in Bayonne's words and over SSH. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ConsoleIT {
    private static RunningServer server;

    @BeforeAll
    static void startServer(@TempDir Path home) throws IOException {
        server = new RunningServer(home);
        server.write(
                "scripts/wait.scr",
                "answer\nslog \"motd \" %global.motd \" for \" %who\nsleep 60\n^1\nslog \"one \" %note\nhangup\n");
        server.write("scripts/closed.scr", "slog \"closed today\"\n");
        server.write("scripts/forward.scr", "answer\nsleep 60\n^1\nconnect sim:2 connect::outgoing\n");
        server.write("etc/holiday.sched", "* * * closed\n");
        server.write("etc/trunks.conf", "[low-trunks]\ntrunks = 0-2\n");
        server.write(
                "etc/startup.conf",
                "; set up\r\nGLOBAL motd size 8\r\nglobal motd set good day to you\r\nnonsense\r\n"
                        .getBytes(StandardCharsets.UTF_16));
        server.start().awaitLog("startup.conf:4: Command not found");
    }

    @AfterAll
    static void stopServer() {
        server.close();
    }

    @Test
    void karafShowsDeclaredSettingsAndNoSecret() throws Exception {
        server.write("etc/org.switchhook.web.cfg", "token.shop = hunter2 \ntimeout = 5s # short\n");
        String list = "(service.pid=org.switchhook.web)";
        Await.until("the file is read", () -> server.ctl("config:list", list).contains("timeout = 5s"));
        assertThat(server.ctl("config:list", list)).contains("token.shop = ********", "linklocal = refuse");
        assertThat(server.ctl("service:list", "-a")).doesNotContain("hunter2");
        String pid = "org.switchhook.web";
        assertThat(server.ctl("config:property-list", "-p", pid)).contains("token.shop = ********");
        assertThat(server.ctl("config:property-get", "-p", pid, "token.shop")).contains("********");
        server.ctl("config:property-set", "-p", pid, "account", "a # b");
        assertThat(server.ctl("config:property-get", "-p", pid, "account")).contains("a # b");
        assertThat(server.ctl("config:meta", "org.switchhook.driver.sip")).contains("rtp.ports", "10000-29999");
    }

    @Test
    @Order(0)
    void commandsWithoutAServerFindThePluginsThatKarafDoes(@TempDir Path empty) throws Exception {
        try (OfflinePlugins offline = new OfflinePlugins(empty)) {
            for (String contract : List.of(
                    "codec.Codec",
                    "format.FileFormat",
                    "dialect.Dialect",
                    "module.ScriptModule",
                    "speech.Phrasebook",
                    "speech.Synthesizer",
                    "speech.Recognizer")) {
                String name = "org.switchhook.api." + contract;
                assertThat(Pattern.compile("component\\.name = (\\S+)")
                                .matcher(server.ctl("service:list", name))
                                .results()
                                .map(found -> found.group(1)))
                        .as(contract)
                        .isNotEmpty()
                        .containsExactlyInAnyOrderElementsOf(offline.of(name));
            }
        }
    }

    private static String state() throws IOException {
        return String.join(" ", server.json("call:list").findValuesAsText("state"));
    }

    @Test
    void startSeizesALineAndTheCallIsTracedAndChanged() throws Exception {
        assertThat(server.ctl("log", "all", "7")).isEqualTo("ok\n");
        String answer = server.ctl("start", "7", "wait", "555", "who=Ann Lee");
        assertThat(answer).matches("ok 0007-\\p{XDigit}{10}\n");
        server.awaitLog("motd good day for Ann Lee");
        server.awaitLog(answer.substring(3).strip() + " state sleep");
        assertThat(server.ctl("call:top")).contains("1 of 4000 calls", "sleep=1", "0007-");
        Process trace = new ProcessBuilder(
                        Distribution.LAUNCHER.toString(), "ctl", "--home", server.home.toString(), "call:trace", "7")
                .start();
        BufferedReader lines = trace.inputReader(UTF_8);
        assertThat(lines.readLine()).contains("wait.scr:3");
        assertThat(server.ctl("set&7&note&$(two) words")).isEqualTo("ok\n");
        server.ctl("call:press", "7", "1");
        assertThat(lines.lines().collect(Collectors.joining("\n")))
                .containsSubsequence("key", "wait.scr:5", "one $(two) words", "ended");
        assertThat(server.tryCtl("hangup", "7"))
                .extracting(Programs.Result::status, result -> result.out().substring(0, 24))
                .containsExactly(1, "error there is no call 7");
    }

    @Test
    void busyLinesAreSkippedAndAScheduleIsSwitched() throws Exception {
        assertThat(server.ctl("busy", "low")).isEqualTo("ok out of service: 0-2\n");
        assertThat(server.ctl("schedule", "holiday")).isEqualTo("ok holiday.sched\n");
        assertThat(server.ctl("sim:call", "anything")).contains("Call 0003-", "closed today");
        assertThat(server.ctl("idle", "low") + server.ctl("schedule"))
                .isEqualTo("ok all in service\nok schedule.conf\n");
        assertThat(server.tryCtl("schedule", "../x").out()).startsWith("error there is no schedule");
        Await.until(
                "it has a record",
                () -> server.json("record:list --search closed").size() == 1);
        assertThat(server.ctl("record:export", "--search", "anything").lines()).hasSize(2);
    }

    @Test
    void aStoppedLanguageIsLoadedByName() throws Exception {
        server.ctl("bundle:stop", "org.switchhook.phrasebook.fr");
        assertThat(server.ctl("lang", "fr")).isEqualTo("ok\n");
        assertThat(server.ctl("bundle:status", "org.switchhook.phrasebook.fr")).contains("Active");
        assertThat(server.tryCtl("load", "nothing").out()).startsWith("error there is no plug-in nothing");
    }

    @Test
    void sshAdmitsTheKeyMadeAtTheFirstStartAndNoOther(@TempDir Path folder) {
        Path ssh = OutsidePrograms.require("ssh", "openssh-client");
        Programs.run("ssh-keygen", "-q", "-t", "ecdsa", "-N", "", "-f", folder.resolve("other"))
                .output();
        Function<Path, Programs.Result> logIn = key -> Programs.run(
                ssh,
                "-F",
                "/dev/null",
                "-i",
                key,
                "-p",
                server.sshPort,
                "-o",
                "BatchMode=yes",
                "-o",
                "IdentitiesOnly=yes",
                "-o",
                "IdentityAgent=none",
                "-o",
                "StrictHostKeyChecking=no",
                "-o",
                "UserKnownHostsFile=" + folder.resolve("hosts"),
                "operator@127.0.0.1",
                "server:status --json");
        assertThat(logIn.apply(server.home.resolve("etc/ssh.key")).output())
                .startsWith("{")
                .contains("timeslots");
        assertThat(logIn.apply(folder.resolve("other")).err()).contains("Permission denied");
        assertThat(server.home.resolve("etc/host.key")).exists();
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void downRefusesNewCallsLetsALiveOneDialAndStopsAfterIt() throws Exception {
        try (Phone phone = Phone.call(server, "forward")) {
            assertThat(server.ctl("down")).isEqualTo("ok stopping, with 1 call\n");
            try (Phone late = new Phone(server)) {
                assertThat(late.invite("wait")).isEqualTo(503);
            }
            phone.press("1");
            Await.until("the call is bridged", () -> state().equals("join join"));
        }
        Await.until(
                "the server has stopped", () -> ProcessHandle.of(server.pid()).isEmpty());
        assertThat(server.terminate()).isZero();
    }
}
