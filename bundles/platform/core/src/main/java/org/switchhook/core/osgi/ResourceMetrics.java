package org.switchhook.core.osgi;

import org.switchhook.api.loop.LaneStatus;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.monitoring.Meter;
import org.switchhook.api.monitoring.Metrics;
import org.switchhook.core.memory.HeapBudget;

/** The figures of the lanes and of the memory budget. */
record ResourceMetrics(Lanes lanes, HeapBudget budget) implements Metrics {
    @Override
    public void report(Meter meter) {
        meter.gauge("memory_budget_bytes", "The memory budget", (double) budget.limit());
        meter.gauge("memory_used_bytes", "What counts against the memory budget", (double) budget.used());
        meter.counter("memory_failures", "Consumers that failed for the memory budget", (double) budget.failures());
        for (LaneStatus status : lanes.statuses()) {
            String[] lane = {"lane", status.lane().name()};
            meter.gauge(
                    "lane_threads",
                    "Work that a lane may run at once",
                    status.lane().threads(),
                    lane);
            meter.gauge("lane_running", "Work that a lane is running", status.running(), lane);
            meter.gauge("lane_waiting", "Work that waits in a lane", status.waiting(), lane);
            meter.counter("lane_done", "Work that a lane has finished", (double) status.done(), lane);
            meter.counter("lane_refused", "Work that found a lane full", (double) status.refused(), lane);
            meter.counter("lane_late", "Work that passed a lane's deadline", (double) status.late(), lane);
        }
    }
}
