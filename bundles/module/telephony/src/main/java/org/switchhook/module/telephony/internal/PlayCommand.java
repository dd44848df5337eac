package org.switchhook.module.telephony.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.Command;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.Syntax;
import org.switchhook.api.module.SyntaxException;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.api.server.FileName;
import org.switchhook.api.server.FileResolver;
import org.switchhook.api.server.InvalidFileNameException;

/** {@code play}. One instance serves one compilation, and remembers which prompts it has looked for. */
final class PlayCommand implements Command {
    private final FileResolver files;
    private final Map<FileName, String> faults = new HashMap<>();

    private PlayCommand(FileResolver files) {
        this.files = files;
    }

    static void define(Vocabulary words) {
        words.command("play", new PlayCommand(words.server().files()))
                .anyMember()
                .keywords(AudioNames.keywords())
                .arguments(1, Syntax.MANY);
    }

    @Override
    public Action compile(Statement statement) {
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
            names.literal(item)
                    .filter(name -> language.isEmpty())
                    .map(name -> faults.computeIfAbsent(name, this::fault))
                    .filter(fault -> !fault.isEmpty())
                    .ifPresent(fault -> statement.warn(item, fault));
        }
        return context -> {
            if (language.isEmpty() || LineTests.speaks(context, language)) {
                context.call().line().play(names.resolve(context, context.values(items)), Operations.plain(context));
            }
        };
    }

    /** Only a voice library is expected to be complete: the other folders hold what calls record. */
    private String fault(FileName name) {
        try {
            boolean recorded = !name.prefix().isEmpty() || name.name().matches("(?is).*/.*|(tmp|ram|mem):.*");
            return files.find(name).isPresent() || recorded ? "" : "the prompt '" + name.name() + "' is missing";
        } catch (InvalidFileNameException e) {
            return String.valueOf(e.getMessage());
        }
    }
}
