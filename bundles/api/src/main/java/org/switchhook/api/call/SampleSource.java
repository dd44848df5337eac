package org.switchhook.api.call;

/** Mono audio made on a loop as it is needed. */
@FunctionalInterface
public interface SampleSource {
    /**
     * Writes up to {@code count} samples without blocking.
     *
     * @return how many were written; fewer than asked for means that the audio has ended
     */
    int read(short[] samples, int offset, int count);
}
