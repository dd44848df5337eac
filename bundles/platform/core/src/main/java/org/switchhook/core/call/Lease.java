package org.switchhook.core.call;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.switchhook.core.Lineup;
import org.switchhook.core.plugin.Conduct;
import org.switchhook.core.plugin.Generation;

/** What one call holds: the lineup that was current when it began, its driver, and any plug-in that has given it code. */
public final class Lease {
    private final Lineup lineup;
    private final Generation driver;
    private final AtomicBoolean faulted = new AtomicBoolean();
    private final List<Generation> added = new CopyOnWriteArrayList<>();

    Lease(Lineup lineup, Generation driver) {
        this.lineup = lineup;
        this.driver = driver;
        count(Conduct::callBegan);
    }

    /** Tells whether it is the call's first, which alone is counted. */
    boolean noteFault() {
        return !faulted.getAndSet(true);
    }

    /** Tells the generations what the call has cost. */
    void ended(long nanosOnItsLoop) {
        count(conduct -> conduct.callEnded(nanosOnItsLoop));
    }

    private void count(Consumer<Conduct> counter) {
        lineup.generations().forEach(generation -> counter.accept(generation.conduct()));
        if (!lineup.generations().contains(driver)) {
            counter.accept(driver.conduct());
        }
    }

    public Lineup lineup() {
        return lineup;
    }

    public Generation driver() {
        return driver;
    }

    /** Every generation that the call keeps loaded. */
    public Stream<Generation> generations() {
        return Stream.of(List.of(driver), lineup.generations(), added)
                .flatMap(List::stream)
                .distinct();
    }

    /** Holds one more, unless it has gone. */
    boolean add(Generation generation) {
        return added.contains(generation) || (generation.holds().tryRetain() && added.add(generation));
    }

    void release() {
        lineup.holds().release();
        driver.holds().release();
        added.forEach(generation -> generation.holds().release());
    }
}
