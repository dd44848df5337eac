package org.switchhook.itest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchhook.api.dialect.Dialect;
import org.switchhook.itest.library.Library;
import org.switchhook.itest.probe.ProbeDialect;

/** Builds versions of one probe plug-in and its library, and asks calls which of them they run on. */
final class Probe {
    private static final AtomicInteger SERIAL = new AtomicInteger();
    private static final String LIBRARY = Library.class.getPackageName();

    final String name = "probe" + SERIAL.incrementAndGet();
    final String bundle = "example." + name;

    private final RunningServer server;

    Probe(RunningServer server) throws IOException {
        this.server = server;
        server.write("scripts/" + name + "." + name, "");
        server.ctl("script:compile");
    }

    Jar plugin(int version) throws IOException {
        return Jar.bundle(bundle, version + ".0.0")
                .header("Switchhook-Components", "OSGI-INF/*.xml")
                .header(
                        "Import-Package",
                        Stream.of("call", "dialect", "server")
                                        .map(each -> "org.switchhook.api." + each + ",")
                                        .collect(Collectors.joining())
                                + "org.apache.karaf.shell.api.action,org.apache.karaf.shell.api.action.lifecycle,"
                                + LIBRARY + ";owner=" + name)
                .packageOf(ProbeDialect.class)
                .entry("name", name)
                .entry("fault", "none")
                .entry("mark", Integer.toString(version))
                .entry("OSGI-INF/probe.xml", """
                        <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="%s" init="1" modified="configure">
                          <service><provide interface="%s"/></service>
                          <implementation class="%s"/>
                        </scr:component>""".formatted(
                                bundle, Dialect.class.getName(), ProbeDialect.class.getName()));
    }

    Jar library(int version) throws IOException {
        return Jar.bundle(bundle + "library", version + ".0.0")
                .header("Export-Package", LIBRARY + ";owner=" + name + ";version=" + version)
                .packageOf(Library.class)
                .entry("library-mark", Integer.toString(version));
    }

    Path deploy(String suffix, Jar jar) throws IOException {
        return server.write("deploy/" + name + suffix + ".jar", jar.bytes());
    }

    /** Deploys version 1 of the plug-in and of its library, and returns the plug-in's file. */
    Path deployFirst() throws IOException {
        deploy("-library", library(1));
        Path file = deploy("", plugin(1));
        awaitVersions("1.0.0 active");
        return file;
    }

    /** Saves a jar outside {@code deploy/}, and returns its URL. */
    String url(Jar jar) throws IOException {
        return server.write("jars/" + UUID.randomUUID() + ".jar", jar.bytes())
                .toUri()
                .toString();
    }

    /** A features repository with one version of the plug-in and of its library. */
    String features(int version, String pluginUrl, String libraryUrl) {
        return """
                <features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="%1$s-%2$d">
                  <feature name="%1$s" version="%2$d.0.0"><bundle>%3$s</bundle><bundle>%4$s</bundle></feature>
                </features>""".formatted(name, version, pluginUrl, libraryUrl);
    }

    void addFeature(int version) throws IOException {
        Path repository = server.write(
                "jars/" + name + version + ".xml", features(version, url(plugin(version)), url(library(version))));
        server.ctl("feature:repo-add", repository.toUri());
    }

    void deployKar(int version) throws IOException {
        deployKar(kar(version, plugin(version)));
    }

    void deployKar(Jar kar) throws IOException {
        server.write("deploy/" + name + ".kar", kar.bytes());
    }

    Jar kar(int version, Jar plugin) throws IOException {
        String path = "repository/example/%1$s/%2$d.0.0/%1$s-%2$d.0.0%3$s";
        String url = "mvn:example/%s/%d.0.0";
        return new Jar()
                .entry(path.formatted(name, version, ".jar"), plugin.bytes())
                .entry(
                        path.formatted(name + "library", version, ".jar"),
                        library(version).bytes())
                .entry(
                        path.formatted(name, version, "-features.xml"),
                        features(version, url.formatted(name, version), url.formatted(name + "library", version)));
    }

    void awaitVersions(String... expected) throws IOException {
        server.awaitVersions(bundle, expected);
    }

    Phone call() throws Exception {
        return Phone.call(server, name);
    }

    /** Presses a key, and returns what the call logs about itself. */
    String ask(Phone phone) {
        Pattern answer = Pattern.compile("probe " + phone.callId + " key 1: (.*)\\.");
        long before = answer.matcher(server.log()).results().count();
        phone.press("1");
        Await.until(
                "the probe answers",
                () -> phone.wasHungUp()
                        || answer.matcher(server.log()).results().count() > before);
        assertThat(phone.wasHungUp())
                .as("the call was hung up, after:%n%s", server.log())
                .isFalse();
        return answer.matcher(server.log())
                .results()
                .skip(before)
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    String askNewCall() throws Exception {
        try (Phone phone = call()) {
            return ask(phone);
        }
    }
}
