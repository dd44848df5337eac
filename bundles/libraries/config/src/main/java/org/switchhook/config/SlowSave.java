package org.switchhook.config;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/**
 * Tells the beginning of a file whose writer has stalled from the whole. Both may be valid, so one that would lose a
 * protection by ending early counts as whole only after it has stayed so for {@link #HOLD}.
 */
public final class SlowSave {
    /** How long such a file is held back. */
    public static final Duration HOLD = Duration.ofSeconds(10);

    /** A key with its value, or a heading with an empty key. */
    private record Line(String section, String key, String value) {
        boolean isAt(Line other) {
            return section.equals(other.section) && key.equals(other.key);
        }
    }

    private record Version(FileStamp stamp, List<Line> lines, boolean terminated) {}

    private final IniFile.Syntax syntax;
    private final Predicate<String> protects;
    private final LongSupplier nanoTime;
    private final Consumer<Path> heldBack;
    private Optional<Version> whole = Optional.empty();
    private Optional<Version> suspect = Optional.empty();
    private long suspectedAt;

    /** Follows a file of sections, any key of which may protect its section. */
    public SlowSave(IniFile.Syntax syntax, Consumer<String> log) {
        this(syntax, key -> true, System::nanoTime, file -> log.accept(notYetApplied(file)));
    }

    SlowSave(IniFile.Syntax syntax, Predicate<String> protects, LongSupplier nanoTime, Consumer<Path> heldBack) {
        this.heldBack = heldBack;
        this.syntax = syntax;
        this.protects = protects;
        this.nanoTime = nanoTime;
    }

    /** What to tell the operator of a file that is held back. */
    static String notYetApplied(Path file) {
        return IniFile.nameOf(file) + " ends early, as if it were still being saved; it is applied if it stays so for "
                + HOLD.toSeconds() + " s";
    }

    /** Whether to leave the file alone for now. If not, it counts as applied. */
    public boolean mayBeUnderWay(Path file) {
        Optional<Version> now = read(file);
        if (now.isPresent()
                && whole.filter(before -> looksCut(before, now.get())).isPresent()) {
            if (!now.equals(suspect)) {
                heldBack.accept(file);
                suspect = now;
                suspectedAt = nanoTime.getAsLong();
            }
            if (nanoTime.getAsLong() - suspectedAt < HOLD.toNanos()) {
                return true;
            }
        }
        whole = now;
        suspect = Optional.empty();
        return false;
    }

    private boolean looksCut(Version before, Version now) {
        int kept = now.lines.size();
        if (!now.stamp.isShortened(before.stamp) || kept > before.lines.size()) {
            return false;
        }
        String section = "";
        for (int i = 0; i < kept; i++) {
            Line line = now.lines.get(i);
            Line old = before.lines.get(i);
            if (!line.isAt(old)) {
                return false;
            }
            if (i == kept - 1 && before.terminated && !now.terminated && !line.equals(old)) {
                return true;
            }
            section = line.section;
        }
        // A section that is lost whole allows nothing, but one that has lost its end may allow more.
        String last = section;
        return before.lines.stream().skip(kept).anyMatch(lost -> lost.section.equals(last) && protects.test(lost.key));
    }

    private Optional<Version> read(Path file) {
        try {
            FileStamp stamp = FileStamp.of(file);
            String text = TextFiles.read(file, IniFile.MAX_BYTES);
            IniFile ini = IniFile.parse(file, text, syntax);
            List<Line> lines = new ArrayList<>();
            ini.entries().forEach(entry -> lines.add(new Line("", entry.key(), entry.written())));
            for (IniFile.Section section : ini.sections()) {
                lines.add(new Line(section.name(), "", ""));
                section.entries().forEach(entry -> lines.add(new Line(section.name(), entry.key(), entry.written())));
            }
            return Optional.of(new Version(stamp, lines, text.endsWith("\n")));
        } catch (IOException toldByItsReader) {
            return Optional.empty();
        }
    }
}
