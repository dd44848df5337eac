package org.switchhook.module.telephony.internal;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.service.component.annotations.Component;
import org.switchhook.api.module.ScriptModule;
import org.switchhook.api.module.Vocabulary;

/** The commands, tests and symbols of the telephone line. Every script has them. */
@Component
public final class TelephonyModule implements ScriptModule {
    private final Map<String, Set<String>> recorded = new ConcurrentHashMap<>();

    @Override
    public String name() {
        return "telephony";
    }

    @Override
    public boolean implicit() {
        return true;
    }

    @Override
    public void define(Vocabulary words) {
        CallCommands.define(words);
        PromptCheck prompts = new PromptCheck(words.server().files(), recorded);
        words.afterCompiling(prompts::warnOfUnrecorded);
        PlayCommand.define(words, prompts);
        CollectCommand.define(words);
        RecordCommand.define(words, prompts);
        ReplayCommand.define(words);
        BuildCommand.define(words, prompts);
        InputCommand.define(words);
        KeyInputCommand.define(words);
        Forms.define(words);
        RouteCommands.define(words);
        ToneCommands.define(words);
        DigitCommands.define(words);
        TransferCommands.define(words);
        HeaderCommands.define(words);
        LampCommand.define(words);
        StartCommands.define(words);
        JoinCommands.define(words);
        LineTests.define(words);
        FileWords.define(words);
        SessionSymbols.define(words);
        CallLog.define(words);
    }
}
