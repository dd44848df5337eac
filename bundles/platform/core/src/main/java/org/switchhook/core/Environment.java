package org.switchhook.core;

import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import org.switchhook.api.loop.EventLoop;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.server.Home;

/**
 * What the engine is given from outside.
 *
 * @param shippedPrompts the voice libraries of the installation
 * @param scratch the folder that holds each call's {@code tmp:} and {@code ram:}
 * @param logLinesPerSecond how many lines one call may log
 */
public record Environment(
        Home home,
        Path shippedPrompts,
        Path scratch,
        String version,
        Clock clock,
        List<EventLoop> loops,
        Lanes lanes,
        long heapBytes,
        int logLinesPerSecond) {}
