package org.switchhook.dialect.ccscript.internal.symbol;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.module.Symbol;
import org.switchhook.api.module.Variable;
import org.switchhook.text.Strings;

/** A symbol of text or items. A declared size cuts them; without one they grow, and count towards a limit as they do. */
public abstract class SizedSymbol implements Symbol {
    private final int size;
    private @Nullable IntConsumer account;
    private int grown;
    private @Nullable Footprint footprint;
    private long bytes;

    SizedSymbol(long size) {
        this.size = Limits.size(size, Limits.TEXT);
    }

    /** Has an account hear by how many characters a symbol grows or shrinks from now on. The account refuses by throwing. */
    public static Symbol chargeGrowth(Symbol symbol, IntConsumer account) {
        if (symbol instanceof SizedSymbol sized) {
            sized.account = account;
        }
        return symbol;
    }

    /** What is kept of a text. */
    final String fit(String text) {
        if (size != Variable.UNSIZED) {
            return Strings.cut(text, size);
        }
        if (text.length() > Limits.TEXT) {
            Limits.size(Strings.length(text), Limits.TEXT);
        }
        return text;
    }

    /** What is kept of a text that takes the place of another. */
    final String exchange(String old, String text) {
        String kept = fit(text);
        grow(kept.length() - old.length());
        occupy(Footprint.of(kept) - Footprint.of(old));
        return kept;
    }

    /** Tells its bytes so far. */
    final long countIn(Footprint scope) {
        footprint = scope;
        return bytes;
    }

    final void occupy(long more) {
        if (more != 0) {
            bytes += more;
            if (footprint != null) {
                footprint.add(more);
            }
        }
    }

    final void grow(int characters) {
        if (size == Variable.UNSIZED && characters != 0) {
            if (account != null) {
                account.accept(characters);
            }
            grown += characters;
        }
    }

    /** The characters that so many texts hold or have room for. */
    final int capacity(int texts) {
        return texts * Math.max(1, size) + grown;
    }

    @Override
    public final int size() {
        return size;
    }
}
