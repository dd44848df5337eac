package org.switchhook.itest;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The features in Apache Karaf as it is published, without our launcher, our files or our options for the JVM. */
class StockKarafIT {
    private static final String SCRIPT = """
            answer
            play beep
            repeat 2
                cleardigits
                collect 1 300
                slog "the caller pressed " %session.digits
                play %session.digits
            loop
            hangup
            """;

    @Test
    void aCallOutlivesAnUpdateOfItsDriverAndTheInstallationOfEverythingElse(@TempDir Path base) throws Exception {
        // Never started: it lends its ports, and Karaf's own folder is its home.
        RunningServer home = new RunningServer(base);
        try (StockKaraf karaf = new StockKaraf(base, home.ports())) {

            Programs.run("cp", "-R", Distribution.ROOT.resolve("prompts"), base).output();
            karaf.type("feature:repo-add mvn:org.switchhook/switchhook-features/"
                    + System.getProperty("switchhook.version") + "/xml/features");
            karaf.type("feature:install switchhook-driver-sip switchhook-codec-g711 switchhook-format-au"
                    + " switchhook-dialect-ccscript");
            for (String plugin : List.of("driver.sip", "codec.g711", "format.au", "module.telephony")) {
                awaitPlugin(karaf, plugin, "active");
            }
            home.write("scripts/digits.scr", SCRIPT);
            karaf.await(
                    "the script is compiled", () -> karaf.type("script:list").contains("digits"));

            try (Phone phone = Phone.call(home, "digits")) {
                phone.awaitPrompt("beep");
                phone.press("4");
                phone.awaitPrompt("4");
                assertThat(karaf.type("call:list")).contains("5550100");

                karaf.type("bundle:update org.switchhook.driver.sip");
                awaitPlugin(karaf, "driver.sip", "draining");
                karaf.type("feature:install switchhook");
                awaitPlugin(karaf, "dialect.twiml", "active");
                try (Phone later = Phone.call(home, "digits")) {
                    later.awaitPrompt("beep");
                }

                phone.press("2");
                phone.awaitPrompt("2");
                Await.until("the script hangs up", phone::wasHungUp);
                assertThat(phone.packetsLost()).isZero();
            }
            karaf.await("the HTTP API has made its secret", () -> Files.exists(base.resolve("etc/admin.token")));
            assertThat(karaf.type("plugin:list")).doesNotContain("failed");
            assertThat(karaf.log()).contains("the caller pressed 2").doesNotContain("| ERROR");
        }
    }

    private static void awaitPlugin(StockKaraf karaf, String name, String state) throws Exception {
        karaf.await(
                name + " is " + state,
                () -> karaf.type("plugin:list")
                        .lines()
                        .anyMatch(row -> row.contains("org.switchhook." + name + " ") && row.contains(state)));
    }
}
