package org.switchhook.core;

import java.time.Duration;
import java.util.regex.Pattern;
import org.switchhook.api.loop.Lane;

/** The lanes of the core's own blocking work, and of work that names none. */
public final class CoreLanes {
    /** The calls bound the queues of files: each has a few tasks at most, and none may be lost. */
    public static final Lane PROMPTS = new Lane("prompts", 4, Integer.MAX_VALUE, Duration.ZERO);

    public static final Lane RECORDINGS = new Lane("recordings", 4, Integer.MAX_VALUE, Duration.ZERO);
    public static final Lane SCRATCH = Lane.serial("scratch");

    private static final int THREADS = 8;
    private static final int WAITING = 20_000;
    private static final Duration DEADLINE = Duration.ofMinutes(5);
    private static final Pattern NOT_A_PLUGINS_NAME = Pattern.compile("^org\\.switchhook\\.|\\.internal\\b.*");

    private static final ClassValue<Lane> BY_AUTHOR = new ClassValue<>() {
        @Override
        protected Lane computeValue(Class<?> type) {
            String name = NOT_A_PLUGINS_NAME.matcher(type.getPackageName()).replaceAll("");
            return new Lane(name.isEmpty() ? "unnamed" : name, THREADS, WAITING, DEADLINE);
        }
    };

    private CoreLanes() {}

    /** The lane of the plug-in that wrote some work, so that a slow one delays no other. */
    public static Lane ofAuthor(Object work) {
        return BY_AUTHOR.get(work.getClass());
    }
}
