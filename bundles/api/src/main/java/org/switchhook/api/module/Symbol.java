package org.switchhook.api.module;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** A typed value. One loop uses it at a time, and no method may block. */
@ConsumerType
public interface Symbol {
    /** The name of its {@link SymbolType}. */
    String type();

    /** Its value as {@code %name} gives it. Reading may change it. */
    String read();

    /** Its value without changing it. */
    default String peek() {
        return read();
    }

    /** Stores a value, or returns false and changes nothing. */
    boolean store(String value);

    /** Acts for {@code add}, or returns false and changes nothing. */
    default boolean append(String value) {
        return false;
    }

    /** What {@code #name} gives. */
    long measure();

    /** Acts for {@code clear}. */
    void clear();

    /**
     * All that its type needs to make an equal symbol; never empty. Symbols that calls share are kept in this form, so
     * a later version of the module must still read it.
     */
    List<String> state();

    /** The most characters that it holds, which count towards the call's limit. */
    default int capacity() {
        return Variable.DEFAULT_CAPACITY;
    }

    /** Whether it has a value. */
    default boolean defined() {
        return true;
    }

    /** What the test {@code -active} says. */
    default boolean active() {
        return defined();
    }

    /** Whether it refuses every store. */
    default boolean constant() {
        return false;
    }

    /** Whether it is a string, which commands may edit in place. */
    default boolean editable() {
        return false;
    }

    /** What separates its parts for {@code pack} and {@code unpack}, or empty text for the script's own choice. */
    default String separator() {
        return "";
    }

    /** Reads its {@linkplain Numbers#integer integer value}. */
    default long readInteger() {
        return Numbers.integer(read());
    }

    /** Reads it as an operand of an expression with so many places. */
    default long readFixed(int places) {
        return Numbers.truncated(read(), places);
    }

    /** Stores the result of an expression with so many places. */
    default boolean storeFixed(long value, int places) {
        return store(Numbers.format(value, places));
    }
}
