package org.switchhook.module.telephony.internal;

import java.util.List;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.Syntax;
import org.switchhook.api.module.SyntaxException;
import org.switchhook.api.module.Vocabulary;

/** {@code play}. */
final class PlayCommand {
    private PlayCommand() {}

    static void define(Vocabulary words, PromptCheck prompts) {
        words.command("play", statement -> compile(statement, prompts))
                .anyMember()
                .keywords(AudioNames.keywords())
                .arguments(1, Syntax.MANY);
    }

    private static Action compile(Statement statement, PromptCheck prompts) {
        String language = statement.member();
        if (!language.isEmpty() && !language.matches("[a-z]{2,3}(_[a-z0-9]{2,3})?|none")) {
            throw new SyntaxException(
                    "unknown member '" + language + "' for 'play'; it takes a language, such as fr or en_us");
        }
        AudioNames names = AudioNames.of(statement);
        List<Argument> items = statement.arguments();
        for (Argument item : items) {
            if (item.kind() == Argument.Kind.REFERENCE) {
                statement.warn(
                        item,
                        "no phrase rule '" + item.source() + "' is deployed, so this fails with invalid-translation");
                return context -> context.raise("!invalid-translation");
            }
            if (language.isEmpty()) {
                names.literal(item).ifPresent(name -> prompts.played(name, fault -> statement.warn(item, fault)));
            }
        }
        return context -> {
            if (language.isEmpty() || LineTests.speaks(context, language)) {
                context.call().line().play(names.resolve(context, context.values(items)), Operations.plain(context));
            }
        };
    }
}
