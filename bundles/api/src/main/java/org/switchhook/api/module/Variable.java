package org.switchhook.api.module;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** A symbol's name in the scope of the running statement, whether or not the symbol exists. Do not keep it over a wait. */
@ProviderType
public interface Variable {
    /** The capacity of a string that a store creates. */
    int DEFAULT_CAPACITY = 64;

    /** The full name, in lower case. */
    String name();

    /** The symbol, if it exists. It is valid until the statement ends or waits. */
    Optional<Symbol> find();

    /** Creates the symbol and returns true, unless the name exists. */
    boolean declare(Symbol symbol);

    /** The symbol, created as a string of this capacity if need be. */
    Symbol obtain(long capacity);

    /**
     * Stores as {@code set} does.
     *
     * @throws CommandException if the symbol refuses
     */
    default void set(String value) {
        set(value, DEFAULT_CAPACITY);
    }

    /** As {@link #set(String)}, with the capacity for a new string. */
    default void set(String value, long capacity) {
        if (!obtain(capacity).store(value)) {
            throw new CommandException("set-type-invalid");
        }
    }
}
