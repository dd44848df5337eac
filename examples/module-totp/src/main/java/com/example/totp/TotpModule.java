package com.example.totp;

import java.time.Clock;
import org.osgi.service.component.annotations.Component;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.ScriptModule;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.Vocabulary;

/** Adds {@code totp %code secret}, which stores the six digits that an authenticator app shows now. */
@Component
public final class TotpModule implements ScriptModule {
    @Override
    public String name() {
        return "totp";
    }

    @Override
    public void define(Vocabulary words) {
        Clock clock = words.server().clock();
        words.command("totp", statement -> compile(statement, clock)).arguments(2, 2);
    }

    private static Action compile(Statement statement, Clock clock) {
        Argument code = statement.target(0);
        Argument secret = statement.argument(1, "");
        return context -> {
            byte[] key = Totp.key(secret.text(context)).orElseThrow(() -> new CommandException("totp-bad-secret"));
            code.variable(context).set(Totp.code(key, clock.instant()));
        };
    }
}
