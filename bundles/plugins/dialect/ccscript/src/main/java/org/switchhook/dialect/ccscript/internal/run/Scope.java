package org.switchhook.dialect.ccscript.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.module.Symbol;
import org.switchhook.dialect.ccscript.internal.symbol.Footprint;

/** The symbols of the top level, of one {@code call} or {@code gosub}, or those with a dot. */
final class Scope {
    /** Each value is a {@link Symbol}, or a {@link SharedSymbols.Link} to one that other calls also use. */
    final Map<String, Object> entries = new HashMap<>();

    /** Where {@code pset} stores. */
    final Scope outer;

    /** The scope of the nearest {@code gosub}, which holds {@code local.*}. */
    final @Nullable Scope group;

    final List<String> arguments;

    /** The summed capacity of the symbols that were created here. */
    long memory;

    /** Theirs, once there is one. */
    @Nullable
    Footprint footprint;

    Scope() {
        outer = this;
        group = null;
        arguments = List.of();
    }

    Scope(Scope outer, boolean barrier, List<String> arguments) {
        this.outer = outer;
        this.group = barrier ? this : outer.group;
        this.arguments = arguments;
    }
}
