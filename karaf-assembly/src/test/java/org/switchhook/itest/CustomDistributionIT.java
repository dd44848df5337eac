package org.switchhook.itest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds {@code examples/custom-distribution} outside the reactor, and uses its archive. */
class CustomDistributionIT {
    @TempDir
    static Path root;

    @BeforeAll
    static void build() throws IOException {
        Path archive = OutsideMaven.buildExamples("custom-distribution")
                .resolve("custom-distribution/target/small-ivr-1.0.0.tar.gz");
        Programs.run("tar", "-xzf", archive, "-C", root, "--strip-components=1").output();
    }

    @Test
    void itHoldsOnlyWhatItsFeaturesNeed() throws IOException {
        List<String> jars;
        try (Stream<Path> files = Files.walk(root.resolve("system"))) {
            jars = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".jar"))
                    .map(name -> name.replaceFirst("-\\d.*", ""))
                    .toList();
        }
        assertThat(jars)
                .filteredOn(name -> name.startsWith("org.switchhook."))
                .map(name -> name.substring("org.switchhook.".length()))
                .containsExactlyInAnyOrder(
                        "api",
                        "audio",
                        "config",
                        "core",
                        "net",
                        "operations",
                        "shell",
                        "speech",
                        "text",
                        "service.devices",
                        "pem",
                        "rtp",
                        "service.console",
                        "driver.sip",
                        "codec.g711",
                        "format.au",
                        "dialect.ccscript",
                        "module.telephony");
        assertThat(jars).noneMatch(name -> name.matches("(jetty|sqlite|postgresql|protobuf|sshd|jSerial).*"));
    }

    @Test
    void itsNoticesNameWhatItHoldsAndNothingElse() {
        assertThat(root.resolve("THIRD-PARTY.md"))
                .content()
                .containsPattern("com.google.re2j:re2j:.*The Go Authors.*inside org.switchhook.dialect.ccscript")
                .contains("org.apache.felix.framework", "com.google.code.gson:gson")
                .doesNotContain("jetty", "LGPL");
        assertThat(root.resolve("licenses/BSD-3-Clause.txt")).content().contains("Redistributions in binary form");
        assertThat(Distribution.ROOT.resolve("THIRD-PARTY.md"))
                .content()
                .contains("jetty-server")
                .containsPattern("jlayer.*LGPL-2.1.*inside org.switchhook.codec.mpeg");
    }

    @Test
    void itTakesACall(@TempDir Path home) throws Exception {
        try (RunningServer server = new RunningServer(home).startFrom(root.resolve("bin/switchhook"));
                Phone phone = Phone.call(server, "digit")) {
            phone.awaitPrompt("beep");
            assertThat(server.table("call:list")).hasSize(1);
            phone.press("7");
            phone.awaitPrompt("7");
            Await.until("the script hangs up", phone::wasHungUp);
            assertThat(server.log()).contains("the caller pressed 7").doesNotContain("ERROR", "WARN");
        }
    }

    @Test
    void itsCommandsThatNeedNoServerKnowOnlyItsPlugins(@TempDir Path home) {
        Path launcher = root.resolve("bin/switchhook");
        Path script = root.resolve("home/scripts/digit.scr");
        assertThat(Programs.run(launcher, "script", "run", script, "--keys", "4")
                        .output())
                .isEqualTo("the caller pressed 4\n");
        Programs.Result wav = Programs.run(
                launcher, "audio", "convert", root.resolve("prompts/en_us/default/1.au"), home.resolve("1.wav"));
        assertThat(wav.status()).as(wav.err()).isNotZero();
        assertThat(wav.err()).contains("wav");
    }
}
