package org.switchhook.speech;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchhook.api.call.Call;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.server.FileName;
import org.switchhook.api.server.InvalidFileNameException;
import org.switchhook.api.server.Plugins;
import org.switchhook.api.server.Server;
import org.switchhook.api.speech.InvalidPhraseException;
import org.switchhook.api.speech.Phrasebook;

/** Turns a prompt list with rules, such as {@code you-have &number 21 &plural messages}, into words or files. */
public final class Phrases {
    private static final String BETWEEN_WORDS = " -\u00AD";

    private Phrases() {}

    /** The names of the rules, without their {@code &}. */
    public static Set<String> rules() {
        return Translation.RULES;
    }

    /** Whether a list needs {@link #expand}. */
    public static boolean hasRules(List<FileName> items) {
        return items.stream().anyMatch(item -> item.name().startsWith("&"));
    }

    /** The codes of the installed languages, sorted. */
    public static List<String> languages(Plugins plugins) {
        return plugins.all(Phrasebook.class).stream()
                .map(Phrasebook::language)
                .sorted()
                .toList();
    }

    /** The phrasebook of a language or voice. {@code none} means {@code en_us}; {@code xx_yy} falls back to {@code xx}. */
    public static Optional<Phrasebook> phrasebook(Plugins plugins, String languageOrVoice) {
        String code = languageOrVoice.toLowerCase(Locale.ROOT).replaceFirst("/.*", "");
        return Stream.of(code.equals("none") ? "en_us" : code, code.replaceFirst("_.*", ""))
                .flatMap(each -> plugins.all(Phrasebook.class).stream()
                        .filter(book -> book.language().equals(each)))
                .findFirst();
    }

    /**
     * What a list says, with blanks in place of the phrasebook's hyphens. Plain items stand as they are.
     *
     * @throws InvalidPhraseException if a rule is unknown or a value unreadable
     */
    public static String text(Phrasebook book, List<String> items) {
        return new Translation(item -> book, "", items)
                .pieces().stream()
                        .map(piece -> piece.source() == Translation.Source.PHRASEBOOK
                                ? piece.text().replace('-', ' ').replace("\u00AD", "")
                                : piece.text())
                        .collect(Collectors.joining(" "));
    }

    /**
     * The files to play for a list, which may be none. Blocks: it reads the disk, and synthesises a word that has no
     * recording. A word that cannot be had either way is left as a name that is missing.
     *
     * @param voice the call's, for the items that name none
     * @throws InvalidPhraseException if a rule is unknown, a value unreadable, or the language not installed
     * @throws InvalidFileNameException if a voice is not written {@code language/name}
     */
    public static List<FileName> expand(Server server, Plugins plugins, String voice, List<FileName> items) {
        return expand(server, plugins, voice, currencyOf(server, plugins), items);
    }

    /** The same off a call's loop. Only a phrase that lacks a recording waits in the lane of the synthesisers, which may stall. */
    public static Cancellable expand(
            Call call, String voice, List<FileName> items, Consumer<List<FileName>> done, Consumer<Exception> failed) {
        Server server = call.server();
        Plugins plugins = call.plugins();
        AtomicBoolean lacking = new AtomicBoolean();
        BiFunction<Voice, String, List<FileName>> recorded = (library, word) -> {
            List<FileName> files = library.recordings(word);
            lacking.compareAndSet(false, files.isEmpty());
            return files;
        };
        AtomicReference<Cancellable> second = new AtomicReference<>(() -> {});
        Cancellable first = call.offload(
                () -> expand(server, plugins, voice, currencyOf(server, plugins), items, recorded),
                files -> {
                    if (lacking.get()) {
                        second.set(
                                call.offload(Speech.LANE, () -> expand(server, plugins, voice, items), done, failed));
                    } else {
                        done.accept(files);
                    }
                },
                failed);
        return () -> {
            first.cancel();
            second.getAndSet(() -> {}).cancel();
        };
    }

    /** An amount is in the server's currency, in whatever language the caller hears it. */
    private static String currencyOf(Server server, Plugins plugins) {
        return server.setting("server.currency")
                .filter(code -> !code.isEmpty())
                .or(() -> server.setting("server.voice")
                        .flatMap(own -> phrasebook(plugins, own))
                        .map(Phrasebook::currency))
                .orElse("");
    }

    /** The files of a phrase, with the ISO 4217 code for the amounts that name none, or empty text for the language's own currency. */
    public static List<FileName> expand(
            Server server, Plugins plugins, String voice, String currency, List<FileName> items) {
        return expand(server, plugins, voice, currency, items, Voice::speak);
    }

    private static List<FileName> expand(
            Server server,
            Plugins plugins,
            String voice,
            String currency,
            List<FileName> items,
            BiFunction<Voice, String, List<FileName>> speak) {
        Map<String, Voice> voices = new HashMap<>();
        Function<Integer, Voice> voiceOfItem = item -> voices.computeIfAbsent(
                items.get(item).voice().isEmpty() ? voice : items.get(item).voice(),
                name -> Voice.open(server, plugins, name));
        List<String> names = items.stream().map(FileName::name).toList();
        List<FileName> files = new ArrayList<>();
        for (Translation.Piece piece :
                new Translation(at -> voiceOfItem.apply(at).phrasebook(), currency, names).pieces()) {
            FileName item = items.get(piece.item());
            if (piece.source() == Translation.Source.PHRASEBOOK) {
                words(piece.text()).forEach(word -> files.addAll(speak.apply(voiceOfItem.apply(piece.item()), word)));
            } else if (piece.source() == Translation.Source.CHOSEN_ITEM && isBareWord(item)) {
                files.addAll(speak.apply(voiceOfItem.apply(piece.item()), item.name()));
            } else {
                files.add(item);
            }
        }
        return files;
    }

    /** The words of a phrasebook's text, each of which is one recording. */
    public static Stream<String> words(String text) {
        return Collections.list(new StringTokenizer(text.replace("'", "' "), BETWEEN_WORDS)).stream()
                .map(String.class::cast);
    }

    /** For phrasebooks: the letter from a to z that a lower-case letter is without its accents, or empty text. */
    public static String latinLetter(char letter) {
        char base = Normalizer.normalize(String.valueOf(letter), Normalizer.Form.NFD)
                .charAt(0);
        return base >= 'a' && base <= 'z' ? String.valueOf(base) : "";
    }

    private static boolean isBareWord(FileName item) {
        return item.prefix().isEmpty()
                && item.extension().isEmpty()
                && item.encoding().isEmpty()
                && item.name().chars().allMatch(Character::isLetter);
    }
}
