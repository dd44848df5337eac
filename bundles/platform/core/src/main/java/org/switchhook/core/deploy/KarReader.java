package org.switchhook.core.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.jar.Attributes;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.commons.io.input.BoundedInputStream;
import org.osgi.framework.Version;
import org.switchhook.core.plugin.Foundation;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Unpacks a KAR into the store: the bundles and settings of its features, and what it has under {@code resources/}. A fault
 * of the KAR is an {@link IllegalArgumentException}.
 */
final class KarReader {
    private static final int MAX_ENTRIES = 20_000;
    private static final long MAX_BYTES = 1L << 30;
    /** No other version is deployed or taken back while a KAR is being read. */
    private static final int MILLIS_FOR_AN_ANSWER = 5000;

    private static final String REPOSITORY = "repository/";
    private static final String RESOURCES = "resources/";
    private static final Pattern OUT_OF_BOUNDS =
            Pattern.compile("^(deploy|db|log|cache)/|^[./]|/\\.\\.?(/|$)|//|\\\\|\\p{Cntrl}|\\$\\{");

    private final Store store;
    private final ZipFile archive;
    private final Predicate<String> isInstalled;
    private final List<ZipEntry> entries = new ArrayList<>();
    private final Deployment kar = new Deployment();
    private long room = MAX_BYTES;

    KarReader(Store store, ZipFile archive, Predicate<String> isInstalled) {
        this.isInstalled = isInstalled;
        this.store = store;
        this.archive = archive;
    }

    Deployment read(String digest) throws IOException {
        if (archive.size() > MAX_ENTRIES) {
            throw new IllegalArgumentException("it has more than " + MAX_ENTRIES + " entries");
        }
        archive.stream().filter(entry -> !entry.isDirectory()).forEach(entries::add);
        kar.digest = digest;
        List<Element> features = new ArrayList<>();
        for (ZipEntry entry : entries) {
            String name = entry.getName();
            if (name.startsWith(RESOURCES)) {
                addFile(name.substring(RESOURCES.length()), archive.getInputStream(entry));
            } else if (name.startsWith(REPOSITORY) && name.endsWith(".xml") && !name.contains("maven-metadata")) {
                features.addAll(children(parse(entry), "feature"));
            }
        }
        if (features.isEmpty()) {
            throw new IllegalArgumentException("it defines no feature under " + REPOSITORY);
        }
        if (features.stream().anyMatch(feature -> feature.getAttribute("name").isBlank())) {
            throw new IllegalArgumentException("one of its features has no name");
        }
        kar.name = features.get(0).getAttribute("name");
        kar.version = versionOf(features.get(0).getAttribute("version"));
        features.forEach(feature -> kar.features.add(feature.getAttribute("name")));
        List<Element> wanted = new ArrayList<>(features);
        wanted.removeIf(feature -> feature.getAttribute("install").equals("manual"));
        for (int i = 0; i < wanted.size(); i++) {
            for (Element needed : children(wanted.get(i), "feature")) {
                String name = textOf(needed);
                String versions = needed.getAttribute("version");
                features.stream()
                        .filter(own -> own.getAttribute("name").equals(name) && !wanted.contains(own))
                        .forEach(wanted::add);
                if (!kar.features.contains(name)) {
                    kar.needs.add(versions.isEmpty() ? name : name + "/" + versions);
                }
            }
            addContents(wanted.get(i));
        }
        return kar;
    }

    private void addContents(Element feature) throws IOException {
        for (Element conditional : children(feature, "conditional")) {
            if (children(conditional, "condition").stream()
                    .map(condition -> textOf(condition).replaceFirst("/.*", ""))
                    .allMatch(name -> kar.features.contains(name) || isInstalled.test(name))) {
                addContents(conditional);
            }
        }
        for (Element bundle : children(feature, "bundle")) {
            String digest = keep(open(textOf(bundle)));
            Attributes headers = Manifests.of(store.fileOf(digest));
            Part part = Manifests.part(headers, digest)
                    .orElseThrow(() -> new IllegalArgumentException(textOf(bundle) + " is not a bundle"));
            // The server has its own, and a plug-in that needs a later one does not resolve.
            if (!Foundation.includes(part.name(), headers::getValue) && !kar.parts.contains(part)) {
                kar.parts.add(part);
            }
        }
        for (Element config : children(feature, "config")) {
            addFile(
                    "etc/" + config.getAttribute("name") + ".cfg",
                    config.getAttribute("external").equals("true")
                            ? open(textOf(config))
                            : new ByteArrayInputStream(
                                    (config.getTextContent().strip().replaceAll("\\n[ \\t]+", "\n") + "\n")
                                            .getBytes(UTF_8)));
        }
        for (Element file : children(feature, "configfile")) {
            addFile(
                    file.getAttribute("finalname")
                            .replace("${karaf.etc}", "etc")
                            .replaceFirst("^(\\$\\{karaf\\.base})?/", ""),
                    open(textOf(file)));
        }
    }

    private void addFile(String path, InputStream content) throws IOException {
        String digest = keep(content);
        if (path.isEmpty() || OUT_OF_BOUNDS.matcher(path).find()) {
            throw new IllegalArgumentException("it may not write '" + path + "' in the home");
        }
        kar.files.put(path, digest);
    }

    private String keep(InputStream content) throws IOException {
        try (BoundedInputStream bounded = bounded(content, room)) {
            String digest = store.put(bounded);
            room -= bounded.getCount();
            if (room <= 0) {
                throw new IllegalArgumentException("it unpacks to " + (MAX_BYTES >> 20) + " MiB or more");
            }
            return digest;
        }
    }

    /** From its own repository, or else from wherever Karaf would take it. */
    private InputStream open(String url) throws IOException {
        String own = url.replaceFirst("^wrap:", "").replaceFirst("\\$.*", "");
        Optional<ZipEntry> entry =
                own.startsWith("mvn:") ? entryOf(own.substring(4).split("/", -1)) : Optional.empty();
        if (entry.isPresent() && own.equals(url)) {
            return archive.getInputStream(entry.get());
        }
        String located = entry.isEmpty()
                ? url
                : url.replace(
                        own,
                        store.fileOf(keep(archive.getInputStream(entry.get())))
                                .toUri()
                                .toString());
        try {
            URLConnection connection = new URL(located).openConnection();
            connection.setConnectTimeout(MILLIS_FOR_AN_ANSWER);
            connection.setReadTimeout(MILLIS_FOR_AN_ANSWER);
            return connection.getInputStream();
        } catch (IOException e) {
            throw new IllegalArgumentException(url + " is not in it, and cannot be had: " + e.getMessage(), e);
        }
    }

    /** The coordinates are group, artifact, version, type and classifier. A snapshot's file may be named by its time. */
    private Optional<ZipEntry> entryOf(String[] coordinates) {
        if (coordinates.length < 3) {
            return Optional.empty();
        }
        String folder = String.join("/", coordinates[0].replace('.', '/'), coordinates[1], coordinates[2]);
        String type = coordinates.length > 3 && !coordinates[3].matches("|bundle") ? coordinates[3] : "jar";
        String classifier = coordinates.length > 4 ? "-" + coordinates[4] : "";
        Pattern name = Pattern.compile(Pattern.quote(
                        REPOSITORY + folder + "/" + coordinates[1] + "-" + coordinates[2].replace("-SNAPSHOT", ""))
                + "(-SNAPSHOT|-[\\d.-]+)?" + Pattern.quote(classifier + "." + type));
        return entries.stream()
                .filter(entry -> name.matcher(entry.getName()).matches())
                .findFirst();
    }

    private Element parse(ZipEntry entry) throws IOException {
        try (InputStream in = bounded(archive.getInputStream(entry), MAX_BYTES >> 8)) {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            DocumentBuilder parser = factory.newDocumentBuilder();
            parser.setErrorHandler(new DefaultHandler());
            return parser.parse(in).getDocumentElement();
        } catch (SAXException | ParserConfigurationException e) {
            String line = e instanceof SAXParseException place ? ":" + place.getLineNumber() : "";
            throw new IllegalArgumentException(entry.getName() + line + ": " + e.getMessage(), e);
        }
    }

    private static BoundedInputStream bounded(InputStream content, long most) throws IOException {
        return BoundedInputStream.builder()
                .setInputStream(content)
                .setMaxCount(most)
                .get();
    }

    private static List<Element> children(Element parent, String name) {
        NodeList nodes = parent.getChildNodes();
        return IntStream.range(0, nodes.getLength())
                .mapToObj(nodes::item)
                .filter(node -> name.equals(node.getLocalName()))
                .map(Element.class::cast)
                .toList();
    }

    /** Maven's {@code 1.0-SNAPSHOT} is 1.0.0.SNAPSHOT. */
    private static String versionOf(String written) {
        String[] halves = written.split("-", 2);
        Version numbers = Version.parseVersion(halves[0]);
        return numbers
                + (halves.length == 2 && numbers.getQualifier().isEmpty()
                        ? "." + halves[1].replaceAll("[^\\w-]", "_")
                        : "");
    }

    private static String textOf(Element element) {
        return element.getTextContent().strip();
    }
}
