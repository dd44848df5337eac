package org.switchhook.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveSettingsTest {
    private final List<String> faults = new ArrayList<>();

    @TempDir
    Path etc;

    private Map<String, Object> saved(String text) throws IOException {
        return CfgFiles.naming(Files.writeString(etc.resolve(ServerKeys.SERVER.file()), text));
    }

    private LiveSettings started(String text) throws IOException {
        return new LiveSettings(ServerKeys.SERVER, saved(text), faults::add);
    }

    @Test
    void aBadValueOrAnUnknownKeyCostsOnlyItselfAlsoAtAStart() throws IOException {
        SettingValues values = started("Server.Timeslots = 1\nserver.voice = anna\nserver.nod = a\n")
                .requireSafe();
        assertThat(values.get(ServerKeys.TIMESLOTS)).isOne();
        assertThat(values.get(ServerKeys.VOICE)).isEqualTo("en_us/default");
        assertThat(faults)
                .containsExactly(
                        "etc/org.switchhook.server.cfg:2: server.voice: 'anna' is not a voice, written language/name",
                        "etc/org.switchhook.server.cfg:3: server.nod: there is no such key; did you mean 'server.node'?");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "server.dialbyname = of",
                "server.dailbyname = off",
                "server.dialbyname = ${env:NO_SUCH}",
                "server.dialbyname = ${env:NO_SUCH:-}"
            })
    void aProtectionFallsToTheClosedSide(String line) throws IOException {
        assertThat(started(line).current().get(ServerKeys.DIAL_BY_NAME)).isFalse();
        assertThat(faults).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "server.timeslots = few",
                "server.timeslot = 1",
                "server.timeslots = 10001",
                "\0\0\0",
                "server.timesl",
                "server.timeslots"
            })
    void aLimitThatCannotBeReadEndsAStartButStaysWhileRunning(String line) throws IOException {
        assertThatThrownBy(started(line)::requireSafe).hasMessageStartingWith("etc/org.switchhook.server.cfg:1: ");
        LiveSettings running = started("server.timeslots = 7");
        running.update(saved(line));
        assertThat(running.requireSafe().get(ServerKeys.TIMESLOTS)).isEqualTo(7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"# mi", "server.node = b\n", "server.node = a\nserver.timeslots = 12"})
    void aCutThatLosesAProtectionIsAppliedOnlyIfItStays(String cut) throws IOException {
        AtomicLong now = new AtomicLong();
        LiveSettings settings = new LiveSettings(
                ServerKeys.SERVER, saved("server.node = a\nserver.timeslots = 120\n"), Map.of(), faults::add, now::get);
        Map<String, Object> configuration = saved(cut);
        assertThat(settings.update(configuration)).isFalse();
        now.set(SlowSave.HOLD.toNanos() - 1);
        assertThat(settings.update(configuration)).isFalse();
        assertThat(settings.current().get(ServerKeys.TIMESLOTS)).isEqualTo(120);
        assertThat(faults).singleElement().asString().contains("as if it were still being saved");

        now.incrementAndGet();
        assertThat(settings.update(configuration)).isTrue();
        assertThat(settings.current().get(ServerKeys.TIMESLOTS)).isNotEqualTo(120);
    }

    @ParameterizedTest
    @ValueSource(strings = {"server.timeslots = 120\n", "server.node = a\n", "server.timeslots = 1\nserver.node = a\n"})
    void anyOtherShorterFileIsAppliedAtOnce(String text) throws IOException {
        assertThat(started("server.timeslots = 120\nserver.node = a\n").update(saved(text)))
                .isTrue();
    }

    @Test
    void aSectionThatHasLostItsEndIsHeldBackButNotOneThatIsGone() throws IOException {
        Path file = Files.writeString(etc.resolve("sip.conf"), "[a]\nhost = a\n[b]\nhost = b\nsrtp = required\n");
        SlowSave save = new SlowSave(IniFile.Syntax.CONF, faults::add);
        assertThat(save.mayBeUnderWay(file)).isFalse();
        assertThat(save.mayBeUnderWay(Files.writeString(file, "[a]\nhost = a\n[b]\nhost = b\n")))
                .isTrue();
        assertThat(save.mayBeUnderWay(Files.writeString(file, "[a]\nhost = a\n")))
                .isFalse();
    }

    @Test
    void anEmptyFileIsNotAppliedButACommentIs() throws IOException {
        LiveSettings settings = started("server.timeslots = 7");
        assertThat(settings.update(saved(""))).isFalse();
        assertThat(settings.current().get(ServerKeys.TIMESLOTS)).isEqualTo(7);
        assertThat(faults).singleElement().asString().contains("is empty, so it is not applied");
        Path moved = Files.writeString(etc.resolve("new"), "# none\n");
        Path file = Files.move(moved, etc.resolve(ServerKeys.SERVER.file()), StandardCopyOption.ATOMIC_MOVE);
        assertThat(settings.update(CfgFiles.naming(file))).isTrue();
        assertThat(settings.current().get(ServerKeys.TIMESLOTS)).isEqualTo(4000);
    }

    @Test
    void noFaultShowsASecretOrWhatAReferenceStandsFor() throws IOException {
        Schema schema = new Schema("a.cfg", "");
        Key<String> token = schema.key("token[.SCRIPT]", ValueType.SECRET, "", "");
        schema.key("port", ValueType.PORT, "1", "");
        Files.writeString(etc.resolve("pin"), "hunter2");
        SettingValues values =
                schema.read(saved("token = \"a # b\"\ntoken.shop = c\ntoken.bar = hunter2 # d\nport = ${file:pin}\n"));
        assertThat(List.of(values.get(token, "Shop"), values.get(token, "other")))
                .containsExactly("c", "a # b");
        assertThat(values.faults())
                .extracting(Fault::message)
                .containsExactly(
                        "token.bar: its # or ; may begin a comment or belong to it; put the value in quotes",
                        "port: it must be a number from 1 to 65535");
    }
}
