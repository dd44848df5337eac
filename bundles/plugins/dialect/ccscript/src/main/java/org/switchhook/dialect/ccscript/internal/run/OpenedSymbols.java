package org.switchhook.dialect.ccscript.internal.run;

import java.util.AbstractMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.server.MemoryAccount;
import org.switchhook.dialect.ccscript.internal.symbol.Footprint;

/** A call's dotted symbols at rest, once others can write them. They count against that call, whoever wrote them. */
final class OpenedSymbols extends AbstractMap<String, List<String>> {
    private static final int BYTES_OF_A_STRING = 48;

    private final Map<String, List<String>> symbols = new HashMap<>();
    private final MemoryAccount owner;

    OpenedSymbols(MemoryAccount owner) {
        this.owner = owner;
    }

    @Override
    public @Nullable List<String> get(Object name) {
        return symbols.get(name);
    }

    @Override
    public @Nullable List<String> put(String name, List<String> stored) {
        List<String> before = symbols.put(name, stored);
        owner.add(bytesOf(stored) - (before == null ? -Footprint.SYMBOL : bytesOf(before)));
        return before;
    }

    @Override
    public Set<Entry<String, List<String>>> entrySet() {
        return symbols.entrySet();
    }

    private static long bytesOf(List<String> stored) {
        return stored.stream()
                .mapToLong(text -> BYTES_OF_A_STRING + (long) Character.BYTES * text.length())
                .sum();
    }
}
