package org.switchhook.itest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rooms, queues, music and recordings in the distribution, with real telephones. */
class MeetingsIT {
    private static final List<Integer> PITCHES = ToneLadder.NARROWBAND_HERTZ;

    @TempDir
    static Path folder;

    private static RunningServer server;
    private static Api api;

    @BeforeAll
    static void start() throws IOException {
        server = new RunningServer(folder.resolve("home"));

        server.write("scripts/room.scr", "use conference\nconference board tones=no\n");
        server.write(
                "scripts/hall.twiml", "<Response><Dial><Conference beep='false'>board</Conference></Dial></Response>");
        server.write("scripts/wait.scr", "use queue\nenqueue desk\n");
        server.write("scripts/agent.twiml", "<Response><Dial><Queue>desk</Queue></Dial></Response>");
        server.write("scripts/held.scr", "answer\nhold\nsleep 60\n");
        api = new Api(server.start());
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
        }
    }

    @Test
    void threePhonesOnThreeCodecsMeetInARoomWhosePluginsAreReplaced() throws Exception {
        try (Baresip wide = phone("G722", 16_000, PITCHES.get(0), "room");
                Baresip full = phone("opus", 48_000, PITCHES.get(1), "hall")) {
            Await.until("two are in the room", () -> sizeOf("room") == 2);
            replace("module.conference", "dialect.twiml", "codec.g722");
            try (Baresip narrow = phone("PCMU", 8000, PITCHES.get(2), "room")) {
                Await.until(
                        "all three talk",
                        () -> api.get("/api/v1/rooms/board")
                                .findValuesAsText("talking")
                                .equals(List.of("true", "true", "true")));
                server.ctl("room:lock", "board");
                assertThat(api.get("/api/v1/rooms").get(0).get("locked").asBoolean())
                        .isTrue();
                assertThat(api.send("POST", "/api/v1/rooms/board/mute?member=nobody", "")
                                .statusCode())
                        .isEqualTo(404);

                assertHearsAllBut(narrow.heard(), PITCHES.get(2));
            }
            assertHearsAllBut(wide.heard(), PITCHES.get(0));
            assertHearsAllBut(full.heard(), PITCHES.get(1));
        }
        Await.until("the room is gone", () -> sizeOf("room") == 0);
    }

    @Test
    void aQueueKeepsItsOrderWhileItsPluginIsReplacedAndAConversationIsRecorded() throws Exception {
        String recorded;
        try (Phone first = Phone.call(server, "wait")) {
            Await.until("one waits", () -> sizeOf("queue") == 1);
            recorded = callers().get(0);
            try (Phone second = Phone.call(server, "wait")) {
                Await.until("two wait", () -> sizeOf("queue") == 2);
                List<String> before = callers();
                replace("module.queue");
                try (Phone third = Phone.call(server, "wait")) {
                    Await.until("three wait", () -> sizeOf("queue") == 3);
                    assertThat(callers()).startsWith(recorded, before.get(1));
                    server.ctl("call:record", "--file", "calls/first", "--channels", "dual", recorded);
                    try (Phone agent = Phone.call(server, "agent")) {
                        Await.until("the first is served", () -> sizeOf("queue") == 2);
                        assertThat(callers()).first().isEqualTo(before.get(1));
                        assertThat(api.send("GET", "/metrics", "").body())
                                .containsPattern("switchhook_queue_answered_total\\{queue=\"desk\"} 1");
                        assertThat(Api.json(
                                                api.send("POST", "/api/v1/calls/" + recorded + "/recordings/pause", ""),
                                                200)
                                        .findValuesAsText("paused"))
                                .containsExactly("true");
                        Stream.of(first, second, third, agent).forEach(Phone::assertStillHearing);
                    }
                }
            }
        }
        assertThat(api.awaitRecord(recorded).get("recordings"))
                .extracting(JsonNode::asText)
                .containsExactly("calls/first.wav");
        Await.until(
                "the old version has gone",
                () -> server.versions("org.switchhook.module.queue").stream()
                        .noneMatch(version -> version.endsWith("draining")));
    }

    @Test
    void aTelephoneOnHoldIsStillSentAudio() throws Exception {
        try (Baresip held = phone("PCMA", 8000, PITCHES.get(0), "held")) {
            held.awaitLog("re-INVITE");
            String id = api.get("/api/v1/calls").findParents("script").stream()
                    .filter(call -> call.get("script").asText().equals("held"))
                    .findFirst()
                    .orElseThrow()
                    .get("id")
                    .asText();
            Await.until("it is held", () -> api.get("/api/v1/calls/" + id).has("sip.holding"));
            long sent = api.get("/api/v1/calls/" + id).get("rtp.sent").asLong();
            Await.until(
                    "music is sent",
                    () -> api.get("/api/v1/calls/" + id).get("rtp.sent").asLong() > sent + 25);
        }
    }

    private static Baresip phone(String codec, int rate, int hertz, String script) throws IOException {
        return new Baresip(
                folder.resolve(codec),
                "<sip:phone@127.0.0.1>;regint=0;audio_codecs=%s/%d/1".formatted(codec, rate),
                Optional.empty(),
                "sip:%s@127.0.0.1:%d".formatted(script, server.sipPort),
                ToneLadder.wav(rate, 100_000, List.of(hertz)));
    }

    private static void assertHearsAllBut(ToneLadder heard, int own) {
        for (int hertz : PITCHES) {
            assertThat(heard.figuresOf(hertz).gain())
                    .as("the level of %d Hz for who hums %d Hz", hertz, own)
                    .isBetween(hertz == own ? -200.0 : -4.0, hertz == own ? -20.0 : 4.0);
        }
    }

    private static void replace(String... plugins) throws IOException {
        for (String plugin : plugins) {
            server.write(
                    "deploy/" + plugin + ".jar",
                    Jar.copyOf(Distribution.bundle("org.switchhook." + plugin))
                            .header("Bundle-Version", "99.0.0")
                            .bytes());
        }
        for (String plugin : plugins) {
            Await.until(
                    plugin + " is replaced",
                    () -> server.versions("org.switchhook." + plugin).contains("99.0.0 active"));
        }
    }

    private static int sizeOf(String kind) throws IOException {
        return server.table(kind + ":list").stream()
                .mapToInt(row -> row.get("size").asInt())
                .sum();
    }

    private static List<String> callers() throws Exception {
        return api.get("/api/v1/queues/desk").get("callers").findValuesAsText("call");
    }
}
