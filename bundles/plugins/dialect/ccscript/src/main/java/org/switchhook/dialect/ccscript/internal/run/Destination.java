package org.switchhook.dialect.ccscript.internal.run;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Label;

/** A label in a statement. A literal one is looked up once, when the image is linked. */
public final class Destination implements Label {
    private final Argument label;
    private final Unit from;
    private @Nullable Section linked;

    public Destination(Argument label, Unit from) {
        this.label = label;
        this.from = from;
    }

    public Optional<String> literal() {
        return label.literal();
    }

    public boolean isLinkedTo(@Nullable Section section) {
        return Objects.equals(linked, section);
    }

    public void link(Section section) {
        linked = section;
    }

    public Section resolve(Interpreter run) {
        String name = linked != null ? linked.name() : label.text(run);
        return reachable(linked != null ? linked : run.program().find(name, from), name, from);
    }

    static Section reachable(@Nullable Section section, String label, Unit from) {
        if (section == null) {
            throw CommandException.unreadable("script-not-found", label, "a section");
        }
        if (section.access() == Section.Access.PRIVATE && !section.unit().equals(from)) {
            throw new CommandException("script-private");
        }
        return section;
    }

    @Override
    public void go(Context context) {
        Interpreter run = (Interpreter) context;
        run.transfers().go(resolve(run), List.of());
    }
}
