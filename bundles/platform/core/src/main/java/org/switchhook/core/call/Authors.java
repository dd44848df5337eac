package org.switchhook.core.call;

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.switchhook.core.plugin.Generation;

/** Tells which generation some code comes from, so that a call that is given the code can keep it loaded. */
public final class Authors {
    /** A generation refers to its class loader, so neither may be held here. */
    private final Map<ClassLoader, WeakReference<Generation>> byLoader = new WeakHashMap<>();

    public synchronized void note(ClassLoader loader, Generation generation) {
        byLoader.put(loader, new WeakReference<>(generation));
    }

    /** Nothing for code that is no plug-in's. */
    synchronized Optional<Generation> of(Object code) {
        return Optional.ofNullable(byLoader.get(code.getClass().getClassLoader()))
                .map(WeakReference::get);
    }
}
