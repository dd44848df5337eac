package org.switchhook.itest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.switchhook.itest.Distribution.prompt;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.testkit.OutsidePrograms;

/** Calls to a server that was started from the archive. */
class FirstCallIT {
    private static RunningServer server;

    @BeforeAll
    static void startServer(@TempDir Path home) throws IOException {
        server = new RunningServer(home);
        server.write(
                "scripts/hold.scr",
                "answer\nplay no-such-prompt\nslog \"held \" %session.caller\nsleep 60\n^exit\nslog \"exit handler ran\"\n");
        server.start();
    }

    @AfterAll
    static void stopServer() {
        server.close();
    }

    private static void awaitHearing(Phone phone, String what, String audio) {
        Await.until("the caller hears " + what, () -> phone.heard().contains(audio));
    }

    @Test
    void theDemoTakesAMessageAndPlaysItBack() throws Exception {
        byte[] message = new byte[8000];
        Random random = new Random(1);
        IntStream.range(0, message.length)
                .forEach(i -> message[i] = (byte) (0x20 + random.nextInt(0x40) + 0x80 * (i / 7 % 2)));
        try (Phone phone = Phone.call(server, "demo")) {
            phone.awaitPrompt("demo/welcome");
            awaitHearing(phone, "the menu begin", prompt("demo/menu").substring(0, 4000));
            phone.press("1");
            phone.awaitPrompt("beep");
            phone.say(message);
            phone.press("#");
            awaitHearing(phone, "the message", new String(message, StandardCharsets.ISO_8859_1));
            Await.until(
                    "the menu is back",
                    () -> phone.heard().lastIndexOf(prompt("demo/menu").substring(0, 4000))
                            > phone.heard().indexOf(prompt("beep")));
            phone.press("9");
            Await.until("the script hangs up", phone::wasHungUp);
            assertThat(phone.heard().contains(prompt("demo/goodbye"))).isTrue();
        }
    }

    @Test
    void theDemoRunsOnTheSimulatedLine() {
        assertThat(server.ctl("sim:call", "demo", "--keys", "342#9").lines())
                .containsSubsequence(
                        "plays *::welcome",
                        "key 3",
                        "logs the caller entered 42",
                        "plays 4",
                        "plays 2",
                        "key 9",
                        "the script hangs up");
    }

    @Test
    void anOperatorListsACallAndHangsItUp() throws Exception {
        try (Phone phone = Phone.call(server, "hold")) {
            server.awaitLog("held 5550100");
            assertThat(server.log()).contains("the prompt 'no-such-prompt' is missing");
            JsonNode call = server.table("call:list").stream()
                    .filter(row -> row.get("script").asText().equals("hold"))
                    .findFirst()
                    .orElseThrow();
            assertThat(Stream.of("caller", "dialed", "state", "node")
                            .map(key -> call.get(key).asText()))
                    .containsExactly("5550100", "hold", "sleep", "switchhook");
            server.ctl("call:hangup", call.get("id").asText());
            Await.until("the caller is hung up", phone::wasHungUp);
            server.awaitLog("exit handler ran");
            assertThat(server.tryCtl("call:hangup", call.get("id").asText()).status())
                    .isEqualTo(1);
        }
    }

    @Test
    void aSavedScriptGoesLiveAndAnErrorKeepsTheLastGoodVersion() throws Exception {
        Path script = server.write("scripts/edited.scr", "answer\nslog first edition\nsleep 60\n");
        Await.until("the script is listed", () -> server.ctl("script:list").contains("edited.scr"));
        server.write("scripts/edited.scr", "answer\n  no_such_command\n");
        server.awaitLog("edited.scr:2:3:");
        assertThat(server.tryCtl("script:compile").status()).isEqualTo(1);
        try (Phone phone = Phone.call(server, "edited")) {
            server.awaitLog("firstedition");
        }
        Files.delete(script);
        assertThat(server.ctl("script:compile")).contains("Compiled 2 files");
        try (Phone phone = new Phone(server)) {
            assertThat(phone.invite("edited")).isEqualTo(404);
        }
    }

    @Test
    void sippCompletesItsOwnScenario() {
        Path sipp = OutsidePrograms.require("sipp", "sip-tester");
        server.ctl("call:hangup", "--all");
        Programs.run(
                        sipp,
                        "127.0.0.1:" + server.sipPort,
                        "-sn",
                        "uac",
                        "-s",
                        "demo",
                        "-i",
                        "127.0.0.1",
                        "-mi",
                        "127.0.0.1",
                        "-p",
                        RunningServer.freePort(),
                        "-m",
                        20,
                        "-r",
                        20,
                        "-d",
                        300,
                        "-timeout",
                        60,
                        "-timeout_error",
                        "-nostdin")
                .output();
        Await.until("no call is left", () -> server.table("call:list").isEmpty());
    }

    @Test
    void ctlPassesEachWordAsItIsAndReportsFailure() {
        assertThat(server.ctl("echo", "it's", "$HOME (a;b)", "007", "é")).isEqualTo("it's $HOME (a;b) 007 é\n");
        assertThat(server.ctl("call:list", "--help")).contains("--json");
        assertThat(server.tryCtl("no:such").status()).isEqualTo(2);
        assertThat(server.tryCtl("call:list", "--nonsense").status()).isEqualTo(2);
    }
}
