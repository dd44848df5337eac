package org.switchhook.core.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.switchhook.api.server.Home;
import org.switchhook.core.plugin.Tally;

/** A home whose deployments all start, with no framework. */
final class Site {
    final Home home;
    long room = Long.MAX_VALUE;
    Ledger ledger;
    private DeployFolder folder;

    Site(Path root) throws IOException {
        home = new Home(root);
        Files.createDirectories(home.deploy());
        restart();
    }

    static byte[] jar(String name, String version) throws IOException {
        return zip(Map.of(
                "META-INF/MANIFEST.MF",
                "Manifest-Version: 1.0\nBundle-SymbolicName: %s\nBundle-Version: %s\nSwitchhook-Components: OSGI-INF/*.xml\n"
                        .formatted(name, version)
                        .getBytes(UTF_8)));
    }

    /** With the plug-in {@code driver} of the same version, and files that are given as pairs of path and text. */
    static byte[] kar(String version, String inFeature, String... files) throws IOException {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        entries.put(
                "repository/example/site/%1$s/site-%1$s-features.xml".formatted(version),
                """
                <features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0">
                  <feature name="site" version="%1$s">%2$s<bundle>mvn:example/driver/%1$s</bundle></feature>
                </features>""".formatted(version, inFeature).getBytes(UTF_8));
        entries.put(
                "repository/example/driver/%1$s/driver-%1$s.jar".formatted(version),
                jar("driver", version.replace('-', '.')));
        for (int i = 0; i < files.length; i += 2) {
            entries.put("resources/" + files[i], files[i + 1].getBytes(UTF_8));
        }
        return zip(entries);
    }

    private static byte[] zip(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                ZipEntry next = new ZipEntry(entry.getKey());
                next.setTime(0);
                zip.putNextEntry(next);
                zip.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    void put(String file, byte[] content) throws IOException {
        Path partial = Files.write(home.root().resolve("partial"), content);
        Files.move(partial, home.deploy().resolve(file), StandardCopyOption.ATOMIC_MOVE);
    }

    void deploy(String file, byte[] content) throws IOException {
        put(file, content);
        settle();
    }

    void delete(String file) throws IOException {
        Files.delete(home.deploy().resolve(file));
        settle();
    }

    void restart() throws IOException {
        ledger = Ledger.resume(new Store(home));
        folder = new DeployFolder(ledger, new Intake(ledger.store(), "shell"::equals), () -> room);
        settle();
    }

    void look() {
        folder.scan(0);
        folder.scan(0);
        ledger.expire(gone -> Duration.ZERO, 0);
    }

    void settle() throws IOException {
        look();
        for (Plan.Swap swap : ledger.plan().swaps()) {
            ledger.swap(swap.out(), swap.in().stream().toList());
        }
        ledger.plan().installed().stream()
                .filter(each -> each.state() == Deployment.State.NEW)
                .forEach(each -> ledger.advance(each, Deployment.State.PROBATION));
        ledger.save();
    }

    void takeBack(String version) throws IOException {
        ledger.plan().installed().stream()
                .filter(each -> each.version().equals(version))
                .forEach(each -> ledger.withdraw(each, Deployment.State.FAILED, "it threw", "", Tally.NONE));
        settle();
    }

    /** The versions that are to be installed. */
    List<String> installed() {
        return ledger.plan().installed().stream().map(Deployment::version).toList();
    }

    List<String> rows() {
        return ledger.statuses().stream()
                .map(row -> row.name() + " " + row.version() + " " + row.state() + " " + row.reason())
                .toList();
    }
}
