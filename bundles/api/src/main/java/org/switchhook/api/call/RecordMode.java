package org.switchhook.api.call;

import java.time.Duration;
import java.util.Optional;

/**
 * Where a recording goes in its file, and what it keeps.
 *
 * @param over the place in the existing audio from which to overwrite, {@link #END} to append, or empty to replace the
 *     file. The file must exist unless the place is zero.
 * @param dropsSilence whether pauses are left out
 */
public record RecordMode(Optional<Duration> over, boolean dropsSilence) {
    /** A place past the end of any file. */
    public static final Duration END = Duration.ofDays(36_500);

    /** A new file with all that is heard. */
    public static final RecordMode PLAIN = new RecordMode(Optional.empty(), false);
}
