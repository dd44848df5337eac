package org.switchhook.core.call;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.switchhook.core.Lineup;
import org.switchhook.core.plugin.Generation;

/** What one call holds: the lineup that was current when it began, its driver, and any plug-in that has given it code. */
public final class Lease {
    private final Lineup lineup;
    private final Generation driver;
    private final List<Generation> added = new CopyOnWriteArrayList<>();

    Lease(Lineup lineup, Generation driver) {
        this.lineup = lineup;
        this.driver = driver;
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
