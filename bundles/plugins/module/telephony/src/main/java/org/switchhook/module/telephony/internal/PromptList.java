package org.switchhook.module.telephony.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.switchhook.api.call.Call;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.Wait;
import org.switchhook.api.server.FileName;
import org.switchhook.speech.Phrases;
import org.switchhook.text.Strings;

/** The prompts and phrase rules that a statement lists. */
final class PromptList {
    private final AudioNames names;
    private final List<Argument> items;
    private final boolean hasRules;

    PromptList(Statement statement, List<Argument> items) {
        this.names = AudioNames.of(statement);
        this.items = items;
        this.hasRules = items.stream().anyMatch(PromptList::isRule);
        items.stream()
                .filter(item -> isRule(item)
                        && !Phrases.rules()
                                .contains(Strings.lower(item.source()).substring(1)))
                .forEach(item -> statement.warn(
                        item,
                        "there is no phrase rule '" + item.source() + "', so this fails with invalid-translation"));
    }

    /** What follows a rule is its value rather than a prompt's name, so the check stops there. */
    void warnOfMissing(Statement statement, PromptCheck check) {
        items.stream()
                .takeWhile(item -> !isRule(item))
                .forEach(item -> names.literal(item)
                        .ifPresent(name -> check.played(name, fault -> statement.warn(item, fault))));
    }

    /** Goes on with the files to play, of which a phrase may have none. */
    void expand(Context context, Consumer<List<FileName>> then) {
        List<String> words = new ArrayList<>();
        items.forEach(item ->
                words.addAll(isRule(item) ? List.of(Strings.lower(item.source())) : context.values(List.of(item))));
        List<FileName> listed = names.resolve(context, words);
        if (!hasRules) {
            then.accept(listed);
            return;
        }
        Call call = context.call();
        String voice = call.line().voice();
        Wait wait = context.block();
        Phrases.expand(
                call,
                voice,
                listed,
                files -> wait.resume(resumed -> then.accept(files)),
                failure -> wait.resume(resumed -> Operations.fail(context, failure, "invalid-translation")));
    }

    private static boolean isRule(Argument item) {
        return item.kind() == Argument.Kind.REFERENCE;
    }
}
