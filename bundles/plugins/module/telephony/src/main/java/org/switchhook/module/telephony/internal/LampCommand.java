package org.switchhook.module.telephony.internal;

import java.util.regex.Pattern;
import org.switchhook.api.event.Facts;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.Directory;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.text.Numbers;

/** {@code mwi}: the message-waiting lamp of the telephones that watch a mailbox. */
final class LampCommand {
    private static final Pattern MAILBOX = Pattern.compile("[\\w+.!~*'()&=$#@-]{1,128}");
    private static final int MOST_MESSAGES = 99_999;

    private LampCommand() {}

    static void define(Vocabulary words) {
        words.command("mwi", LampCommand::compile).arguments(2, 3);
    }

    private static Action compile(Statement statement) {
        Argument mailbox = statement.argument(0, "");
        Argument unheard = statement.argument(1, "0").expectNumber();
        Argument heard = statement.argument(2, "0").expectNumber();
        return context -> {
            String name = mailbox.text(context);
            if (!MAILBOX.matcher(name).matches()) {
                throw CommandException.unreadable("invalid-mailbox", name, "a mailbox's name");
            }
            int fresh = Numbers.clamp(unheard.integer(context), 0, MOST_MESSAGES);
            int old = Numbers.clamp(heard.integer(context), 0, MOST_MESSAGES);
            context.call()
                    .plugins()
                    .all(Directory.class)
                    .forEach(directory -> directory.messagesWaiting(name, fresh, old));
            context.call().publish(Directory.LAMP, name + " has " + fresh + " new, " + old + " old", Facts.NONE);
        };
    }
}
