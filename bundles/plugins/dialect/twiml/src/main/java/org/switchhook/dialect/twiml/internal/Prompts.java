package org.switchhook.dialect.twiml.internal;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.switchhook.api.server.FileName;

/** {@code Say}, {@code Play} and {@code Pause}, which can stand alone or in a {@code Gather}. */
final class Prompts {
    /** What {@code loop="0"} means. */
    static final int MOST_LOOPS = 1000;

    private static final Pattern KEYS_OR_WAIT = Pattern.compile("[wW]|[^wW]+");

    private Prompts() {}

    /** One thing for the caller to hear. */
    interface Prompt {
        /** Begins, and tells the speaker when it is over. */
        void begin(Speaker speaker);
    }

    static Verb alone(List<Prompt> prompts, boolean answers) {
        Verb verb = session -> {
            Speaker speaker = new Speaker(session, prompts, session::proceed, session::fail);
            session.onInterrupt(speaker::interrupt);
            speaker.next();
        };
        return answers ? verb : new FlowVerbs.Unanswered(verb);
    }

    static List<Prompt> say(Node node) {
        String text = node.text();
        int loops = loops(node);
        Optional<String> voice = node.attribute("voice").filter(name -> name.matches("[\\w-]+/[\\w-]+"));
        String language = node.matching("language", "", "[a-z]{2,3}([-_]\\w{2,8}){0,3}", "a language, such as en-US");
        Optional<String> chosen = language.isEmpty()
                ? voice
                : voice.or(() -> Optional.of(language.toLowerCase(Locale.ROOT).replace('-', '_') + "/default"));
        return text.isEmpty() ? List.of() : List.of(speaker -> speaker.say(text, chosen, loops));
    }

    static List<Prompt> play(Node node) {
        List<Prompt> prompts = new ArrayList<>(keys(keysAttribute(node, "digits")));
        String text = node.text();
        int loops = loops(node);
        if (text.isEmpty() && prompts.isEmpty()) {
            throw node.fault("<Play> needs a URL or digits");
        }
        if (!text.isEmpty() && node.isLocalName(text)) {
            prompts.add(speaker -> speaker.play(FileName.of(text), loops));
        } else if (!text.isEmpty()) {
            URI url = node.url("http", text);
            prompts.add(speaker -> speaker.fetch(url, loops));
        }
        return prompts;
    }

    static List<Prompt> pause(Node node) {
        Duration length = node.seconds("length", 1);
        return List.of(speaker -> speaker.pause(length));
    }

    static String keysAttribute(Node node, String attribute) {
        return node.matching(attribute, "", "[0-9*#a-dw]{1,256}", "made of keys and w");
    }

    /** Keys to send, among which {@code w} waits half a second and {@code W} a whole one. */
    static List<Prompt> keys(String keys) {
        return KEYS_OR_WAIT
                .matcher(keys)
                .results()
                .map(found -> keysOrWait(found.group()))
                .toList();
    }

    private static Prompt keysOrWait(String part) {
        return part.equalsIgnoreCase("w")
                ? speaker -> speaker.pause(Duration.ofMillis(part.equals("w") ? 500 : 1000))
                : speaker -> speaker.send(part.toLowerCase(Locale.ROOT));
    }

    private static int loops(Node node) {
        int loops = node.number("loop", 1, 0);
        return loops == 0 ? MOST_LOOPS : Math.min(loops, MOST_LOOPS);
    }
}
