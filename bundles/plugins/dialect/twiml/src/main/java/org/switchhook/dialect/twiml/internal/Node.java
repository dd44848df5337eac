package org.switchhook.dialect.twiml.internal;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.text.Durations;
import org.switchhook.web.http.Urls;
import org.switchhook.web.xml.MarkupException;
import org.switchhook.web.xml.XmlElement;

/**
 * An element being compiled. A bad value is an error in a file; from an application it is a warning and the default is
 * used, as applications expect.
 */
final class Node {
    private final XmlElement element;
    private final Compilation compilation;
    private final Set<String> unused;
    private final List<Node> children;

    Node(XmlElement element, Compilation compilation) {
        this.element = element;
        this.compilation = compilation;
        unused = new TreeSet<>(element.attributes().keySet());
        children = element.children().stream()
                .map(child -> new Node(child, compilation))
                .toList();
    }

    String name() {
        return element.name();
    }

    boolean is(String name) {
        return name().equalsIgnoreCase(name);
    }

    int line() {
        return element.line();
    }

    /** Its content, on one line. */
    String text() {
        return element.text().toString().strip().replaceAll("\\s+", " ");
    }

    List<Node> children() {
        return children;
    }

    /** Its children, which must all have one of these names. */
    List<Node> childrenAmong(String... names) {
        for (Node child : children) {
            if (Stream.of(names).noneMatch(child::is)) {
                throw child.fault("<" + child.name() + "> is not supported in <" + name() + ">, which takes "
                        + String.join(", ", names));
            }
        }
        return children;
    }

    Node onlyChild(String... names) {
        if (childrenAmong(names).size() != 1) {
            throw fault("<" + name() + "> needs one <" + String.join("> or <", names) + ">");
        }
        return children.get(0);
    }

    /** An attribute as it is written, even if empty. */
    Optional<String> raw(String attribute) {
        String key = attribute.toLowerCase(Locale.ROOT);
        unused.remove(key);
        return Optional.ofNullable(element.attributes().get(key));
    }

    Optional<String> attribute(String attribute) {
        return raw(attribute).map(String::strip).filter(value -> !value.isEmpty());
    }

    <T> T value(String attribute, T otherwise, String expected, Function<String, Optional<T>> reader) {
        Optional<String> text = attribute(attribute);
        Optional<T> value = text.flatMap(reader);
        if (text.isPresent() && value.isEmpty()) {
            compilation.report(
                    compilation.url().isEmpty() ? Diagnostic.Severity.ERROR : Diagnostic.Severity.WARNING,
                    fault(attribute + "=\"" + text.get() + "\" in <" + name() + "> is not " + expected));
        }
        return value.orElse(otherwise);
    }

    String matching(String attribute, String otherwise, String pattern, String expected) {
        return value(
                attribute,
                otherwise,
                expected,
                text -> Optional.of(text).filter(found -> found.matches("(?i)" + pattern)));
    }

    int number(String attribute, int otherwise, int least) {
        return value(
                attribute,
                otherwise,
                "a whole number from " + least,
                text -> Optional.of(text)
                        .filter(digits -> digits.matches("\\d{1,9}"))
                        .map(Integer::valueOf)
                        .filter(number -> number >= least));
    }

    Duration seconds(String attribute, int otherwise) {
        return value(attribute, Duration.ofSeconds(otherwise), "a number of seconds", Durations::parse);
    }

    boolean flag(String attribute, boolean otherwise) {
        return Boolean.parseBoolean(matching(attribute, String.valueOf(otherwise), "true|false", "true or false"));
    }

    /** Keys, of which an empty attribute means none. */
    String keys(String attribute, String otherwise) {
        return isBlank(attribute)
                ? ""
                : matching(attribute, otherwise, "[0-9*#a-d, ]+", "made of keys")
                        .toLowerCase(Locale.ROOT);
    }

    String method(String attribute) {
        return matching(attribute, "POST", "GET|POST", "GET or POST").toUpperCase(Locale.ROOT);
    }

    /** The document that {@code action} names. */
    Optional<Target> action() {
        return document("action", "method");
    }

    Optional<Target> document(String attribute, String methodAttribute) {
        String method = method(methodAttribute);
        return attribute(attribute).map(text -> new Target(link(text), method));
    }

    /** Whether an attribute is there and empty. */
    boolean isBlank(String attribute) {
        return raw(attribute).filter(String::isBlank).isPresent();
    }

    /** Its content, which must be the name of something. */
    String nameOf(String kind) {
        if (text().isEmpty()) {
            throw fault("<" + name() + "> needs the name of a " + kind);
        }
        return text();
    }

    /** Likewise, or else the present document. */
    Target actionOrSelf() {
        return action().orElseGet(() -> new Target(compilation.self(), method("method")));
    }

    /** A URL that is only told something, with the method in the attribute of the same name and {@code Method}. */
    Optional<Target> callback(String attribute) {
        String method = method(attribute + "Method");
        return attribute(attribute).map(text -> new Target(url("http", text), method));
    }

    /** The URL of a document; in a file, a relative one is the name of another. */
    URI link(String text) {
        if (text.isEmpty()) {
            return compilation.self();
        }
        return isLocalName(text) ? checked(() -> Urls.parse(text)) : url("http", text);
    }

    boolean isLocalName(String text) {
        return compilation.url().isEmpty() && !text.matches("(?s)[A-Za-z][\\w+.-]*:(?!:).*|//.*");
    }

    /** An absolute URL of a scheme or its secure form. A relative WebSocket is on the document's own server. */
    URI url(String scheme, String text) {
        return checked(() -> {
            URI given = Urls.parse(text);
            URI whole = compilation
                    .url()
                    .map(base -> Urls.resolve(URI.create(base.toString().replaceFirst("(?i)^http", scheme)), given))
                    .orElse(given);
            return Urls.require(scheme, whole);
        });
    }

    /** Accepts attributes that make no difference here. */
    void ignore(String... attributes) {
        Stream.of(attributes).forEach(this::raw);
    }

    void warnOfUnused() {
        unused.forEach(attribute ->
                warn("the attribute " + attribute + " of <" + name() + "> is not supported, and is ignored"));
        if (!is("Say")) {
            children.forEach(Node::warnOfUnused);
        }
    }

    void warn(String message) {
        compilation.report(Diagnostic.Severity.WARNING, fault(message));
    }

    MarkupException fault(String message) {
        return element.fault(message);
    }

    private URI checked(Supplier<URI> reading) {
        try {
            return reading.get();
        } catch (IllegalArgumentException e) {
            throw fault("<" + name() + ">: " + e.getMessage());
        }
    }
}
