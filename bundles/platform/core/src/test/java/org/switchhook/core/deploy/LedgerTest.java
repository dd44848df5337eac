package org.switchhook.core.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.switchhook.core.deploy.Site.jar;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.core.plugin.Share;

class LedgerTest {
    private Site site;

    @BeforeEach
    void deployTheFirst(@TempDir Path home) throws IOException {
        site = new Site(home);
        site.deploy("a.jar", jar("a", "1.0.0"));
    }

    @Test
    void anOverwrittenVersionStaysUntilItsSuccessorRunsAndComesBackIfThatFails() throws IOException {
        site.put("a.jar", jar("a", "2.0.0"));
        site.look();
        assertThat(site.installed()).containsExactly("2.0.0", "1.0.0");
        site.settle();
        assertThat(site.installed()).containsExactly("2.0.0");

        site.takeBack("2.0.0");
        site.restart();
        assertThat(site.installed()).containsExactly("1.0.0");
        assertThat(site.rows()).containsExactly("a 2.0.0 FAILED it threw");

        site.deploy("a.jar", jar("a", "3.0.0"));
        assertThat(site.rows()).isEmpty();
        site.takeBack("3.0.0");
        assertThat(site.installed()).containsExactly("1.0.0");
    }

    @Test
    void aFailureIsPastWhileAMendedVersionInAnotherFileRuns() throws IOException {
        site.deploy("bad.jar", jar("a", "2.0.0"));
        site.takeBack("2.0.0");
        site.deploy("lower.jar", jar("a", "1.5.0"));
        Deployment bad = site.ledger.latest(each -> each.failure().isPresent()).get(0);
        assertThat(site.ledger.isSuperseded(bad)).isFalse();

        site.deploy("mended.jar", jar("a", "3.0.0"));
        assertThat(site.ledger.isSuperseded(bad)).isTrue();
        site.takeBack("3.0.0");
        assertThat(site.ledger.isSuperseded(bad)).isFalse();
    }

    @Test
    void aDamagedFileIsPastOnceAnyLaterVersionRuns() throws IOException {
        site.deploy("a.jar", new byte[0]);
        Deployment damaged = site.ledger.latest(each -> true).get(0);
        assertThat(site.ledger.isSuperseded(damaged)).isFalse();
        site.deploy("mended.jar", jar("a", "2.0.0"));
        assertThat(site.ledger.isSuperseded(damaged)).isTrue();
    }

    @Test
    void deployingTheJarThatIsOnTrialEndsTheTrial() throws IOException {
        Path jar = Files.write(site.home.root().resolve("new.jar"), jar("a", "2.0.0"));
        site.ledger.beginTrial(new Intake(site.ledger.store()).read(jar), new Share(10, List.of()));

        site.deploy("a.jar", jar("a", "2.0.0"));
        assertThat(site.ledger.plan().trial()).isEmpty();
        assertThat(site.installed()).containsExactly("2.0.0");
        site.takeBack("2.0.0");
        assertThat(site.installed()).containsExactly("1.0.0");
    }

    @Test
    void aJarWithAMalformedManifestFailsAndSaysWhere() throws IOException {
        site.deploy("typo.jar", jar("typo", "1.0.0\nImport-Package a"));
        assertThat(site.rows()).singleElement().asString().contains("FAILED typo.jar: its manifest", "line 4");
    }

    @Test
    void theLastProvedVersionOutlastsAnyNumberOfUnprovedOnes() throws IOException {
        site.ledger.advance(site.ledger.plan().installed().get(0), Deployment.State.PROVED);
        for (int version = 2; version <= 9; version++) {
            site.deploy("a.jar", jar("a", version + ".0.0"));
        }
        for (int version = 9; version >= 6; version--) {
            site.takeBack(version + ".0.0");
        }
        assertThat(site.installed()).containsExactly("1.0.0");
        try (Stream<Path> kept = Files.list(site.home.db().resolve("deployed"))) {
            assertThat(kept).hasSize(6);
        }
    }

    @Test
    void aVersionWhoseFileIsDeletedIsStillThereToFallBackOnButGoesWithItsSuccessor() throws IOException {
        site.deploy("b.jar", jar("a", "2.0.0"));
        site.delete("a.jar");
        site.takeBack("2.0.0");
        assertThat(site.installed()).containsExactly("1.0.0");
        site.delete("b.jar");
        assertThat(site.installed()).isEmpty();
    }

    @Test
    void aTruncatedFileLeavesWhatWasInItsPlace() throws IOException {
        site.deploy("a.jar", Arrays.copyOf(jar("a", "2.0.0"), 60));
        site.restart();
        assertThat(site.installed()).containsExactly("1.0.0");
        assertThat(site.rows()).singleElement().asString().contains("FAILED a.jar is truncated");
    }

    @Test
    void aJarThatCameToAFullDiskIsDeployedOnceThereIsRoom() throws IOException {
        site.room = 0;
        site.deploy("a.jar", jar("a", "2.0.0"));
        assertThat(site.installed()).containsExactly("1.0.0");
        site.room = 1 << 30;
        site.settle();
        assertThat(site.installed()).containsExactly("2.0.0");
    }

    @Test
    void whatIsInstalledFollowsFromTheFolderWhetherOrNotTheServerWasUp() throws IOException {
        Random random = new Random(22);
        Map<String, String> files = new TreeMap<>(Map.of("a.jar", "1.0.0"));
        for (int step = 2; step < 150; step++) {
            String file = "abc".charAt(random.nextInt(3)) + ".jar";
            if (random.nextInt(3) == 0) {
                files.remove(file);
                Files.deleteIfExists(site.home.deploy().resolve(file));
            } else {
                files.put(file, random.nextInt(9) + ".0." + step);
                site.put(file, jar("a", files.get(file)));
            }
            if (random.nextBoolean()) {
                site.restart();
            } else {
                site.settle();
            }
            assertThat(site.installed()).containsExactlyInAnyOrderElementsOf(files.values());
        }
    }

    @Test
    void theToolsTakeTheVersionThatAServerWould() throws IOException {
        Path shipped = Files.write(site.home.root().resolve("shipped.jar"), jar("a", "1.5.0"));
        assertThat(offline(shipped)).containsExactly("1.5.0");
        site.put("b.jar", jar("a", "10.0.0"));
        site.put("c.jar", jar("a", "2.0.0"));
        assertThat(offline(shipped)).containsExactly("10.0.0");
        site.settle();
        site.takeBack("10.0.0");
        assertThat(offline(shipped)).containsExactly("2.0.0");
    }

    @Test
    void aDamagedLedgerIsRefusedByName() throws IOException {
        Files.writeString(new Store(site.home).ledger(), "{\"deployments\": [");
        assertThatThrownBy(site::restart).hasMessageContaining("ledger.json is damaged");
    }

    private List<String> offline(Path shipped) {
        return new OfflineJars()
                .apply(site.home.root(), List.of(shipped)).stream()
                        .map(file -> Manifests.of(file).getValue("Bundle-Version"))
                        .toList();
    }
}
