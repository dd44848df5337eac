package org.switchhook.service.console.internal.command;

import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.switchhook.api.operations.SettingsView;
import org.switchhook.api.operations.SettingsView.Setting;
import org.switchhook.service.console.internal.Listing;
import org.switchhook.text.Strings;

/** {@code setting:list}. */
@Service
@Command(
        scope = "setting",
        name = "list",
        description = "Lists the settings in force, with their defaults and where each came from")
public final class SettingListCommand extends ListCommand<Setting> {
    @Argument(name = "text", description = "Only those whose file or key contains this")
    private String text = "";

    @Option(name = "--changed", description = "Only those that something has set")
    private boolean changed;

    @Reference
    private SettingsView view;

    @Override
    Listing<Setting> listing() {
        return new Listing<Setting>()
                .column("file", Setting::file)
                .column("key", Setting::key)
                .column("value", Setting::value)
                .column("default", Setting::byDefault)
                .column("source", Setting::source);
    }

    @Override
    List<Setting> rows() {
        return view.settings().stream()
                .filter(setting -> (setting.file() + " " + setting.key()).contains(Strings.lower(text)))
                .filter(setting -> !changed || !setting.source().equals("default"))
                .toList();
    }
}
