package org.switchhook.core.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.switchhook.core.deploy.Site.kar;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KarTest {
    private Site site;
    private Path script;

    @BeforeEach
    void deployTheFirst(@TempDir Path home) throws IOException {
        site = new Site(home);
        script = home.resolve("scripts/a.scr");
        site.deploy("site.kar", kar("1.0.0", "", "scripts/a.scr", "one", "prompts/old.au", "old"));
    }

    @Test
    void filesComeGoBackAndLeaveWithTheirKar() throws IOException {
        site.deploy(
                "site.kar",
                kar("2.0.0", "<config name='site'>\n  port = 1\n  on = yes\n</config>", "scripts/a.scr", "two"));
        assertThat(script).hasContent("two");
        assertThat(site.home.etc().resolve("site.cfg")).hasContent("port = 1\non = yes");
        assertThat(site.home.prompts().resolve("old.au")).doesNotExist();

        site.takeBack("2.0.0");
        assertThat(script).hasContent("one");
        assertThat(site.home.etc()).isEmptyDirectory();

        Files.delete(site.home.deploy().resolve("site.kar"));
        site.restart();
        assertThat(script).doesNotExist();
    }

    @Test
    void ofTwoTheHigherIsLiveWhicheverCameLast() throws IOException {
        site.deploy("high.kar", kar("10.0.0", "", "scripts/a.scr", "ten"));
        site.deploy("low.kar", kar("2.0.0", "", "scripts/a.scr", "two"));
        assertThat(script).hasContent("ten");
        assertThat(site.installed()).containsExactly("10.0.0");
        site.delete("high.kar");
        assertThat(script).hasContent("two");
    }

    @Test
    void whatTheOperatorHasEditedDeletedOrWrittenStaysSo() throws IOException {
        Files.writeString(script, "mine");
        Files.delete(site.home.prompts().resolve("old.au"));
        Path own = Files.writeString(site.home.scripts().resolve("b.scr"), "own");
        site.deploy(
                "site.kar", kar("2.0.0", "", "scripts/a.scr", "two", "prompts/old.au", "new", "scripts/b.scr", "b"));
        assertThat(site.home.prompts()).isEmptyDirectory();
        site.delete("site.kar");
        assertThat(script).hasContent("mine");
        assertThat(own).hasContent("own");
    }

    @Test
    void aConditionalCountsIfItsFeatureIsInstalled() throws IOException {
        site.deploy(
                "site.kar",
                kar(
                        "2.0.0",
                        "<conditional><condition>shell</condition><config name='a'>b = c</config></conditional><conditional><condition>web</condition><config name='d'>e = f</config></conditional>"));
        assertThat(site.home.etc().toFile().list()).containsExactly("a.cfg");
    }

    @Test
    void whatASwapWroteBeforeTheServerDiedIsNotTakenForTheOperators() throws IOException {
        site.put("site.kar", kar("2.0.0", "", "scripts/a.scr", "two", "scripts/new.scr", "two"));
        site.look();
        Plan.Swap swap = site.ledger.plan().swaps().get(0);
        site.ledger.swap(swap.out(), swap.in().stream().toList());
        assertThat(script).hasContent("two");

        site.put("site.kar", "truncated".getBytes(UTF_8));
        site.restart();
        assertThat(script).hasContent("one");
        assertThat(script.resolveSibling("new.scr")).doesNotExist();
        site.deploy("site.kar", kar("3.0.0", "", "scripts/a.scr", "three"));
        assertThat(script).hasContent("three");
    }

    @Test
    void aSnapshotIsFoundAndItsNeedsAreListed() throws IOException {
        site.deploy(
                "site.kar", kar("2.0.0-SNAPSHOT", "<feature version='[1,2)'>other</feature><feature>site</feature>"));
        assertThat(site.installed()).containsExactly("2.0.0.SNAPSHOT");
        assertThat(site.ledger.plan().installed().get(0).needs()).containsExactly("other/[1,2)");
    }

    @ParameterizedTest
    @CsvSource({
        "'', ../outside, may not write '../outside'",
        "'', scripts/../../outside, may not write",
        "'', db/deployed/ledger.json, may not write",
        "<bundle>mvn:example/absent/1</bundle>, scripts/b.scr, mvn:example/absent/1 is not in it",
        "</feature><feature>, scripts/b.scr, one of its features has no name",
        "<bundle>, scripts/b.scr, features.xml:2:"
    })
    void aFaultyOneChangesNothingAndSaysWhy(String inFeature, String path, String cause) throws IOException {
        site.deploy("site.kar", kar("2.0.0", inFeature, "scripts/a.scr", "two", path, "text"));
        assertThat(script).hasContent("one");
        assertThat(site.installed()).containsExactly("1.0.0");
        assertThat(site.rows()).anyMatch(row -> row.contains("FAILED site.kar: ") && row.contains(cause));
    }

    @Test
    void aDamagedOneIsRefusedOrWhole() throws IOException {
        Random random = new Random(22);
        for (int round = 0; round < 200; round++) {
            byte[] damaged = kar("2.0.0", "", "scripts/a.scr", "two");
            damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(8));
            Deployment read = new Intake(new Store(site.home))
                    .read(Files.write(site.home.root().resolve("damaged.kar"), damaged));
            if (read.failure().isEmpty()) {
                assertThat(read.files.values())
                        .allSatisfy(digest ->
                                assertThat(new Store(site.home).fileOf(digest)).hasContent("two"));
            }
        }
    }
}
