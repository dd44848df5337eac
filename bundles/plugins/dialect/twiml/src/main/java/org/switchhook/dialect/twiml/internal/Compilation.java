package org.switchhook.dialect.twiml.internal;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.web.http.Urls;
import org.switchhook.web.xml.Markup;
import org.switchhook.web.xml.MarkupException;

/** Turns the text of one document into verbs, and finds all that is wrong with it. */
final class Compilation {
    private static final int MOST_DIAGNOSTICS = 50;

    private static final Map<String, Function<Node, Verb>> VERBS = new TreeMap<>(Map.ofEntries(
            Map.entry("Say", node -> Prompts.alone(Prompts.say(node), true)),
            Map.entry("Play", node -> Prompts.alone(Prompts.play(node), true)),
            Map.entry("Pause", node -> Prompts.alone(Prompts.pause(node), false)),
            Map.entry("Gather", Gather::of),
            Map.entry("Record", RecordVerb::of),
            Map.entry("Dial", DialVerb::of),
            Map.entry("Redirect", FlowVerbs::redirect),
            Map.entry("Reject", FlowVerbs::reject),
            Map.entry("Hangup", node -> Session::hangUp),
            Map.entry("Refer", FlowVerbs::refer),
            Map.entry("Connect", StreamVerbs::connect),
            Map.entry("Enqueue", Enqueue::of),
            Map.entry("Leave", Enqueue::leave),
            Map.entry("Start", node -> byNoun(node, StreamVerbs::start, CallRecording::startVerb)),
            Map.entry("Stop", node -> byNoun(node, StreamVerbs::stop, CallRecording::stopVerb))));

    private final ScriptSource source;
    private final Optional<URI> url;
    private final List<String> lines;
    private final List<Diagnostic> diagnostics = new ArrayList<>();
    private boolean failed;

    /** @param url where the text came from, unless it is a file's */
    Compilation(ScriptSource source, Optional<URI> url) {
        this.source = source;
        this.url = url;
        lines = List.of(source.text().split("\n", -1));
    }

    /** The document, unless it has an error. */
    Optional<Document> compile() {
        List<Document.Step> steps = new ArrayList<>();
        try {
            Node root = new Node(Markup.read(withoutLeadingBlanks(source.text()), lines), this);
            if (!root.is("Response")) {
                throw root.fault("the document is <" + root.name() + ">, where TwiML has <Response>");
            }
            root.children().forEach(node -> step(node).ifPresent(steps::add));
        } catch (MarkupException e) {
            report(Diagnostic.Severity.ERROR, e);
        }
        return failed ? Optional.empty() : Optional.of(new Document(source.path(), url, List.copyOf(steps)));
    }

    List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    Optional<URI> url() {
        return url;
    }

    /** What an empty {@code action} stands for. */
    URI self() {
        return url.orElseGet(() -> Urls.parse("./" + source.baseName()));
    }

    void report(Diagnostic.Severity severity, MarkupException fault) {
        boolean firstError = severity == Diagnostic.Severity.ERROR && !failed;
        failed |= firstError;
        if (firstError || diagnostics.size() < MOST_DIAGNOSTICS) {
            diagnostics.add(new Diagnostic(
                    severity,
                    source.path(),
                    fault.line,
                    fault.column,
                    String.valueOf(fault.getMessage()),
                    fault.line <= lines.size() ? lines.get(fault.line - 1) : ""));
        }
    }

    private static Verb byNoun(Node node, Function<Node, Verb> stream, Function<Node, Verb> recording) {
        Node noun = node.onlyChild("Stream", "Recording");
        return (noun.is("Stream") ? stream : recording).apply(noun);
    }

    private Optional<Document.Step> step(Node node) {
        try {
            Map.Entry<String, Function<Node, Verb>> known = VERBS.entrySet().stream()
                    .filter(verb -> node.is(verb.getKey()))
                    .findFirst()
                    .orElseThrow(() -> node.fault(
                            "unknown verb <" + node.name() + ">; the verbs are " + String.join(", ", VERBS.keySet())));
            Verb verb = known.getValue().apply(node);
            node.warnOfUnused();
            return Optional.of(new Document.Step(known.getKey(), node.line(), verb));
        } catch (MarkupException e) {
            report(Diagnostic.Severity.ERROR, e);
            return Optional.empty();
        }
    }

    /** Templates often leave blanks before the declaration, which XML forbids. Blanking it keeps every place. */
    private static String withoutLeadingBlanks(String text) {
        Matcher declaration = Pattern.compile("\\s++<\\?xml [^>]*>").matcher(text);
        return declaration.lookingAt()
                ? declaration.group().replaceAll("\\S", " ") + text.substring(declaration.end())
                : text;
    }
}
