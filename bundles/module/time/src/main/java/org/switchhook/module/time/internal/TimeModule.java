package org.switchhook.module.time.internal;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.osgi.service.component.annotations.Component;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.ScriptModule;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.Variable;
import org.switchhook.api.module.Vocabulary;

/** The local date and time. */
@Component
public final class TimeModule implements ScriptModule {
    @Override
    public String name() {
        return "time";
    }

    @Override
    public void define(Vocabulary words) {
        words.command(
                        "date",
                        statement -> storing(statement, now -> now.toLocalDate().toString()))
                .initializer();
        words.command("time", statement -> storing(statement, now -> String.format(Locale.ROOT, "%tT", now)))
                .initializer();
        words.test("localtime", (context, spec) -> Hours.include(spec.text(context), now(context)));
    }

    private static Action storing(Statement statement, Function<LocalDateTime, String> form) {
        String type = statement.name();
        List<Argument> targets = statement.targets();
        return context -> {
            String value = form.apply(now(context));
            for (Argument target : targets) {
                Variable variable = target.variable(context);
                variable.declare(context.newSymbol(type));
                variable.set(value);
            }
        };
    }

    private static LocalDateTime now(Context context) {
        return LocalDateTime.now(context.call().server().clock());
    }
}
